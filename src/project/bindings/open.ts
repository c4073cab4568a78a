import { BindingSet } from '../../schema/binding-set.js';
import type { Question, Questions } from '../../schema/catalog/questions.js';
import { type BindingResult, checkTree } from '../../schema/check-tree.js';
import { memoize } from '../../source/collections.js';
import type { FindingLimit } from '../../source/finding-limit.js';
import type { Node, Tree } from '../../tree/model.js';
import { agreementOf, noteQuestionsOn } from './answers.js';
import { pathsAmong } from './binding-files.js';
import { builtInStore } from './built-in.js';
import { Cache, cacheDirectory } from './cache.js';
import { earlierIndex } from './index-files.js';
import { openSupplied, type Remarks, type SupplyOptions } from './supplied.js';

export interface BindingOptions extends Omit<SupplyOptions, 'cache'> {
  cache: boolean;
}

export interface OpenBindings extends Remarks {
  check(tree: Tree, limit?: FindingLimit, only?: ReadonlySet<Node>): BindingResult;
  /** From now on, this gets each question that they are asked. */
  noteQuestionsIn(asked: Questions | undefined): void;
  /** Changes with any of the files. */
  version: string;
  /** Whether that version gave the same answers. False if it is no longer known. */
  agreeWith(version: string, questions: readonly [Question, string[]][]): boolean;
  /** The supplied ones, or else the built-in ones. */
  set: BindingSet;
  areBuiltIn: boolean;
  /** Keeps the cache within its size. */
  close(): void;
}

/** Each edit to a binding leaves the results of some boards with another version, which takes a few megabytes to open. */
const MOST_VERSIONS = 20;

/** Throws `UsageError` for a path that holds no binding. */
export function openBindings(options: BindingOptions): OpenBindings {
  const builtIn = new BindingSet(builtInStore());
  const cache = new Cache(options.cache && pathsAmong(options).length > 0 ? cacheDirectory() : undefined);
  const opened = openSupplied({ ...options, cache });
  const supplied = opened && new BindingSet(opened.store);
  const agreements = memoize((version) => {
    const earlier = earlierIndex(version, cache);
    return earlier && opened && agreementOf(earlier, opened.indexed);
  }, MOST_VERSIONS);
  return {
    check(tree, limit, only) {
      if (supplied?.vocabulary.asked) noteQuestionsOn(tree, supplied.vocabulary.asked);
      return checkTree(tree, builtIn, supplied, limit, only);
    },
    noteQuestionsIn(asked) {
      if (supplied) supplied.vocabulary.asked = asked;
    },
    version: opened?.indexed.version ?? '',
    agreeWith: (version, questions) => agreements(version)?.(questions) ?? false,
    set: supplied ?? builtIn,
    areBuiltIn: !supplied,
    findings: opened?.findings ?? [],
    unusable: opened?.unusable ?? [],
    notices: opened?.notices ?? [],
    origins: ['the built-in ones', ...(opened?.origins ?? [])],
    close: () => cache.trim(),
  };
}
