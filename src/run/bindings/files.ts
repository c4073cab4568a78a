import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { UsageError } from '../../source/usage-error.js';
import { mebibytes } from '../../source/words.js';
import { realPath } from '../files/disk.js';

/** By absolute path, the files whose content differs from the disk's: their bytes, or null where they are absent. */
export type Overrides = ReadonlyMap<string, Uint8Array | null>;

export type Attributes = Pick<Stats, 'size' | 'mtimeMs' | 'ctimeMs' | 'ino'>;

export interface BindingFile {
  path: string;
  /** Undefined for what is not a regular file, or is overridden. */
  attributes?: Attributes;
  /** What it holds in place of what is on the disk. */
  override?: Uint8Array;
}

/** The file that a `--schemas` path names, or the `.yaml` files under it, in an order that no disk changes. */
export function listBindingFiles(given: string, overrides: Overrides, shown = given): BindingFile[] {
  const absolute = resolve(given);
  const stats = statOf(absolute);
  const root = realPath(absolute);
  const files = new Map<string, BindingFile>();
  if (stats?.isDirectory()) walk(root, files, new Set([root]));
  else if (stats) files.set(root, fileAt(root));

  let overridden = false;
  for (const [path, override] of overrides) {
    if (path !== root && !(path.startsWith(root + sep) && isListed(relative(root, path)))) continue;
    overridden = true;
    if (override) files.set(path, { path, override });
    else files.delete(path);
  }
  if (!stats && !overridden) throw new UsageError(`cannot read the bindings at ${shown}: no such file or directory`);
  return [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}

function isListed(relativePath: string): boolean {
  return relativePath.endsWith('.yaml') && !relativePath.split(sep).some((name) => name.startsWith('.'));
}

function walk(directory: string, files: Map<string, BindingFile>, entered: Set<string>): void {
  for (const entry of entriesOf(directory)) {
    if (entry.name.startsWith('.')) continue;
    const path = directory + sep + entry.name;
    if (entry.isDirectory() || (entry.isSymbolicLink() && statOf(path)?.isDirectory())) {
      const real = entry.isDirectory() ? path : realPath(path);
      if (entered.size < entered.add(real).size) walk(real, files, entered);
    } else if (entry.name.endsWith('.yaml')) {
      files.set(path, fileAt(path));
    }
  }
}

function fileAt(path: string): BindingFile {
  const stats = statOf(path);
  if (!stats?.isFile()) return { path };
  const { size, mtimeMs, ctimeMs, ino } = stats;
  return { path, attributes: { size, mtimeMs, ctimeMs, ino } };
}

function entriesOf(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    throw new UsageError(`cannot read the bindings in ${directory}: ${(error as NodeJS.ErrnoException).code}`);
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The largest binding of Linux has under 100 KiB, and parsing takes about a second for each megabyte. */
const MOST_BYTES = 2 * 2 ** 20;

/** The file's bytes, or else why it cannot be read. */
export function readBindingFile({ path, attributes, override }: BindingFile): Uint8Array | string {
  if (!override && !attributes) return 'it is not a regular file';
  if ((override?.length ?? attributes?.size ?? 0) > MOST_BYTES) return `it is larger than ${mebibytes(MOST_BYTES)}`;
  try {
    return override ?? readFileSync(path);
  } catch (error) {
    return `it cannot be read (${(error as NodeJS.ErrnoException).code})`;
  }
}
