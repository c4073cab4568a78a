import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { type FileContent, type FileReader, UnreadableFile } from '../../source/reader.js';
import { LINK_LOOP, readEntry, realPath } from './disk.js';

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

/** The disk, with some files replaced: by standard input, or by what a git revision or the index holds. */
export class Snapshot implements FileReader {
  private readonly realDirectories = new Map<string, string>();
  private readonly linkTargets = new Map<string, string>();

  constructor(
    readonly overrides: Overrides = new Map(),
    private readonly readBlob?: BlobReader,
  ) {}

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
