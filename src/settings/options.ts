import type { ReadOptions } from '../files/read-options.js';
import type { RuleSeverity } from '../source/diagnostic.js';

export interface CheckOptions extends ReadOptions {
  /** Bindings in dt-schema's format, or directories of them. */
  schemas?: readonly string[];
  /** Whether a board is also checked against the bindings of its kernel tree; true by default. */
  kernelBindings?: boolean;
  /** Where several settings match a rule, the last one wins. */
  rules?: readonly RuleSetting[];
  /** Globs of files and directories. Such boards are not checked, and findings in such files are not reported. */
  ignore?: readonly string[];
  /** A git ref: report only what the work tree has introduced since its merge base with HEAD. */
  since?: string;
  /** Report only what the git index brings to HEAD. */
  staged?: boolean;
  /** Also report what is held back: old findings, and those that a board or an overlay only inherits. */
  all?: boolean;
  /** The most threads to use; by default as many as the cores and the memory allow. */
  jobs?: number;
  /** Whether to use the cache of bindings and results; true by default. */
  cache?: boolean;
  /** Called once before the first board, and then as boards are finished. */
  onProgress?: (done: number, total: number) => void;
}

/** How much there is to do: a few boards or files, or more, with or without a core to spare. */
export type Workload = 'small' | 'one thread' | 'threads';

/** The most boards or files in a small run. */
export const SMALL_RUN = 10;

/** What the front ends and the run itself add to the library's options. */
export interface RunOptions extends CheckOptions {
  /** Lays these options over a config file: `file`, or else the one nearest to the paths. */
  config?: { file?: string | undefined; near: readonly string[] };
  /** More warnings than this fail the run. */
  maxWarnings?: number;
  /** False where the sources are being typed, so that no result would be asked for again. */
  keepsResults?: boolean;
  /** The output has no place for fixes, so none is tried out. */
  skipsFixes?: boolean;
  /** Called for each file before the fixes in it are tried out. */
  onTryFixes?: (path: string) => unknown;
  /** Is told what kind of work comes next. */
  onWorkload?: ((workload: Workload) => void) | undefined;
  /** The file that `stdin` stands for. */
  stdinName?: string;
  /** Takes what a bug report needs: the paths and bindings in use, and the stack of a crash. */
  onDebug?: (text: string) => void;
  /** For a push: the commits to compare. Without `from`, all of `to` is new. */
  push?: { from: string | undefined; to: string; remote?: string | undefined };
  /** With `staged`: the commit to compare with, in place of HEAD. */
  parent?: string;
  /** Files of any kind. The boards that depend on them are checked too, but never the files on their own. */
  dependencies?: readonly string[];
}

/** The options that decide what a board's source expands to. */
export type SourceOptions = Pick<ReadOptions, 'includePaths' | 'defines' | 'kernel' | 'uBootConfigs'>;

export interface RuleSetting {
  /** A rule id, a glob such as `tree/*`, or a set such as `kernel-w1`. */
  rule: string;
  severity: RuleSeverity;
}
