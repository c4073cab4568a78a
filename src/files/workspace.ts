import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../source/usage-error.js';
import { isDirectory, realPath } from './disk.js';
import { displayPath, STDIN_NAME } from './paths.js';
import type { ReadOptions } from './read-options.js';
import { Snapshot } from './snapshot.js';
import { type SourceTree, SourceTrees } from './source-trees.js';
import type { Target } from './target.js';
import { filesOf } from './target.js';

/** What the preprocessor needs to know for one board. */
export interface Preprocessing {
  includePaths: readonly string[];
  defines: readonly string[];
  fallbackHeaders: boolean;
}

/** Where a run takes place: it turns the user's paths into real ones and back, and finds each board's include paths. */
export class Workspace {
  /** Real, like the names of the files that are read, so that paths between them stay short. */
  readonly cwd: string;
  readonly globRoot: string;
  readonly includePaths: readonly string[];
  readonly defines: readonly string[];
  readonly trees: SourceTrees;

  private readonly stdinName: string;

  constructor(options: ReadOptions & { stdinName?: string }, files?: Snapshot) {
    const { cwd = '.', globRoot = '.', includePaths = [], defines = [], stdinName = STDIN_NAME } = options;
    this.stdinName = stdinName;
    this.trees = new SourceTrees(files);
    this.cwd = realPath(resolve(cwd));
    this.globRoot = realPath(resolve(this.cwd, globRoot));
    this.includePaths = includePaths.map((path) => resolve(this.cwd, path));
    this.defines = defines;
  }

  /** The name by which a file or directory is known, however the user spelt it. */
  resolve(path: string): string {
    const absolute = resolve(this.cwd, path === '-' ? this.stdinName : path);
    return isDirectory(absolute) ? realPath(absolute) : join(realPath(dirname(absolute)), basename(absolute));
  }

  /** With every link resolved, as bindings are known. */
  resolveAll(paths: readonly string[] = []): string[] {
    return paths.map((path) => realPath(resolve(this.cwd, path)));
  }

  readonly display = (path: string): string => displayPath(this.cwd, path);

  /** The disk, with standard input as one more file if a path asks for it. */
  snapshot(paths: readonly (string | undefined)[], stdin: Uint8Array | undefined): Snapshot {
    const files = new Snapshot();
    if (!paths.includes('-')) return files;
    if (!stdin) throw new UsageError('the path `-` stands for standard input, but there is none');
    const name = this.resolve('-');
    if (isDirectory(name))
      throw new UsageError(`standard input cannot stand for ${this.display(name)}, which is a directory`);
    files.replace(name, stdin);
    return files;
  }

  /** The board's tree or, for a base that is in none, its overlay's. */
  treeOf(target: Target): SourceTree | undefined {
    return filesOf(target)
      .map((file) => this.trees.of(file))
      .find(Boolean);
  }

  preprocessingOf(target: Target): Preprocessing {
    const tree = this.treeOf(target);
    return {
      includePaths: [...this.includePaths, ...(tree?.includePaths ?? [])],
      defines: [...(tree?.defines ?? []), ...this.defines],
      fallbackHeaders: tree === undefined,
    };
  }
}
