import { dirname, join, sep } from 'node:path';
import { isWithin } from './paths.js';
import type { Snapshot } from './snapshot.js';
import type { SourceTree, SourceTrees } from './source-trees.js';
import { isHidden } from './walk.js';

/** The part of a path that says where in a kernel the build will copy a board. */
const PLACE_IN_KERNEL = /(?<=\/)arch\/[^/]+\/(?:boot\/)?dts(?:\/.*)?$/;

/** The tree that `--kernel` names, as the boards outside it see it. */
export class Kernel {
  private known: string[] | undefined;

  private constructor(
    readonly tree: SourceTree,
    private readonly trees: SourceTrees,
    private readonly files: Snapshot,
  ) {}

  /** Undefined unless the directory is the top of a tree. */
  static at(root: string, trees: SourceTrees, files: Snapshot): Kernel | undefined {
    const tree = trees.of(join(root, 'Makefile'));
    return tree?.root === root ? new Kernel(tree, trees, files) : undefined;
  }

  /** A layer may be laid out like the tree that it adds to. But U-Boot never builds against Linux, nor Linux against it. */
  serves(file: string): boolean {
    const own = this.trees.of(file);
    if (!own) return true;
    return !isWithin(own.root, this.tree.root) && isUBoot(own) === isUBoot(this.tree);
  }

  includePathsFor(file: string): string[] {
    const place = PLACE_IN_KERNEL.exec(dirname(file).replaceAll(sep, '/'))?.[0];
    const twin = place && join(this.tree.root, place);
    if (!twin || !this.files.isDirectory(twin)) return this.tree.includePaths;
    return [twin, ...this.trees.includePathsOf(join(twin, 'board.dts'))];
  }

  /** Every directory that has its boards and their `.dtsi` files. */
  get directories(): readonly string[] {
    this.known ??= this.findDirectories();
    return this.known;
  }

  /** The sources of the boards that a name may stand for, such as `acme.dts` or `vendor/acme.dtb`. */
  boardsNamed(name: string): string[] {
    const candidates = this.directories.map((directory) => join(directory, name.replace(/\.dtb$/, '.dts')));
    return [...new Set(candidates.filter((path) => this.files.has(path)).map((path) => this.files.nameOf(path)))];
  }

  private findDirectories(): string[] {
    const { files } = this;
    const { root } = this.tree;
    const below = (directory: string): string[] =>
      files.directoriesIn(directory).flatMap((name) => (isHidden(name) ? [] : join(directory, name)));
    const ofArches = below(join(root, 'arch')).flatMap((arch) => [join(arch, 'boot/dts'), join(arch, 'dts')]);
    const tops = this.tree.layout === 'rebasing' ? [join(root, 'src')] : [...ofArches, join(root, 'dts/upstream/src')];
    const directories = tops.filter((top) => files.isDirectory(top));
    for (const directory of directories) directories.push(...below(directory));
    return directories;
  }
}

function isUBoot({ layout }: SourceTree): boolean {
  return layout === 'u-boot';
}
