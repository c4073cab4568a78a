/** How sources are read. Relative paths start at `cwd`. */
export interface ReadOptions {
  /** By default the working directory of the process. Reports give paths relative to it. */
  cwd?: string;
  /** Searched in order, before the include paths of the kernel or U-Boot tree that a file is in. */
  includePaths?: readonly string[];
  /** The Linux, U-Boot or devicetree-rebasing tree that the boards outside it build against. */
  kernel?: string;
  /** `.config` files of U-Boot. Each is used for the boards that it names. */
  uBootConfigs?: readonly string[];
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

/**
 * Each overlay that matches the glob is applied to the base on its own. An overlay may have several bases. A base that
 * is itself an overlay is applied first, on each of its own bases.
 */
export interface OverlayBase {
  overlay: string;
  base: string;
}
