import type { Fix } from './fix.js';
import type { Span } from './span.js';

/** What every stage produces. A session gives it a severity and lines, which makes it a `Diagnostic`. */
export interface Finding extends Causes {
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
  /** For a finding that sums up several conflicts, the places of each. Comments have to silence them all. */
  conflicts?: readonly Pick<Finding, 'span' | 'notes'>[];
  /** Alternatives, the best first. */
  fixes?: readonly Fix[];
  /** A macro that is not defined, for a session to look for in the headers. */
  missingMacro?: string;
  /**
   * All that is at fault, where that is more than the value of its own property. To the gate, a finding that has
   * lost an offender is the same as before, and one that has gained one is new.
   */
  offenders?: readonly Offender[];
}

/** How a finding relates to others. Two findings that break one fact report the same fault. */
export interface Causes {
  /** The facts that it shows to be untrue. */
  breaks?: readonly Fact[];
  /** If another finding breaks one of these, this one is only an effect of it. */
  dependsOn?: readonly Fact[];
  /** For a finding that sums up several cases, what each depends on. It is an effect only if all of them are. */
  cases?: readonly (readonly Fact[])[];
  /** It only counts the effects on other nodes, so it says nothing new about a fault that is known. */
  countsEffects?: true;
}

/** Something that holds for a node or a property in a correct tree. tree/facts.ts has the kinds. */
export interface Fact {
  kind: string;
  node: string;
  property?: string;
}

/** A node, and what it does wrong: its address, say. */
export type Offender = readonly [node: { readonly path: string }, ...values: (string | number | bigint | undefined)[]];

export interface Note {
  /** Reads on with " at <file>:<line>:<column>", as in "serial@200 is enabled". */
  message: string;
  span: Span;
}
