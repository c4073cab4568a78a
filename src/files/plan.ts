import type { UnreadableFile } from '../source/reader.js';
import type { Bases } from './bases.js';
import type { PathTest } from './globs.js';
import type { Snapshot } from './snapshot.js';
import type { Target } from './target.js';
import type { Workspace } from './workspace.js';

/** What a run is going to check. */
export interface Plan {
  units: Unit[];
  /** The files and directories that the user named, also by their real paths. */
  named: ReadonlySet<string>;
  /** The included files that the run is about. It finds out which boards really read each. */
  watched: string[];
  /** Included files to check on their own, unless a board turns out to read them. */
  partials: Unit[];
  failures: Failed[];
  notices: string[];
}

/** One piece of a run's work. */
export interface Unit extends Target {
  /** Under `--since` and `--staged`: what it was before the change, unless it is new. */
  before?: Target;
  /** It is here because it seems to include a watched file, and does not count if it turns out not to. */
  tentative?: boolean;
}

/** An input that could not be checked. */
export interface Failed {
  kind: 'failed';
  file: string;
  message: string;
  /** Where dtcheck crashed, if it did. */
  stack?: string | undefined;
}

export function failureOf({ path, reason }: Pick<UnreadableFile, 'path' | 'reason'>): Failed {
  return { kind: 'failed', file: path, message: reason };
}

export interface PlanContext {
  workspace: Workspace;
  files: Snapshot;
  bases: Bases;
  ignored: PathTest;
  /** Takes the place of the search for the boards that include a file, which takes a second in a kernel. */
  includersOf?: (file: string) => Promise<Target[]>;
}
