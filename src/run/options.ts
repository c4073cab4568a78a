import type { RuleSeverity } from '../source/finding.js';

/** How sources are read. Relative paths start at `cwd`. */
export interface ReadOptions {
  /** By default the working directory of the process. Reports give paths relative to it. */
  cwd?: string;
  /** Searched in order, before the include paths of the kernel or U-Boot tree that a file is in. */
  includePaths?: readonly string[];
  /** Each is `NAME` or `NAME=value`. */
  defines?: readonly string[];
  /** The board that all the overlays among the paths are applied to, in order. */
  base?: string;
  /** The bases of overlays, used where `base` is not given and before those that a Makefile names. */
  overlayBases?: readonly OverlayBase[];
  /** Where the globs of `ignore` and `overlayBases` start; by default `cwd`. */
  globRoot?: string;
  /** The content of the path `-`. */
  stdin?: Uint8Array;
}

export interface CheckOptions extends ReadOptions {
  /** Bindings in dt-schema's format, or directories of them. */
  schemas?: readonly string[];
  /** Where several settings match a rule, the last one wins. */
  rules?: readonly RuleSetting[];
  /** Globs of files and directories. Such boards are not checked, and findings in such files are not reported. */
  ignore?: readonly string[];
  /** A git ref: report only what the work tree has brought since its merge base with HEAD. */
  since?: string;
  /** Report only what the git index brings to HEAD. */
  staged?: boolean;
  /** The most threads to use; by default the number of cores. */
  jobs?: number;
  /** Whether to use the cache of bindings; true by default. */
  cache?: boolean;
  /** Called once before the first board, and then as boards are finished. */
  onProgress?: (done: number, total: number) => void;
}

/** What the command line and the run itself add to the library's options. */
export interface RunOptions extends CheckOptions {
  settingsFile?: SettingsFile;
  /** With `staged`: the commit to compare with, in place of HEAD. */
  parent?: string;
}

/** The file that the options came from, which a change may have edited too. */
export interface SettingsFile {
  path: string;
  /** The options that another content would give; undefined if it has mistakes. */
  optionsFrom(content: Uint8Array): Promise<SourceOptions | undefined>;
}

/** The options that decide what a board's source expands to. */
export type SourceOptions = Pick<ReadOptions, 'includePaths' | 'defines'>;

export interface RuleSetting {
  /** A rule id, or a glob such as `tree/*`. */
  rule: string;
  severity: RuleSeverity;
}

/** Each overlay that matches the glob is applied to the base on its own. An overlay may have several bases. */
export interface OverlayBase {
  overlay: string;
  base: string;
}
