import type { Snapshot } from '../../files/snapshot.js';
import type { BindingSet } from '../../schema/binding-set.js';
import { patternMatcher } from '../../schema/dialect/pattern-matcher.js';
import { type Schema, schemasIn, stringsIn } from '../../schema/dialect/schema.js';
import { allowedAt } from '../../schema/explain/allowed-values.js';
import type { Part } from '../../schema/validate/part.js';
import { bytesOfText } from '../../source/bytes.js';
import { SourceFile } from '../../source/source-file.js';
import { addNode, bareTree, finishTree, setValue } from '../../tree/built.js';
import type { Tree } from '../../tree/model.js';
import { NodeBindings } from './node-bindings.js';
import { fileOfBinding } from './written-bindings.js';

/** What the bindings say of any node with one `compatible`. */
export interface CompatibleBindings {
  bindings: NodeBindings;
  /** The whole values that start with the string; `bindings` is for the first. None if it is only a fallback. */
  lists: string[][];
  /** The files that apply, the most specific first. */
  files: string[];
  /** Other files that have the string. */
  others: string[];
}

const MOST_TRIED = 64;

/** Undefined if no binding of the set has the string. */
export function bindingsOfCompatible(
  compatible: string,
  set: BindingSet,
  files: Snapshot,
): CompatibleBindings | undefined {
  const rootsFor = (list: readonly string[]): Part[] => {
    const tree = treeWith(list);
    return set.ownBindingsOf(deviceIn(tree), set.decoderFor(tree)).map((it) => set.library.rootOf(it));
  };
  const roots = new Set([...set.chosenBy(compatible).map((it) => set.library.rootOf(it)), ...rootsFor([compatible])]);
  const parts = roots.size > 0 ? [...roots] : partsListing(compatible, set);
  const candidates = parts.map((part) => ({ part, lists: listsStartingWith(compatible, part, set) }));
  const chosen = candidates.find(({ lists }) => lists.length > 0) ?? candidates[0];
  if (!chosen) return undefined;

  const [list = [compatible]] = chosen.lists;
  // A fallback such as "arm,primecell" brings in a binding of its own.
  const kind = [...new Set([chosen.part, ...(chosen.part.pointer === '' ? rootsFor(list) : [])])];
  const filesOfParts = (some: Part[]): string[] => [...new Set(some.map(({ binding }) => fileOfBinding(binding, set)))];
  const tree = treeWith(list);
  return {
    bindings: new NodeBindings(tree, deviceIn(tree), set, files, kind),
    lists: chosen.lists,
    files: filesOfParts(kind),
    others: filesOfParts(parts).filter((file) => !filesOfParts(kind).includes(file)),
  };
}

/** A tree whose one device has nothing but a `compatible`. */
function treeWith(compatibles: readonly string[]): Tree {
  const root = addNode(undefined, '', { origin: new SourceFile('', Buffer.of()), start: 0, end: 0 });
  setValue(addNode(root, 'device', root.span), 'compatible', bytesOfText(`${compatibles.join('\0')}\0`));
  return finishTree(bareTree(root), { kind: 'board', isForUBoot: false, macros: new Map() });
}

function deviceIn({ root }: Tree): Tree['root'] {
  return root.children[0] ?? root;
}

/** The shortest first. */
function listsStartingWith(compatible: string, part: Part, { library }: BindingSet): string[][] {
  const listing = library.declared.partsIncludedBy(part).flatMap((it) => it.at('/properties/compatible') ?? []);
  const schemas = listing.map(({ schema }) => schema);
  const tried = [[compatible]];
  for (const list of tried) {
    for (const next of allowedAt(schemas, list.length, list).constants)
      if (tried.length < MOST_TRIED && !list.includes(String(next))) tried.push([...list, String(next)]);
  }
  return tried.filter((list) => listing.every((it) => library.passes(it, list)));
}

/** For a string that chooses no binding, as that of a child does. */
function partsListing(compatible: string, { library }: BindingSet): Part[] {
  const { mentions, selectors, compatiblePatterns } = library.store.catalog;
  const patterns = patternMatcher(compatiblePatterns.map((it) => [it, it]))(compatible);
  const byName = new Map<string, number[]>(JSON.parse(mentions));
  const bindings = [...new Set([compatible, ...patterns].flatMap((it) => byName.get(it) ?? []))].sort((a, b) => a - b);
  const listsIt = ({ properties }: Schema): boolean =>
    stringsIn(properties?.compatible).includes(compatible) ||
    schemasIn(properties?.compatible).some(({ pattern = '' }) => patterns.includes(pattern));
  const parts = bindings.flatMap((it) => nodesIn(library.rootOf(it)).filter(({ schema }) => listsIt(schema)));
  // It is mostly a fallback that chooses a binding with `select`.
  const selected = parts.filter((part) => selectors.some(({ binding }) => binding === part.binding));
  return selected.length > 0 ? selected : parts;
}

/** The part and those below it that may describe a node. An `if` or a `select` only tests one. */
function nodesIn(part: Part | undefined): Part[] {
  if (!part) return [];
  const collections = ['properties', 'patternProperties', '$defs', 'definitions', 'allOf', 'anyOf', 'oneOf'] as const;
  return [
    part,
    ...collections.flatMap((keyword) =>
      Object.keys(part.schema[keyword] ?? {}).flatMap((key) => nodesIn(part.below(keyword, key))),
    ),
    ...['additionalProperties', 'unevaluatedProperties', 'then', 'else'].flatMap((it) => nodesIn(part.below(it))),
  ];
}
