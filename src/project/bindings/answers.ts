import type { Question, Questions } from '../../schema/catalog/questions.js';
import { Selectors } from '../../schema/catalog/selection.js';
import { Vocabulary } from '../../schema/catalog/vocabulary.js';
import { memoize } from '../../source/collections.js';
import { byProperty, nodesWith } from '../../tree/lookup.js';
import type { Tree } from '../../tree/model.js';
import { compatiblesOf } from '../../tree/values.js';
import type { Indexed } from './index-files.js';

// A tree's findings rest on the bindings only through what those say of some names, and through what holds for all
// names. So after an edit to a binding, a board whose questions get the same answers need not be checked again.

/** What checking a tree asks. Equal nodes share their verdicts, so the vocabulary hears only some of this. */
export function noteQuestionsOn(tree: Tree, asked: Questions): void {
  const [properties, compatibles] = [asked.of('properties get'), asked.of('compatibles get')];
  for (const name of byProperty(tree).keys()) properties.add(name);
  for (const node of nodesWith(tree, 'compatible')) for (const it of compatiblesOf(node)) compatibles.add(it);
}

/** Tells whether two versions of the bindings give the same answers. */
export function agreementOf(earlier: Indexed, now: Indexed): (questions: readonly [Question, string[]][]) => boolean {
  const [before, after] = [answersOf(earlier), answersOf(now)];
  if (JSON.stringify(before.inGeneral()) !== JSON.stringify(after.inGeneral())) return () => false;
  // Thousands of boards ask the same.
  const agreeOn = memoize((question) =>
    memoize((name) => JSON.stringify([before.to(question, name)]) === JSON.stringify([after.to(question, name)])),
  );
  return (questions) => questions.every(([question, names]) => names.every(agreeOn(question)));
}

/** They are plain data, in which a binding stands as its path and its content. */
interface Answers {
  inGeneral(): unknown;
  to(question: string, name: string): unknown;
}

function answersOf({ catalog, paths, digests }: Indexed): Answers {
  const vocabulary = new Vocabulary(catalog);
  const selectors = new Selectors(catalog.selectors);
  const references: (number[] | null)[] = JSON.parse(catalog.references);
  const versionOf = (file: number): string => `${paths[file]} ${digests[file]}`;
  const withReferences = (binding: number): string[] => {
    const reached = new Set([binding]);
    for (const file of reached) for (const other of references[file] ?? []) reached.add(other);
    return [...reached].map(versionOf);
  };
  const entries = {
    compatibles: (name: string) => [
      vocabulary.documents(name),
      vocabulary.compatibles.get(name)?.map(withReferences),
      selectors.byCompatible(name).map((it) => [selectors.choosesBy(name, it), withReferences(it)]),
    ],
    properties: (name: string) => [vocabulary.lists(name), vocabulary.typeOf(name)],
    inTexts: (name: string) => vocabulary.textBindingsOf(name),
  };
  const inGeneral = (): unknown => {
    const { compatibles, compatiblePatterns, mentions, types, texts, ...notByName } = catalog;
    // Only the rules on bindings read the last two.
    const { ids, references, selectors, incomplete, problems, typeClashes, childNames, ...rest } = notByName;
    const forAnyDevice = selectors.filter(({ clues }) => clues?.some((it) => it.in !== 'compatible') ?? true);
    return [
      forAnyDevice.map(({ binding }) => withReferences(binding)),
      incomplete.map(versionOf),
      problems.map(({ file, other, ...problem }) => [versionOf(file), other && versionOf(other.file), problem]),
      rest,
    ];
  };
  const to = (question: string, name: string): unknown => {
    const [id, method] = question.split(' ') as [keyof typeof entries, string];
    if (method === 'get') return entries[id](name);
    return method === 'nearest' ? vocabulary[id].nearest(name) : [...vocabulary[id].namesBeside(name)];
  };
  return { inGeneral, to };
}
