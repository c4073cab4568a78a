import type { Snapshot } from '../files/snapshot.js';
import { LIMITS } from '../source/limits.js';
import { type FileContent, type FileReader, ifReadable } from '../source/reader.js';
import { digest } from './bindings/cache.js';

/** Reads files, and keeps what stands for each as it was read: its content and where its links lead, or its absence. */
export class Fingerprints implements FileReader {
  /** Null for a file that could not be read, or that has changed between two readings. */
  private readonly known = new Map<string, string | null>();
  /** By name, the plain files that have been read for their fingerprints alone. */
  private readonly unused = new Map<string, FileContent>();

  constructor(private readonly files: Snapshot) {}

  /** The real paths of all that it was asked for. */
  get paths(): string[] {
    const names = [...this.known.keys()].map((path) => this.files.nameOf(path));
    return [...names, ...names.map((name) => this.files.targetOf(name))];
  }

  read(path: string): FileContent | undefined {
    const earlier = this.known.get(path);
    this.known.set(path, null);
    const content = this.takeUnused(this.files.nameOf(path)) ?? this.files.read(path);
    const found = content ? digest(`${content.path}\0${this.files.targetOf(content.path)}\0`, content.bytes) : '';
    if (earlier === undefined || earlier === found) this.known.set(path, found);
    return content;
  }

  whyMissing(path: string): string | undefined {
    return this.files.whyMissing(path);
  }

  /** Undefined if nothing can vouch for the file. */
  of(path: string): string | undefined {
    const known = this.known.get(path);
    if (known !== undefined) return known ?? undefined;
    const content = ifReadable(() => this.read(path));
    const isPlain =
      content && content.bytes.length <= LIMITS.fileBytes && this.files.targetOf(content.path) === content.path;
    if (isPlain) this.unused.set(content.path, content);
    return this.known.get(path) ?? undefined;
  }

  /** Spares the next reader of a file a second reading. */
  takeUnused(name: string): FileContent | undefined {
    const content = this.unused.get(name);
    this.unused.delete(name);
    return content;
  }

  forget(hasChanged: (path: string) => boolean): void {
    for (const path of this.known.keys()) if (hasChanged(path)) this.known.delete(path);
    this.unused.clear();
  }
}
