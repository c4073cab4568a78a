import { distance } from 'fastest-levenshtein';
import { isTypoOf } from '../source/typos.js';
import { nearest } from '../source/words.js';

/** The label that an unknown one may be a misspelling of. Short labels are all alike, as `gmac` and `gcc` are. */
export function similarLabel(label: string, labels: Iterable<string>): string | undefined {
  const similar = nearest(label, labels);
  return similar && (label.length > 4 || distance(label, similar) < 2 || isTypoOf(label, similar))
    ? similar
    : undefined;
}
