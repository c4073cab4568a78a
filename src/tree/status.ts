import { soleTypo } from '../source/typos.js';
import { nearest } from '../source/words.js';

export const KNOWN_STATUSES = ['okay', 'disabled', 'reserved', 'fail'];

/** What people write for a status, where spelling alone would not suggest the right one, or would suggest its opposite. */
const SYNONYMS: readonly (readonly [likely: RegExp, certain: RegExp, meant: string])[] = [
  [/^(ok|enab|on$|yes$|true$|active$)/i, /^(ok|enabled?|on)$/i, 'okay'],
  [/^(dis|off$|no$|false$|inactive$)/i, /^(disable|off)$/i, 'disabled'],
  [/^fail/i, /^failed$/i, 'fail'],
];

/** The `status` that an unknown one stands for. */
export function meantStatus(written: string): { meant: string; certain: boolean } | undefined {
  const word = written.trim();
  const synonym = SYNONYMS.find(([likely]) => likely.test(word));
  const meant = synonym?.[2] ?? nearest(written, KNOWN_STATUSES);
  if (meant === undefined) return undefined;
  return { meant, certain: word === meant || synonym?.[1].test(word) || soleTypo(word, KNOWN_STATUSES) === meant };
}
