import type { ReportedDiagnostic } from '../../report/report.js';
import type { UnreadableFile } from '../../source/reader.js';
import { hasOverlayName, isIncludeFile } from '../files/paths.js';

/** What gives one tree: a board with the overlays to apply to it, or a fragment. Paths are absolute. */
export interface Target {
  entry: string;
  overlays: readonly string[];
}

/** One piece of a run's work. */
export interface Unit extends Target {
  /** Under `--since` and `--staged`: what it was before the change, unless it is new. */
  before?: Target;
  /** It is here because it seems to include a watched file, and does not count if it turns out not to. */
  tentative?: boolean;
}

/**
 * How a finding stands to a change. Without one, all are `new`. A board that has no earlier tree to compare with
 * has `inherited` findings, which lie wholly in unchanged files, and `added` ones, which are old only if another
 * board had them before.
 */
export type Age = 'new' | 'old' | 'inherited' | 'added';

/** A finding with its lines worked out, which no longer holds on to its board. Paths are still absolute. */
export interface Located extends Omit<ReportedDiagnostic, 'boards'> {
  age: Age;
}

export interface Checked {
  kind: 'board' | 'fragment';
  /** False if syntax errors left it without a tree. */
  complete: boolean;
  findings: Located[];
  suppressed: Located[];
  /** The places, as `placeOf` gives them, of the comments that silenced something. */
  neededComments: string[];
  /** The watched files that it read. */
  reached: string[];
  nodesWithBinding: number;
  nodesWithoutBinding: number;
}

export interface Failed {
  kind: 'failed';
  file: string;
  message: string;
}

export type Outcome = Checked | Failed;

export function failureOf({ path, reason }: UnreadableFile): Failed {
  return { kind: 'failed', file: path, message: reason };
}

/** For a unit whose syntax errors have left no tree to tell by. */
export function kindByName({ entry }: Target): Checked['kind'] {
  return isIncludeFile(entry) || hasOverlayName(entry) ? 'fragment' : 'board';
}

export function placeOf({ file, line, column }: Pick<Located, 'file' | 'line' | 'column'>): string {
  return `${line}:${column}:${file}`;
}

export function filesOf({ entry, overlays }: Target): string[] {
  return [entry, ...overlays];
}

export function keyOf(target: Target): string {
  return filesOf(target).join('\0');
}

/** The file that users would call the unit by: its last overlay, or else the board. */
export function nameOf({ entry, overlays }: Target): string {
  return overlays.at(-1) ?? entry;
}
