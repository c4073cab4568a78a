import type { Bytes } from '../source/bytes.js';

const SLOTS = 2 ** 15;
const recent = new Array<string>(SLOTS).fill('');

/**
 * As `text.slice(start, end)`, but a name that was seen lately gives the same string again. Every check looks names
 * up, and one string for all uses is hashed once and compared by identity. Nor does it keep a board's text alive.
 */
export function sharedName(text: Bytes, start: number, end: number): string {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  const slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
  const known = recent[slot] ?? '';
  if (isAt(known, text, start, end)) return known;
  // The engine keeps one copy of each key, which is also the one that a literal in our code stands for.
  const key: Record<string, true> = Object.create(null);
  key[text.slice(start, end)] = true;
  recent[slot] = Object.keys(key)[0] ?? '';
  return recent[slot];
}

function isAt(name: string, text: Bytes, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  for (let at = start; at < end; at++) if (name.charCodeAt(at - start) !== text.charCodeAt(at)) return false;
  return true;
}
