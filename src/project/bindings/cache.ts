import { createHash } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { ENGINE_STAMP } from './compiled.js';

/** All the bindings of one kernel, compiled, take about a quarter of this. */
const MOST_BYTES = 256 * 2 ** 20;
const ENTRY_NAME = /^[0-9a-f]{32}$/;
const DIGEST_LENGTH = 32;

export function digest(...contents: (string | Uint8Array)[]): string {
  const hash = contents.reduce((it, content) => it.update(content), createHash('sha256'));
  return hash.digest('hex').slice(0, DIGEST_LENGTH);
}

/** The user's own cache directory. Undefined if there is no home to put it in. */
export function cacheDirectory(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const named = [XDG_CACHE_HOME, process.platform === 'win32' ? LOCALAPPDATA : undefined];
  const base = named.find((it) => it && isAbsolute(it)) ?? defaultCacheHome();
  return base && join(base, 'dtcheck');
}

function defaultCacheHome(): string | undefined {
  try {
    const home = homedir();
    return isAbsolute(home) ? join(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache') : undefined;
  } catch {
    return undefined;
  }
}

/** The directories that this thread has added to since they were trimmed. A run has several caches in one. */
const grown = new Set<string>();

/**
 * Texts by key, a file for each. An entry carries a checksum, so one that is half written counts as absent,
 * whatever happens to a run. A cache that cannot be read or written is an empty one: it never changes a result.
 */
export class Cache {
  /** Undefined if there is none to use. */
  readonly directory: string | undefined;

  constructor(
    directory: string | undefined,
    private readonly mostBytes = MOST_BYTES,
  ) {
    this.directory = directory !== undefined && isPrivate(directory) ? directory : undefined;
  }

  read(key: string): string | undefined {
    if (!this.directory) return undefined;
    const name = nameOf(key);
    try {
      const content = readFileSync(join(this.directory, name));
      const body = content.subarray(DIGEST_LENGTH);
      return content.toString('latin1', 0, DIGEST_LENGTH) === digest(name, body) ? body.toString() : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, text: string): void {
    if (!this.directory) return;
    const name = nameOf(key);
    const path = join(this.directory, name);
    try {
      const earlier = lstatSync(path, { throwIfNoEntry: false });
      // To trim takes longer than to check a board, whose entry mostly replaces one of about the same size.
      if (text.length > 2 * (earlier?.size ?? 0)) grown.add(this.directory);
      // To overwrite a file, or to rename one over it, makes ext4 write it to the disk at once.
      if (earlier) unlinkSync(path);
      writeFileSync(path, digest(name, text) + text, { mode: 0o600, flag: 'wx' });
    } catch {
      // Another run is writing it, or there is no room.
    }
  }

  /** The entry, which is made and written if it is absent. */
  obtain(key: string, make: () => string): string {
    const known = this.read(key);
    if (known !== undefined) return known;
    const text = make();
    this.write(key, text);
    return text;
  }

  /** If this run has added to the cache, removes the oldest entries that are beyond its size. */
  trim(othersHaveAdded = false): void {
    const { directory } = this;
    if (!directory || !(grown.delete(directory) || othersHaveAdded)) return;
    try {
      const paths = readdirSync(directory).flatMap((name) => (ENTRY_NAME.test(name) ? join(directory, name) : []));
      const entries = paths.map((path) => ({ path, stats: statSync(path, { throwIfNoEntry: false }) }));
      let total = 0;
      for (const { path, stats } of entries.sort((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0))) {
        total += stats?.size ?? 0;
        if (total > this.mostBytes) remove(path);
      }
    } catch {
      // The next run that writes will try again.
    }
  }
}

/** What counts as a valid pattern differs from one Node to the next. */
function nameOf(key: string): string {
  return digest(`${ENGINE_STAMP}\0${process.version}\0${key}`);
}

function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch {
    // It is only wasted space.
  }
}

/** The cache holds code that is run, so a directory that another user could write to is not used. */
function isPrivate(directory: string): boolean {
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    const { uid, mode } = statSync(directory);
    return process.getuid === undefined || (uid === process.getuid() && (mode & 0o022) === 0);
  } catch {
    return false;
  }
}
