import { dirname } from 'node:path';
import { type DiskEntry, statOf, targetOfLink } from './disk.js';
import { Snapshot } from './snapshot.js';

/** The content of the files that an editor has open, by real path. */
export type Buffers = ReadonlyMap<string, Uint8Array>;

/** A snapshot that notes what it is asked for, found or not, and so can tell when a check is out of date. */
export class TrackedFiles extends Snapshot {
  /** The buffer that stood for each path, or else its stamp. */
  private readonly seen = new Map<string, unknown>();
  private readonly directories = new Map<string, boolean>();
  private readonly links = new Set<string>();

  /** The files that it was asked for, and the links to directories on the way to them. */
  get paths(): string[] {
    return [...this.seen.keys(), ...this.links];
  }

  /** The paths that would now give something else. */
  changed(buffers: Buffers): string[] {
    const files = [...this.seen].filter(([path, state]) => state !== (buffers.get(path) ?? stampOf(path)));
    const directories = [...this.directories].filter(([path, wasOne]) => wasOne !== super.isDirectory(path));
    return [...files, ...directories].map(([path]) => path);
  }

  override replace(name: string, content: Uint8Array | undefined): void {
    super.replace(name, content);
    this.seen.delete(name);
  }

  /** A check must not come to depend on every board of the tree. */
  override forSearch(): Snapshot {
    return new Snapshot(this.overrides);
  }

  override has(path: string): boolean {
    this.note(this.nameOf(path));
    return super.has(path);
  }

  override isDirectory(path: string): boolean {
    const isOne = super.isDirectory(path);
    if (!this.directories.has(path)) this.directories.set(path, isOne);
    return isOne;
  }

  protected override resolveLinks(directory: string): string {
    const real = super.resolveLinks(directory);
    for (let path = directory; real !== directory && path !== dirname(path); path = dirname(path)) {
      if (targetOfLink(path) !== undefined) this.links.add(this.nameOf(path));
    }
    return real;
  }

  protected override entryAt(path: string, name: string): DiskEntry | undefined {
    this.note(path);
    return super.entryAt(path, name);
  }

  private note(path: string): void {
    if (!this.seen.has(path)) this.seen.set(path, this.overrides.get(path) ?? stampOf(path));
  }
}

/** Changes when the file on the disk does. Empty if there is none. */
export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : '';
}
