/** A bigint only where a number would be rounded, so that equal values always have one type. */
export type WideNumber = number | bigint;

export function narrowed(value: bigint): WideNumber {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export function isNumber(value: unknown): value is WideNumber {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** JSON has no bigint, so one is written as a string that starts with this. No binding can hold it. */
const MARK = '\ud800';
const WRITTEN_MARK = JSON.stringify(MARK).slice(1, -1);

export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // A replacer takes several times as long, and few bindings need it.
    return JSON.stringify(value, (_, it) => (typeof it === 'bigint' ? `${MARK}${it}` : it));
  }
}

export function fromJson<Value>(json: string): Value {
  return JSON.parse(json, json.includes(WRITTEN_MARK) ? (_, it) => revived(it) : undefined);
}

/** For a value that `toJson` wrote and a plain `JSON.parse` read. */
export function revived(value: unknown): unknown {
  return typeof value === 'string' && value.startsWith(MARK) ? BigInt(value.slice(1)) : value;
}
