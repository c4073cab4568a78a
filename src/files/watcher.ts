import { EventEmitter, once } from 'node:events';
import { basename, dirname } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { UsageError } from '../source/usage-error.js';
import { statOf } from './disk.js';
import { isPassedOver } from './walk.js';

export interface Watched {
  /** They need not exist. */
  files: readonly string[];
  /** Directories, with all that is wanted in and below them. */
  trees: readonly string[];
}

const KINDS = ['files', 'trees'] as const;
/** An editor or git writes in several steps. */
const SETTLING_MS = 10;
/** No set of paths has this key. */
const OUT_OF_DATE = '\0';

/** Waits for files to change. */
export class Watcher {
  private readonly open = new Map<keyof Watched, { key: string; watcher: FSWatcher }>();
  private readonly changed = new Set<string>();
  private failure: UsageError | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly events = new EventEmitter();

  constructor(private readonly isWanted: (name: string) => boolean) {}

  /** Returns whether these are others than before, in which case a change may have gone unseen until now. */
  async follow({ files, trees }: Watched): Promise<boolean> {
    const paths = { files: withAncestors([...files, ...trees]), trees: new Set(trees) };
    const keys = { files: identitiesOf(paths.files), trees: identitiesOf(paths.trees) };
    const isStale = (kind: keyof Watched): boolean => keys[kind] !== (this.open.get(kind)?.key ?? '');
    const stale = KINDS.filter((kind) => isStale(kind) || isStale('trees'));
    // Watchers of one path share the system's watch, so a new one would take over that of a directory which is gone.
    await Promise.all(stale.map((kind) => this.open.get(kind)?.watcher.close()));
    await Promise.all(stale.map((kind) => this.start(kind, paths[kind], keys[kind])));
    return stale.length > 0;
  }

  /** The paths that have changed since the last call, once there are any. Throws `UsageError` if the system refuses. */
  async changes(signal?: AbortSignal): Promise<string[]> {
    while (!this.failure && !signal?.aborted && (this.changed.size === 0 || this.timer)) {
      await once(this.events, 'wake', { signal }).catch(() => {});
    }
    if (this.failure) throw this.failure;
    const paths = [...this.changed].sort();
    this.changed.clear();
    return paths;
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    await Promise.all([...this.open.values()].map(({ watcher }) => watcher.close()));
  }

  private async start(kind: keyof Watched, paths: ReadonlySet<string>, key: string): Promise<void> {
    const isWantedInTree = (name: string, isFile?: boolean, isDirectory?: boolean): boolean =>
      isDirectory ? !isPassedOver(name) : !isFile || this.isWanted(name);
    const watcher = watch([...paths], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      // What a link leads to is among the files, once it is read.
      followSymlinks: false,
      // macOS and Windows would report all that happens anywhere below an ancestor.
      backend: kind === 'files' ? 'native' : 'auto',
      ignored: (path, stats) =>
        !paths.has(path) &&
        (kind === 'files' || !isWantedInTree(basename(path), stats?.isFile(), stats?.isDirectory())),
    });
    this.open.set(kind, { key, watcher });
    watcher
      .on('all', (_, path) => this.note(path))
      .on('error', (error) => {
        // An editor has put a file in the place of a link while that was being looked at.
        const { code, syscall, path } = error as NodeJS.ErrnoException;
        if (code !== 'EINVAL' || syscall !== 'readlink' || !path) return this.fail(error);
        this.outdate(kind);
        this.note(path);
      });
    // A new directory is announced before it is watched, so what happens to it just then would go unseen.
    watcher.on('addDir', () => {
      this.outdate('trees');
      this.outdate(kind);
    });
    if (paths.size > 0) await new Promise<void>((resolve) => watcher.once('ready', resolve));
  }

  /** The next `follow` starts it afresh. */
  private outdate(kind: keyof Watched): void {
    const open = this.open.get(kind);
    if (open) open.key = OUT_OF_DATE;
  }

  private note(path: string): void {
    this.changed.add(path);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.events.emit('wake');
    }, SETTLING_MS);
  }

  /** To go on would be to miss changes without a word. */
  private fail(error: unknown): void {
    this.failure ??= new UsageError(`cannot watch the files: ${error instanceof Error ? error.message : error}`);
    this.events.emit('wake');
  }
}

function identitiesOf(paths: ReadonlySet<string>): string {
  return [...paths].sort().map(identityOf).join('\0');
}

/** A watch stays with a directory that is moved away, so the one that takes its place counts as another. */
function identityOf(path: string): string {
  const stats = statOf(path);
  return stats?.isDirectory() ? `${path}\0${stats.ino} ${stats.birthtimeMs}` : path;
}

/** When a directory is renamed, only the one above it is told. */
function withAncestors(paths: readonly string[]): Set<string> {
  const all = new Set(paths);
  for (const path of all) all.add(dirname(path));
  return all;
}
