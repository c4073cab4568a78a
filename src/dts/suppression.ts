import { type Bytes, textOfBytes } from '../source/bytes.js';
import type { Span } from '../source/span.js';
import type { TextOrigin } from './board-text.js';

/** A comment of the form `dtcheck-disable-next <rule> -- <reason>`; the reason is optional. */
export interface Suppression {
  /** All that stands between the keyword and the reason. It may be empty or name no rule. */
  rule: string;
  /** What stands in place of the keyword, if that is not spelt right. Such a comment silences nothing. */
  misspelt: string | undefined;
  /** The comment. */
  span: Span;
  /** The property, the directive or the whole node block that follows; undefined if nothing does. */
  target: Span | undefined;
}

/** How such a comment starts, and so do the near misses that other linters teach, such as `-next-line`. */
export const SUPPRESSION_PREFIX = 'dtcheck-disable';
export const SUPPRESSION_KEYWORD = `${SUPPRESSION_PREFIX}-next`;

const NO_COMMENTS: readonly Suppression[] = [];

/** For the text inside a comment. Undefined if it is an ordinary one. */
export function suppressionOf(inside: Bytes, span: Span): Suppression | undefined {
  const [keyword, ...rest] = inside.split(/\s+/).filter((word) => /[^*]/.test(word));
  if (!keyword?.startsWith(SUPPRESSION_PREFIX)) return undefined;
  const reason = rest.findIndex((word) => word.startsWith('--'));
  const rule = textOfBytes(rest.slice(0, reason < 0 ? undefined : reason).join(' '));
  return {
    rule,
    misspelt: keyword === SUPPRESSION_KEYWORD ? undefined : textOfBytes(keyword),
    span,
    target: undefined,
  };
}

/** Collects the suppression comments that the scanner passes. */
export class SuppressionReader {
  readonly all: Suppression[] = [];
  private taken = 0;
  private readonly mayHaveAny: boolean;

  constructor(text: Bytes) {
    this.mayHaveAny = text.includes(SUPPRESSION_PREFIX);
  }

  /** Some comments have no target yet. */
  get areWaiting(): boolean {
    return this.taken < this.all.length;
  }

  readComment(origin: TextOrigin, start: number, end: number): void {
    // The scanner may pass one comment twice when it looks ahead.
    if (!this.mayHaveAny || start <= (this.all.at(-1)?.span.start ?? -1)) return;
    const { text } = origin;
    const inside = text.slice(start + 2, text[start + 1] === '*' ? end - 2 : end);
    const suppression = suppressionOf(inside, { origin, start, end });
    if (suppression) this.all.push(suppression);
  }

  /** The comments since the last call. */
  take(): readonly Suppression[] {
    if (!this.areWaiting) return NO_COMMENTS;
    const comments = this.all.slice(this.taken);
    this.taken = this.all.length;
    return comments;
  }
}
