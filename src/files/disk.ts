import {
  closeSync,
  constants,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { LIMITS } from '../source/limits.js';
import { tooLarge, UnreadableFile } from '../source/reader.js';
import { sizeLimitOf } from '../tree/image/size.js';

export const LINK_LOOP = 'its symbolic links form a loop';

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);
const REASONS = new Map([
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['ELOOP', LINK_LOOP],
]);

/** Runs a file operation. A missing file gives undefined, and any other failure an `UnreadableFile`. */
export function attempt<T>(path: string, operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (ABSENT.has(code)) return undefined;
    throw new UnreadableFile(path, REASONS.get(code) ?? message);
  }
}

export type DiskEntry = Uint8Array | { link: string };

/** The content of a regular file, or the target of a link, which is not followed. Nothing else is even opened. */
export function readEntry(path: string): DiskEntry | undefined {
  return attempt(path, () => {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (stats.isSymbolicLink()) return { link: linkAt(path) };
    if (stats.isDirectory()) throw new UnreadableFile(path, 'it is a directory');
    if (!stats.isFile()) throw new UnreadableFile(path, 'it is a device, a FIFO or a socket, not a regular file');
    const limit = stats.size > LIMITS.fileBytes ? sizeLimitOf(readUpTo(path, 4)) : LIMITS.fileBytes;
    if (stats.size > limit) throw new UnreadableFile(path, tooLarge(limit));
    return readUpTo(path, stats.size);
  });
}

/** On Linux, `/dev/stdin` and the shell's `<(...)` are links to a name that is in no directory. */
function linkAt(path: string): string {
  const link = readlinkSync(path);
  if (/^(pipe|socket):\[\d+\]$/.test(link)) throw new UnreadableFile(path, 'it is a pipe; use `-` for standard input');
  return link;
}

/** Neither a file that grows nor one that has just been swapped for a FIFO can hold this up. */
function readUpTo(path: string, size: number): Uint8Array {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const bytes = Buffer.allocUnsafe(size);
    let length = 0;
    while (length < size) {
      const read = readSync(descriptor, bytes, length, size - length, null);
      if (read === 0) break;
      length += read;
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Resolves the links in as much of the path as exists: a git revision may have directories that the disk lacks. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPath(parent), basename(path));
  }
}

/** Adds where each link leads. The directories of the paths must be real. */
export function withRealPaths(paths: Iterable<string>): Set<string> {
  return new Set([...paths].flatMap((path) => (targetOfLink(path) === undefined ? path : [path, realPath(path)])));
}

export function isDirectory(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** Follows links. Undefined for whatever cannot be reached. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Undefined for anything but a symbolic link. */
export function targetOfLink(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined;
  } catch {
    return undefined;
  }
}
