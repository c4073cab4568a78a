import { SUPPRESSION_PREFIX, type Suppression, suppressionOf } from '../dts/suppression.js';
import { bisect } from '../source/collections.js';
import type { BindingFile } from './binding-file.js';

/** Each `# dtcheck-disable-next` comment, aimed at the key or the item that follows it, with all that is below that. */
export function suppressionsIn({ source, outline, entries }: BindingFile): Suppression[] {
  if (!outline.includes(SUPPRESSION_PREFIX)) return [];
  const targets = entries.filter(({ parent }) => parent);
  return [...outline.matchAll(/#(.*)/g)].flatMap(({ 0: comment, 1: inside = '', index: start }) => {
    const suppression = suppressionOf(inside, { origin: source, start, end: start + comment.length });
    const last = bisect(targets, ({ span }) => span.start < start);
    const next = targets.slice(last, last + 2).find(({ span }) => span.start > start);
    // From the end of the comment on, so that it covers the layout before the key too.
    return suppression ? { ...suppression, target: next && { ...next.wholeSpan, start: start + comment.length } } : [];
  });
}
