import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { obtain } from '../source/collections.js';
import { LIMITS } from '../source/limits.js';
import { type FileContent, type FileReader, ifReadable, linkAsText, UnreadableFile } from '../source/reader.js';
import { attempt, type DiskEntry, isDirectory, LINK_LOOP, readEntry, realPath } from './disk.js';
import { isWithin } from './paths.js';
import { isHidden, walk } from './walk.js';

/** Content that is not on the disk, by real path; null stands for a file that is absent. */
export type Overrides = ReadonlyMap<string, Uint8Array | GitBlob | null>;

/** A file that git holds. */
export interface GitBlob {
  id: string;
  /** Its content is the target of a symbolic link. */
  link: boolean;
  /** The directory of the submodule that has it, if one does. */
  submodule?: string | undefined;
  /** Once it has been read. */
  bytes?: Uint8Array | undefined;
}

/** As many links in a row as Linux follows. */
export const MOST_LINKS = 40;

/** The disk, with some files replaced: by standard input, an editor's buffers or, in a `Revision`, what git holds. */
export class Snapshot implements FileReader {
  private readonly realDirectories = new Map<string, string>();
  private readonly names = new Map<string, string>();
  private readonly linkTargets = new Map<string, string>();

  constructor(public overrides: Overrides = new Map()) {}

  /** Puts this content in the place of a file or, without content, goes back to the disk. */
  replace(name: string, content: Uint8Array | undefined): void {
    const overrides = new Map(this.overrides);
    if (content) overrides.set(name, content);
    else overrides.delete(name);
    this.overrides = overrides;
  }

  /** The same files, for a search on which no check depends. */
  forSearch(): Snapshot {
    return this;
  }

  /** The wanted files under a directory, and under those that it links to, sorted. Throws `UnreadableFile`. */
  list(top: string, wanted: (name: string) => boolean): string[] {
    const { files, unreadable } = walk(top, wanted, 'linked', (link) => this.admit(link));
    if (unreadable[0]) throw unreadable[0];
    const isListed = (path: string): boolean =>
      isWithin(path, top) && wanted(basename(path)) && !relative(top, path).split(sep).some(isHidden);
    const replaced = [...this.overrides.keys()].filter(isListed);
    if (replaced.length === 0) return files;
    return [...new Set([...files, ...replaced])].filter((path) => this.overrides.get(path) !== null).sort();
  }

  read(path: string): FileContent | undefined {
    // A link keeps its own name, since cpp looks for its includes beside the link and not beside the target.
    const name = this.nameOf(path);
    let target = name;
    for (let links = 0; links <= MOST_LINKS; links++) {
      const entry = this.entryAt(target, name);
      if (entry === undefined) return undefined;
      if (entry instanceof Uint8Array) return { path: name, bytes: entry };
      target = this.nameOf(isAbsolute(entry.link) ? entry.link : dirname(target) + sep + entry.link);
      this.linkTargets.set(name, target);
    }
    throw new UnreadableFile(name, LINK_LOOP);
  }

  /** Like `read`, for a look ahead of the check, which will report a file that cannot be read or is too large. */
  peek(path: string, limit: number = LIMITS.fileBytes): Uint8Array | undefined {
    const bytes = ifReadable(() => this.read(path)?.bytes);
    return bytes && bytes.length <= limit ? bytes : undefined;
  }

  /** The path with the links among its directories resolved. */
  nameOf(path: string): string {
    return obtain(this.names, path, () => join(this.realDirectory(dirname(path)), basename(path)));
  }

  /** With every link resolved, as this state of the files has it. */
  realPath(path: string): string {
    return this.realDirectory(path);
  }

  has(path: string): boolean {
    const override = this.overrides.get(this.nameOf(path));
    return override === undefined ? existsSync(path) : override !== null;
  }

  isDirectory(path: string): boolean {
    return isDirectory(path);
  }

  /** The names of the directories in one, sorted. */
  directoriesIn(path: string): string[] {
    const entries = attempt(path, () => readdirSync(path, { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) => (entry.isDirectory() ? entry.name : [])).sort();
  }

  whyMissing(path: string): string | undefined {
    for (let link = dirname(path); link !== dirname(link) && !this.isDirectory(link); link = dirname(link)) {
      const text = Buffer.from(this.peek(link) ?? []).toString();
      if (/^[^\s\0]+$/.test(text) && this.isDirectory(join(dirname(link), text))) return linkAsText(basename(link));
    }
    return undefined;
  }

  /** For a name that has been read: the file that it links to, or else the name itself. */
  targetOf(name: string): string {
    return this.linkTargets.get(name) ?? name;
  }

  /** Whether a file that was read is one that git ignores, and so is in no commit. Only a revision knows. */
  isUntracked(_path: string): boolean {
    return false;
  }

  /** Throws `UnreadableFile` if what is at the path may not be read. */
  admit(_path: string): void {}

  protected realDirectory(directory: string): string {
    return obtain(this.realDirectories, directory, (it) => this.resolveLinks(it));
  }

  protected resolveLinks(directory: string): string {
    return realPath(directory);
  }

  /** `name` is the link that has led to the path, or else the path itself. */
  protected entryAt(path: string, _name: string): DiskEntry | undefined {
    const override = this.overrides.get(path);
    if (override === undefined) return readEntry(path);
    return override instanceof Uint8Array ? override : undefined;
  }
}
