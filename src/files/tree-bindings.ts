import { once } from '../source/collections.js';
import type { Snapshot } from './snapshot.js';
import type { SourceTree } from './source-trees.js';
import type { Target } from './target.js';
import type { Workspace } from './workspace.js';

/** The real path of the bindings that a board's tree has for it. U-Boot's own boards follow other ones. */
export function treeBindingsOf(target: Target, workspace: Workspace, files: Snapshot): string | undefined {
  const { trees, kernel } = workspace;
  // A layer may be laid out like the kernel that it adds to.
  const served = kernel?.serves(target.entry) ? kernel.tree : undefined;
  const own = trees.of(target.entry) ?? workspace.treeOf(target);
  return own?.layout === 'u-boot' ? undefined : (bindingsIn(served, files) ?? bindingsIn(own, files));
}

/** Undefined if the tree has been copied without them. */
function bindingsIn(tree: SourceTree | undefined, files: Snapshot): string | undefined {
  return tree && tree.layout !== 'u-boot' ? directoryOf(files)(tree) : undefined;
}

/** Each board asks several times. A workspace has its own trees, so the answer goes when that does. */
const directoryOf = once((files: Snapshot) =>
  once(({ bindings }: SourceTree) => (files.isDirectory(bindings) ? files.realPath(bindings) : undefined)),
);

/** The bindings of the kernel, and of the trees that these files lie in. */
export function treeBindingsAround(paths: readonly string[], workspace: Workspace, files: Snapshot): string[] {
  const trees = [workspace.kernel?.tree, ...paths.map((path) => workspace.trees.of(path))];
  return [...new Set(trees.flatMap((tree) => bindingsIn(tree, files) ?? []))];
}
