/** Remembers results by key. It starts afresh when full, so that memory stays flat over any number of boards. */
export function memoize<Value>(derive: (key: string) => Value, limit = 50_000): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as Value;
    const value = derive(key);
    if (known.size >= limit) known.clear();
    known.set(key, value);
    return value;
  };
}

/** Reads a table that came from JSON by a name from a user's file, which may be `constructor`. */
export function entryOf<Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}
