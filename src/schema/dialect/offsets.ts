import type { Schema } from './schema.js';

// Only a finding asks where a schema was written. As one string, the offsets cost little to load and to keep.

/** For `Schema.$at`. */
export function packOffsets(own: number, keywords: readonly (readonly [string, number])[]): string {
  return [own, ...keywords.map(([keyword, offset]) => `${keyword}=${offset}`)].join(' ');
}

/** Where the first of these keywords that has a place was written, or else the schema itself. */
export function offsetIn({ $at = '0' }: Schema, ...keywords: string[]): number {
  const entry = keywords.map((keyword) => ` ${keyword}=`).find((it) => $at.includes(it));
  return Number.parseInt(entry ? $at.slice($at.indexOf(entry) + entry.length) : $at, 10) || 0;
}
