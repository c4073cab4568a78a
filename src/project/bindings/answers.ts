import type { BindingSet } from '../../schema/binding-set.js';
import type { Question, Questions } from '../../schema/catalog/questions.js';
import { memoize } from '../../source/collections.js';
import { byProperty, nodesWith } from '../../tree/lookup.js';
import type { Tree } from '../../tree/model.js';
import { compatiblesOf } from '../../tree/values.js';
import { digest } from './cache.js';

// A tree's findings rest on the bindings only through what those say of some names, and through what holds for all
// names. So after an edit to a binding, a board whose questions get the same answers need not be checked again.

/** What checking a tree asks. Equal nodes share their verdicts, so the vocabulary hears only some of this. */
export function noteQuestionsOn(tree: Tree, asked: Questions): void {
  const [properties, compatibles] = [asked.of('properties get'), asked.of('compatibles get')];
  for (const name of byProperty(tree).keys()) properties.add(name);
  for (const node of nodesWith(tree, 'compatible')) for (const it of compatiblesOf(node)) compatibles.add(it);
}

/** Gives a digest that changes if the answer to one of the questions does. `versionOf` stands for a file's content. */
export function answersOf(
  set: BindingSet,
  versionOf: (file: number) => string,
): (questions: readonly [Question, string[]][]) => string {
  const { vocabulary, selectors } = set;
  const { catalog } = set.library.store;
  let references: (number[] | null)[] | undefined;
  const withReferences = (binding: number): string[] => {
    references ??= JSON.parse(catalog.references);
    const reached = new Set([binding]);
    for (const file of reached) for (const other of references?.[file] ?? []) reached.add(other);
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
  const answerTo = (question: string, name: string): unknown => {
    const [id, method] = question.split(' ') as [keyof typeof entries, string];
    if (method === 'get') return entries[id](name);
    return method === 'nearest' ? vocabulary[id].nearest(name) : [...vocabulary[id].namesBeside(name)];
  };
  // Thousands of boards ask the same, and most properties get one of a few answers.
  const shortened = memoize((answer) => digest(answer).slice(0, 16));
  const answering = memoize((question) => memoize((name) => shortened(JSON.stringify([answerTo(question, name)]))));
  let general: string | undefined;
  return (questions) => {
    general ??= digest(JSON.stringify(inGeneral()));
    return digest(general, ...questions.map(([question, names]) => names.map(answering(question)).join('')));
  };
}
