import type { Span } from '../source/span.js';

/** A comment of the form `dtcheck-disable-next <rule> -- <reason>`; the reason is optional. */
export interface Suppression {
  /** All that stands between the keyword and the reason. It may be empty or name no rule. */
  rule: string;
  /** The comment. */
  span: Span;
  /** The property, the directive or the whole node block that follows; undefined if nothing does. */
  target: Span | undefined;
}
