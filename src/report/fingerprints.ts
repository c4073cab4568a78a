import { createHash } from 'node:crypto';
import type { Diagnostic } from '../source/diagnostic.js';

/** For each diagnostic, an identity that stays the same when lines move. Equal ones are told apart by their order. */
export function fingerprintsOf(diagnostics: readonly Diagnostic[]): string[] {
  const repeats = new Map<string, number>();
  return diagnostics.map(({ rule, file, node, property, schema, message }) => {
    const gist = JSON.stringify([rule, file, node, property, schema, message]);
    const repeat = repeats.get(gist) ?? 0;
    repeats.set(gist, repeat + 1);
    return createHash('sha256').update(`${gist}${repeat}`).digest('hex').slice(0, 32);
  });
}
