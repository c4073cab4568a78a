import { basename, dirname, join, resolve } from 'node:path';
import type { BuildSteps } from '../dts/build-steps.js';
import { memoize } from '../source/collections.js';
import { UsageError } from '../source/usage-error.js';
import { isDirectory, realPath } from './disk.js';
import { Kernel } from './kernel.js';
import { displayPath, STDIN_NAME } from './paths.js';
import type { ReadOptions } from './read-options.js';
import { Snapshot } from './snapshot.js';
import { type SourceTree, SourceTrees } from './source-trees.js';
import type { Target } from './target.js';
import { filesOf } from './target.js';
import { UBoot } from './u-boot.js';

/** What the preprocessor needs to know for one board. */
export interface Preprocessing {
  includePaths: readonly string[];
  overlayIncludePaths: ReadonlyMap<string, readonly string[]>;
  defines: readonly string[];
  fallbackHeaders: boolean;
  kernelDirectories: readonly string[] | undefined;
  steps: BuildSteps | undefined;
  isForUBoot: boolean;
}

/** Where a run takes place: it turns the user's paths into real ones and back, and finds each board's include paths. */
export class Workspace {
  /** Real, like the names of the files that are read, so that paths between them stay short. */
  readonly cwd: string;
  readonly globRoot: string;
  readonly includePaths: readonly string[];
  readonly defines: readonly string[];
  readonly trees: SourceTrees;
  readonly kernelRoot: string | undefined;
  /** Undefined too if there is no tree at `kernelRoot`. */
  readonly kernel: Kernel | undefined;
  readonly uBoot: UBoot;

  private readonly stdinName: string;

  constructor(
    options: ReadOptions & { stdinName?: string },
    private readonly files = new Snapshot(),
  ) {
    const { cwd = '.', globRoot = '.', includePaths = [], defines = [], stdinName = STDIN_NAME } = options;
    this.stdinName = stdinName;
    this.trees = new SourceTrees(files);
    this.cwd = realPath(resolve(cwd));
    this.globRoot = realPath(resolve(this.cwd, globRoot));
    this.includePaths = includePaths.map((path) => resolve(this.cwd, path));
    this.defines = defines;
    this.kernelRoot = options.kernel === undefined ? undefined : realPath(resolve(this.cwd, options.kernel));
    this.kernel = this.kernelRoot === undefined ? undefined : Kernel.at(this.kernelRoot, this.trees, files);
    const configs = (options.uBootConfigs ?? []).map((path) => resolve(this.cwd, path));
    this.uBoot = new UBoot(configs, this.trees, this.kernel, files);
  }

  /** Throws `UsageError` or `UnreadableFile` if the kernel or a `.config` cannot be used. */
  verify(): void {
    const { kernelRoot, kernel, files, display } = this;
    if (kernelRoot !== undefined) files.admit(kernelRoot);
    if (kernelRoot !== undefined && !kernel) {
      const around = this.trees.of(kernelRoot)?.root;
      const hint = !files.isDirectory(kernelRoot)
        ? 'there is no such directory'
        : around
          ? `the top of that tree is ${display(around)}`
          : 'it is not the top of a Linux, U-Boot or devicetree-rebasing tree';
      throw new UsageError(`cannot use ${display(kernelRoot)} as the kernel: ${hint}`);
    }
    for (const { path, isComplete } of this.uBoot.configs) {
      if (!files.read(path)) throw new UsageError(`cannot read ${display(path)}: there is no such file`);
      if (isComplete) continue;
      const advice = 'run `make <board>_defconfig` in U-Boot, and name the `.config` that it writes';
      throw new UsageError(
        `${display(path)} is no full configuration of U-Boot, as it lacks CONFIG_SYS_ARCH; ${advice}`,
      );
    }
  }

  /** The name by which a file or directory is known, however the user spelt it. */
  resolve(path: string): string {
    const absolute = resolve(this.cwd, path === '-' ? this.stdinName : path);
    return this.isDirectory(absolute)
      ? realPath(absolute)
      : join(this.realDirectory(dirname(absolute)), basename(absolute));
  }

  /** On the disk, when it was first asked. */
  readonly isDirectory = memoize(isDirectory);
  private readonly realDirectory = memoize(realPath);

  /** With every link resolved, as bindings are known. */
  resolveAll(paths: readonly string[] = []): string[] {
    return paths.map((path) => realPath(resolve(this.cwd, path)));
  }

  readonly display = (path: string): string => displayPath(this.cwd, path);

  /** Makes it the content of the file that the path `-` stands for. */
  takeStandardInput(stdin: Uint8Array | undefined): void {
    if (!stdin) throw new UsageError('the path `-` stands for standard input, but there is none');
    const name = this.resolve('-');
    if (isDirectory(name))
      throw new UsageError(`standard input cannot stand for ${this.display(name)}, which is a directory`);
    this.files.replace(name, stdin);
  }

  /** Of the tree that a path leads into. Many boards ask about the same files. */
  readonly layoutAround = memoize((path) => this.trees.of(this.files.nameOf(path))?.layout);

  /** The board's tree or, for a base that is in none, its overlay's; else the kernel. */
  treeOf(target: Target): SourceTree | undefined {
    return [...filesOf(target).map((file) => this.trees.of(file)), this.kernel?.tree].find(Boolean);
  }

  preprocessingOf(target: Target): Preprocessing {
    const { kernel, trees } = this;
    const build = this.uBoot.buildOf(target.entry);
    const tree = build?.tree ?? this.treeOf(target);
    const outside = filesOf(target).filter((file) => kernel?.serves(file));
    // The base and each overlay are compiled apart, so the headers around each come before those of the others.
    const includePathsOf = (own: string): string[] => [
      ...new Set([
        ...this.includePaths,
        ...(build && trees.of(own) && !outside.includes(own) ? build.tree.includePaths : []),
        ...[own, ...filesOf(target)].flatMap((file) => trees.includePathsOf(file)),
        ...outside.flatMap((file) => kernel?.includePathsFor(file) ?? []),
        ...(build ? [...build.tree.includePaths, dirname(target.entry)] : []),
      ]),
    ];
    return {
      includePaths: includePathsOf(target.entry),
      overlayIncludePaths: new Map(target.overlays.map((overlay) => [overlay, includePathsOf(overlay)])),
      defines: [...(tree?.defines ?? []), ...this.defines],
      fallbackHeaders: tree === undefined,
      kernelDirectories: outside.length > 0 ? kernel?.directories : undefined,
      steps: build?.steps,
      isForUBoot: build?.isOwn ?? false,
    };
  }
}
