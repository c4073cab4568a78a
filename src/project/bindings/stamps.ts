import { realPath, statOf } from '../../files/disk.js';
import type { Snapshot } from '../../files/snapshot.js';
import { isIndexedName } from './binding-files.js';
import { digest } from './cache.js';

/** A file changed this recently could change again without its times showing it. */
const SETTLING_MS = 2000;
const FIELDS = 4;

/** The size, times and inode of some files. Every run takes thousands, so they stay numbers. */
export class Stamps {
  private readonly numbers: Float64Array;
  /** The files whose stamps cannot vouch for their content. */
  private readonly unsure = new Set<number>();

  constructor(
    private readonly paths: readonly string[],
    { overrides }: Snapshot,
  ) {
    const settled = Date.now() - SETTLING_MS;
    const mayBeReplaced = [...overrides.keys()].some(isIndexedName);
    this.numbers = new Float64Array(FIELDS * paths.length);
    paths.forEach((path, file) => {
      const stats = overrides.has(path) || (mayBeReplaced && overrides.has(realPath(path))) ? undefined : statOf(path);
      if (!stats?.isFile() || stats.ctimeMs > settled) this.unsure.add(file);
      else this.numbers.set([stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino], FIELDS * file);
    });
  }

  /** Undefined if it cannot vouch for the file's content. */
  of(file: number): string | undefined {
    return this.unsure.has(file) ? undefined : this.numbers.subarray(FIELDS * file, FIELDS * (file + 1)).join(' ');
  }

  /** It covers the paths too. Undefined unless each stamp vouches for its file. */
  ofAll(): string | undefined {
    return this.unsure.size > 0 ? undefined : digest(this.paths.join('\0'), new Uint8Array(this.numbers.buffer));
  }
}
