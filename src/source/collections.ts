/** Remembers results by key. It starts afresh when full, so that memory stays flat over any number of boards. */
export function memoize<Value, Key = string>(derive: (key: Key) => Value, limit = 50_000): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as Value;
    const value = derive(key);
    if (known.size >= limit) known.clear();
    known.set(key, value);
    return value;
  };
}

/** The same for long texts, which are far quicker to compare than to hash. Of two that fall in one slot it keeps the later. */
export function memoizeLong<Value>(derive: (key: string) => Value, slots: number): (key: string) => Value {
  const known = new Map<number, { key: string; value: Value }>();
  return (key) => {
    const found = known.get(key.length % slots);
    if (found?.key === key) return found.value;
    const value = derive(key);
    known.set(key.length % slots, { key, value });
    return value;
  };
}

/** The same for objects, whose results go when they do. For trees and nodes, `perTree` and `perNode` cost less. */
export function once<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, derive(key));
    return known.get(key) as Value;
  };
}

/** The entry of a map, which is made and added if it is absent. */
export function obtain<Key, Value>(map: Map<Key, Value>, key: Key, make: (key: Key) => Value): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Value;
  const value = make(key);
  map.set(key, value);
  return value;
}

/** Reads a table that came from JSON by a name from a user's file, which may be `constructor`. */
export function entryOf<Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Binary search: the index of the last item that passes, in a list where all those come first; 0 if none does. */
export function bisect<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (passes(items[middle] as Item)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** For sorting. Text goes by code units, so that the order does not depend on the locale. */
export function ascending<Value extends string | bigint>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** As `[value].flat()`, which is many times slower. */
export function asList<Item>(value: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(value) ? value : [value as Item];
}

/**
 * As `{ ...base, ...changes }`. Under Node 20 a literal that starts with a spread is many times slower, and gives each
 * object a shape of its own, which slows all the code that reads it.
 */
export function copyWith<Base extends object, Changes extends object>(
  base: Base,
  changes: Changes,
): Omit<Base, keyof Changes> & Changes {
  return Object.assign({}, base, changes);
}
