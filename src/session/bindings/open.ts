import type { Snapshot } from '../../files/snapshot.js';
import { BindingSet } from '../../schema/binding-set.js';
import { type BindingResult, checkTree } from '../../schema/check-tree.js';
import type { Finding } from '../../source/finding.js';
import type { FindingLimit } from '../../source/finding-limit.js';
import type { Tree } from '../../tree/model.js';
import { builtInStore } from './built-in.js';

export interface BindingOptions {
  /** Bindings, or directories of them. With none, only the built-in bindings are used. */
  paths: readonly string[];
  cache: boolean;
  /** The most threads to use. */
  jobs?: number | undefined;
  files: Snapshot;
  /** How a path is written in a message. */
  display?: (path: string) => string;
  /** They are themselves being checked. */
  areChecked?: boolean | undefined;
}

export interface OpenBindings {
  check(tree: Tree, limit?: FindingLimit): BindingResult;
  /** The supplied ones, or else the built-in ones. */
  set: BindingSet;
  /** About bindings that are broken. They belong to no board. */
  findings: Finding[];
  notices: string[];
  /** Where they came from, for a bug report. */
  origins: string[];
  /** Keeps the cache within its size. */
  close(): void;
}

const BUILT_IN = 'the built-in ones';

/** Throws `UsageError` for a path that holds no binding. */
export async function openBindings(options: BindingOptions): Promise<OpenBindings> {
  const { paths, cache: useCache, jobs, files, display, areChecked } = options;
  const builtIn = new BindingSet(builtInStore());
  if (paths.length === 0) {
    return {
      check: (tree, limit) => checkTree(tree, builtIn, undefined, limit),
      set: builtIn,
      findings: [],
      notices: [],
      origins: [BUILT_IN],
      close: () => {},
    };
  }
  // Most runs have no `--schemas`, and need not load these.
  const { Cache, cacheDirectory } = await import('./cache.js');
  const { findCoreSchemas } = await import('./find-core.js');
  const { openSupplied } = await import('./supplied.js');

  const cache = new Cache(useCache ? cacheDirectory() : undefined);
  const { store, findings, notices, origins, save } = openSupplied({
    paths,
    files,
    cache,
    jobs,
    findCore: findCoreSchemas,
    display,
    areChecked,
  });
  const supplied = new BindingSet(store);
  return {
    check(tree, limit) {
      const result = checkTree(tree, builtIn, supplied, limit);
      // At once, so that neither a worker thread nor a run that is stopped loses what it has compiled.
      save();
      return result;
    },
    set: supplied,
    findings,
    notices,
    origins: [BUILT_IN, ...origins],
    close: () => cache.trim(),
  };
}
