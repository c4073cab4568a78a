import type { Span } from './span.js';

export type Severity = 'error' | 'warning';
export type RuleSeverity = Severity | 'off';

/** What every stage produces. `run/` gives it a severity and lines, which makes it a `Diagnostic`. */
export interface Finding {
  rule: string;
  /** What is wrong: one line, in lower case, with no full stop and names in `backticks`. */
  message: string;
  /** What to change. */
  help?: string;
  span: Span;
  /** The path of the deepest node at fault. */
  node?: string;
  property?: string;
  /** The `$id` of the binding that is violated. */
  schema?: string;
  notes?: Note[];
}

export interface Note {
  /** Reads on with " at <file>:<line>:<column>", as in "serial@200 is enabled". */
  message: string;
  span: Span;
}
