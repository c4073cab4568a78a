/**
 * Values by a list of integers, which is much quicker than by a string made of them. Of two lists with one hash it
 * keeps the later, so it suits only what can be worked out again.
 */
export class ListTable<Value> {
  private readonly byHash = new Map<number, { key: readonly number[]; value: Value }>();

  get(key: readonly number[]): Value | undefined {
    const entry = this.byHash.get(hashOf(key));
    return entry && areEqual(entry.key, key) ? entry.value : undefined;
  }

  set(key: readonly number[], value: Value): void {
    // A list that has grown has spare room, which the copy has not.
    this.byHash.set(hashOf(key), { key: key.slice(), value });
  }
}

/** It has 30 bits, so that V8 needs no object for it. */
function hashOf(key: readonly number[]): number {
  let hash = key.length;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ (key[at] ?? 0), 0x9e3779b1);
  return hash >>> 2;
}

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
