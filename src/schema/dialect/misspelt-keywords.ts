import { memoize } from '../../source/collections.js';
import { isTypoOf } from '../../source/typos.js';
import { PLAIN_KEYWORDS } from './lower.js';
import { LIST_KEYWORDS, MAP_KEYWORDS, OFFSETS, SCHEMA_KEYWORDS, type Schema, schemasIn } from './schema.js';

export interface MisspeltKeyword {
  written: string;
  meant: string;
  offset: number;
}

const KEYWORDS = [...PLAIN_KEYWORDS, ...SCHEMA_KEYWORDS, ...LIST_KEYWORDS, ...MAP_KEYWORDS, '$ref', 'dependencies'];

const meantBy = memoize((written) =>
  KEYWORDS.includes(written) ? '' : (KEYWORDS.find((keyword) => isTypoOf(written, keyword)) ?? ''),
);

/** JSON Schema passes over a keyword that it does not know, so `requried` would let every node pass unnoticed. */
export function misspeltKeywords(binding: Schema): MisspeltKeyword[] {
  return schemasIn(binding).flatMap((schema) =>
    Object.keys(schema)
      .filter((written) => meantBy(written) !== '')
      .map((written) => ({ written, meant: meantBy(written), offset: schema[OFFSETS]?.[written] ?? 0 })),
  );
}
