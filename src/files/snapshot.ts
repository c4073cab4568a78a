import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { type FileContent, type FileReader, UnreadableFile } from '../source/reader.js';
import { LINK_LOOP, readEntry, realPath } from './disk.js';
import { isWithin } from './paths.js';
import { isHidden, walk } from './walk.js';

/** A file's content where it is not on the disk: its bytes, or the id of a git blob that is read when needed. */
export interface Override {
  content: Uint8Array | string;
  /** The content is the target of a symbolic link. */
  link: boolean;
}

/** By real path; null stands for a file that is absent. */
export type Overrides = ReadonlyMap<string, Override | null>;

export type BlobReader = (id: string, path: string) => Uint8Array;

/** As many links in a row as Linux follows. */
const MOST_LINKS = 40;

/** The disk, with some files replaced: by standard input, an editor's buffers, or what a git revision or the index holds. */
export class Snapshot implements FileReader {
  private readonly realDirectories = new Map<string, string>();
  private readonly linkTargets = new Map<string, string>();

  constructor(
    public overrides: Overrides = new Map(),
    private readonly readBlob?: BlobReader,
  ) {}

  /** Puts this content in the place of a file or, without content, goes back to the disk. */
  replace(name: string, content: Uint8Array | undefined): void {
    const overrides = new Map(this.overrides);
    if (content) overrides.set(name, { content, link: false });
    else overrides.delete(name);
    this.overrides = overrides;
  }

  /** The wanted files under a directory, and under those that it links to, sorted. Throws `UnreadableFile`. */
  list(top: string, wanted: (name: string) => boolean): string[] {
    const { files, unreadable } = walk(top, wanted, 'linked');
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
      const entry = this.entryAt(target);
      if (entry === undefined) return undefined;
      if (entry instanceof Uint8Array) return { path: name, bytes: entry };
      target = this.nameOf(isAbsolute(entry.link) ? entry.link : dirname(target) + sep + entry.link);
      this.linkTargets.set(name, target);
    }
    throw new UnreadableFile(name, LINK_LOOP);
  }

  /** Like `read`, for a look ahead of the check, which will report a file that cannot be read. */
  peek(path: string): Uint8Array | undefined {
    try {
      return this.read(path)?.bytes;
    } catch (error) {
      if (error instanceof UnreadableFile) return undefined;
      throw error;
    }
  }

  /** The path with the links among its directories resolved. */
  nameOf(path: string): string {
    const directory = dirname(path);
    let real = this.realDirectories.get(directory);
    if (real === undefined) {
      real = realPath(directory);
      this.realDirectories.set(directory, real);
    }
    return join(real, basename(path));
  }

  /** For a name that has been read: the file that it links to, or else the name itself. */
  targetOf(name: string): string {
    return this.linkTargets.get(name) ?? name;
  }

  private entryAt(path: string): ReturnType<typeof readEntry> {
    const override = this.overrides.get(path);
    if (override === undefined) return readEntry(path);
    if (override === null) return undefined;
    const bytes = typeof override.content === 'string' ? this.readBlob?.(override.content, path) : override.content;
    return bytes && override.link ? { link: Buffer.from(bytes).toString() } : bytes;
  }
}
