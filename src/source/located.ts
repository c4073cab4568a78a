import type { Diagnostic, DiagnosticFix } from './diagnostic.js';
import type { Naming } from './fix.js';

/**
 * A finding with its lines worked out, which no longer holds on to its board. It is plain data, so that it can leave a
 * thread. Its paths are absolute until it is put in a report, and `--format json` has only the keys of a `Diagnostic`.
 */
export interface Located extends Diagnostic {
  fixes: LocatedFix[];
  /** The source line at `line`, for the code frame. */
  lineText: string | null;
  /** Stands for the wrong value on its node. A finding about the source text has none. */
  value: string | undefined;
  age: Age;
  /** It lies, with all its notes, outside the files that the user named. */
  isElsewhere?: boolean;
}

export interface LocatedFix extends DiagnosticFix {
  naming?: Naming | undefined;
}

/**
 * How a finding stands to the user's work. An `inherited` one comes with other people's files. An `added` one is on a
 * board that has no earlier tree to compare with, and is old only if another board had it before.
 */
export type Age = 'new' | 'old' | 'added' | 'inherited';

export function isHeldBack({ age }: { age: Age }): boolean {
  return age === 'old' || age === 'inherited';
}

/** Equal for findings that would be printed alike, as those are that several boards share. */
export function entryKey({ file, line, column, rule, node, property, schema, message }: Diagnostic): string {
  return [file, line, column, rule, node, property, schema, message].join('\0');
}
