import { obtain } from '../source/collections.js';
import type { Located } from '../source/located.js';

// The findings in a file repeat its name, their advice and much else. So their JSON has each value once, and for each
// key a column of indexes. That is far less to store, to send and to parse.

/** Stands for every empty list, so that they count as one value. */
const EMPTY: never[] = [];
/** The index for `undefined`, which JSON would make null. */
const NO_VALUE = -1;

/** They must all have the same keys. */
export function packFindings(findings: readonly Located[]): string {
  const indexes = new Map<unknown, number>();
  const indexOf = (value: unknown): number => {
    if (value === undefined) return NO_VALUE;
    return obtain(indexes, Array.isArray(value) && value.length === 0 ? EMPTY : value, () => indexes.size);
  };
  const keys = Object.keys(findings[0] ?? {}) as (keyof Located)[];
  const columns = keys.map((key) => [key, findings.map((it) => indexOf(it[key]))]);
  return JSON.stringify([[...indexes.keys()], columns]);
}

export function unpackFindings(json: string): Located[] {
  const [values, columns]: [unknown[], [keyof Located, number[]][]] = JSON.parse(json);
  const findings: Partial<Record<keyof Located, unknown>>[] = [];
  for (const [key, column] of columns) {
    column.forEach((index, at) => {
      findings[at] ??= {};
      findings[at][key] = values[index];
    });
  }
  return findings as Located[];
}
