import { LIMITS } from '../source/limits.js';
import { type FileContent, type FileReader, tooLarge, UnreadableFile } from '../source/reader.js';
import { SourceFile } from '../source/source-file.js';
import { type ScannedFile, scanFile } from './scan.js';
import { LastBoard } from './shared-statements.js';

/** Room for the files that neighbouring boards share, several times over. */
const GENERATION_BYTES = 3 * 2 ** 20;
const ENTRY_BYTES = 200;

/**
 * Reads and scans each file once for all the boards that include it. Memory stays flat: when the newer of two
 * generations is full, the older one is dropped, and with it every file that no recent board used.
 */
export class Sources {
  private newer = new Map<string, ScannedFile | null>();
  private older = new Map<string, ScannedFile | null>();
  private newerBytes = 0;

  constructor(
    private readonly reader: FileReader,
    readonly lastBoard = new LastBoard(),
  ) {}

  /** Undefined if there is no such file; throws `UnreadableFile` if it cannot be read. */
  open(path: string): ScannedFile | undefined {
    let file = this.newer.get(path);
    if (file === undefined) {
      file = this.older.get(path);
      if (file === undefined) file = this.scan(path);
      this.keep(path, file);
    }
    return file ?? undefined;
  }

  /** Makes known a source that is no file. */
  add(source: SourceFile): void {
    this.keep(source.path, scanFile(source));
  }

  /** Drops what it knows of the files whose content is no longer the same. */
  forget(hasChanged: (path: string) => boolean): void {
    for (const known of [this.newer, this.older]) {
      for (const path of known.keys()) if (hasChanged(path)) known.delete(path);
    }
  }

  /** A file's bytes as they are, for blobs and `/incbin/`. */
  read(path: string, limit: number = LIMITS.fileBytes): FileContent | undefined {
    const content = this.reader.read(path);
    if (content && content.bytes.length > limit) {
      throw new UnreadableFile(path, tooLarge(limit));
    }
    return content;
  }

  whyMissing(path: string): string | undefined {
    return this.reader.whyMissing?.(path);
  }

  private scan(path: string): ScannedFile | null {
    const content = this.read(path);
    return content ? scanFile(new SourceFile(content.path, content.bytes)) : null;
  }

  private keep(path: string, file: ScannedFile | null): void {
    if (this.newerBytes > GENERATION_BYTES) {
      this.older = this.newer;
      this.newer = new Map();
      this.newerBytes = 0;
    }
    this.newer.set(path, file);
    this.newerBytes += ENTRY_BYTES + (file?.origin.text.length ?? 0);
  }
}
