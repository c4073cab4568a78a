import { basename } from 'node:path';
import type { Snapshot } from '../../files/snapshot.js';
import { type FileSummary, summarize } from '../../schema/catalog/summary.js';
import { readBindingFile } from './binding-files.js';
import { type Cache, digest } from './cache.js';
import { CHANGED_MEANWHILE, schemaKeeper } from './compiled-files.js';
import { SecondReader } from './second-reader.js';
import type { Stamps } from './stamps.js';

/** Until this many files differ from what is cached of a directory, they are read each time and that is left as it is. */
const MOST_STALE = 20;

/** What is known of the files under one `--schemas` path. Of those that are as they were, none is read or parsed. */
export class FileRecords {
  readonly digests: string[];
  /** The files that could not be read. The next run may well succeed, although their stamps are the same. */
  readonly unread = new Set<number>();
  /** What was read for a digest, and may be needed for a summary. */
  private readonly contents = new Map<number, Uint8Array | string>();

  constructor(
    private readonly top: string,
    private readonly paths: readonly string[],
    stamps: Stamps,
    private readonly files: Snapshot,
    private readonly cache: Cache,
  ) {
    const key = `digests ${top}`;
    const known = new Map<string | undefined, string>(JSON.parse(cache.read(key) ?? '[]'));
    const named = paths.map((path, file) => stamps.of(file)?.concat(path.slice(top.length)));
    this.digests = named.map((stamp, file) => known.get(stamp) ?? this.digestOf(file));
    const settled = named.flatMap((stamp, file) =>
      stamp && !this.unread.has(file) ? [[stamp, this.digests[file]]] : [],
    );
    if (isStale(settled.filter(([stamp]) => !known.has(stamp)).length, known.size))
      cache.write(key, JSON.stringify(settled));
  }

  /** Each schema that it has to parse is put in `schemaCache`. */
  summaries(jobs: number | undefined, schemaCache: Cache | undefined): FileSummary[] {
    const { cache, digests } = this;
    const key = `summaries ${this.top}`;
    // Another checkout has mostly the same files.
    const namesake = `last summaries ${basename(this.top)}`;
    const saved = cache.read(key) ?? cache.read(cache.read(namesake) ?? key);
    const known = new Map<string, FileSummary>(JSON.parse(saved ?? '[]'));
    const unknown = this.paths.filter((_, file) => !known.has(digests[file] ?? ''));
    const second = SecondReader.start(unknown, jobs, schemaCache);
    try {
      const summaries = digests.map(
        (it, file) => known.get(it) ?? second?.summaryOf(it) ?? this.summaryOf(file, schemaCache),
      );
      if (isStale(unknown.length, known.size)) {
        cache.write(key, JSON.stringify(summaries.map((summary, file) => [digests[file], summary])));
        cache.write(namesake, key);
      }
      return summaries;
    } finally {
      second?.stop();
    }
  }

  private digestOf(file: number): string {
    const content = readBindingFile(this.paths[file] ?? '', this.files);
    this.contents.set(file, content);
    if (typeof content === 'string') this.unread.add(file);
    return digest(content);
  }

  private summaryOf(file: number, schemaCache: Cache | undefined): FileSummary {
    if (!this.contents.has(file) && this.digestOf(file) !== this.digests[file]) throw new Error(CHANGED_MEANWHILE);
    const content = this.contents.get(file) ?? '';
    if (typeof content === 'string') return { kind: 'broken', reason: content, offset: 0 };
    return summarize(content, schemaKeeper(schemaCache, this.digests[file] ?? ''));
  }
}

function isStale(unknown: number, known: number): boolean {
  return unknown > Math.min(MOST_STALE, known / MOST_STALE);
}
