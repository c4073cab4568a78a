import { addTo, memoize } from '../../source/collections.js';
import { patternMatcher } from '../dialect/pattern-matcher.js';
import { regExpOf } from '../dialect/patterns.js';
import { depthOfType, widthOfNumbers } from '../dialect/value-types.js';
import type { Declaration, Shape } from './declarations.js';
import { type NameTable, type PackedNames, packNames } from './name-table.js';

/** How the bindings together describe the value of one property. */
interface Entry {
  /** More than one where bindings disagree; none where they only name the property. */
  types: string[];
  shape?: Shape;
}

export interface PropertyType extends Entry {
  /** It may be a matrix, whose rows depend on other nodes. */
  hasRows: boolean;
  hasPhandles: boolean;
  hasText: boolean;
  /** The width of its numbers, if it is sure to hold numbers of one width. */
  bits: number | undefined;
}

/** A property has one type in the whole tree, so that a binding may use a name that another defines. */
export interface TypeTable {
  /** Few are distinct, so the others refer to them by index. */
  entries: Entry[];
  names: PackedNames;
  patterns: [pattern: string, entry: number][];
}

export function buildTypeTable(declarations: readonly Declaration[]): TypeTable {
  const byName = new Map<string, Declaration[]>();
  const byPattern = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    if (!declaration.node) addTo(declaration.pattern ? byPattern : byName, declaration.name, declaration);
  }

  const entries: Entry[] = [];
  const indexOf = memoize((json) => entries.push(JSON.parse(json)) - 1, Number.POSITIVE_INFINITY);
  const entryFor = (group: Declaration[]): number => indexOf(JSON.stringify(merge(group, byName)));

  const patterns = [...byPattern]
    .map(([pattern, group]): [string, Declaration[]] => [pattern, group.filter(({ weak }) => !weak)])
    .filter(([pattern, group]) => group.length > 0 && !fitsAnyName(pattern));
  const matching = patternMatcher(patterns);
  const names = [...byName].map(([name, group]): [string, number] => {
    const strong = group.filter(({ weak }) => !weak);
    const settled = strong.some(({ type, like }) => type ?? like) || matching(name).length > 0;
    return [name, entryFor(settled ? strong : group)];
  });
  return {
    names: packNames(names),
    patterns: patterns.map(([pattern, group]) => [pattern, entryFor(group)]),
    entries,
  };
}

/** A pattern such as that of `/aliases` holds for one node, and must not give its type to every property. */
export function fitsAnyName(pattern: string): boolean {
  const test = regExpOf(pattern);
  return test.test('zq') && test.test('qzqzqz');
}

function merge(group: readonly Declaration[], byName: ReadonlyMap<string, Declaration[]>): Entry {
  const types = new Set(
    group.flatMap(({ type, like = '' }) => type ?? byName.get(like)?.find((it) => it.type)?.type ?? []),
  );
  if (types.has('string-array')) types.delete('string');
  const shapes = group.flatMap(({ shape }) => (shape ? [shape] : []));
  return { types: [...types].sort(), shape: shapes.length > 0 ? shapes.reduce(widen) : undefined };
}

function widen(a: Shape, b: Shape): Shape {
  const most = (x: number, y: number): number => (x === 0 || y === 0 ? 0 : Math.max(x, y));
  const [rows, cells] = [most(a[1], b[1]), most(a[3], b[3])];
  return [rows === 1 ? 1 : Math.min(a[0], b[0]), rows, cells === 1 ? 1 : Math.min(a[2], b[2]), cells];
}

/** Looks a property up by its name, and else by the patterns that it matches. */
export function typeLookup({ entries, patterns }: TypeTable, names: NameTable<number>): (name: string) => PropertyType {
  const matching = patternMatcher(patterns);
  return memoize((name) => {
    const named = entries[names.get(name) ?? -1];
    const matched = matching(name).flatMap((entry) => entries[entry] ?? []);
    const types = named?.types.length ? named.types : [...new Set(matched.flatMap((it) => it.types))].sort();
    return {
      types,
      hasRows: types.some((type) => depthOfType(type) === 2),
      hasPhandles: types.some((type) => type.startsWith('phandle')),
      hasText: types.some((type) => type.startsWith('string')),
      bits: commonWidth(types),
      shape: named?.shape ?? matched.find(({ shape }) => shape)?.shape,
    };
  });
}

function commonWidth(types: readonly string[]): number | undefined {
  const [bits, ...others] = types.map(widthOfNumbers);
  return others.every((it) => it === bits) ? bits : undefined;
}
