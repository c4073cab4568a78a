import type { Bytes } from '../source/bytes.js';
import { bisect } from '../source/collections.js';
import type { SourceFile } from '../source/source-file.js';
import type { FileSpan, Location, Origin, Range } from '../source/span.js';

const SPLICE = /\\[ \t]*\n/g;

/** A file as cpp sees it: continued lines are joined, and line markers rename and renumber what follows them. */
export class SplicedFile implements Origin {
  readonly layer = 0;
  readonly text: Bytes;
  /** Offsets in `text` at which a continuation was cut, and how many bytes were cut up to there. */
  private readonly cuts = [0];
  private readonly cutBytes = [0];
  private readonly markerStarts = [0];
  private readonly markers: { file: string | undefined; lineShift: number }[];

  constructor(readonly source: SourceFile) {
    this.markers = [{ file: undefined, lineShift: 0 }];
    let cut = 0;
    this.text = source.text.replace(SPLICE, (splice: string, at: number) => {
      this.cuts.push(at - cut);
      cut += splice.length;
      this.cutBytes.push(cut);
      return '';
    });
  }

  /** Says that the line after the one that ends at `end` is `line` of `file`. */
  addMarker(end: number, line: number, file: string | undefined): void {
    const lineShift = line - this.source.lineAt(this.sourceOffset(end)) - 1;
    this.markerStarts.push(end + 1);
    this.markers.push({ file: file ?? this.markers.at(-1)?.file, lineShift });
  }

  locate(start: number, end: number): Location & { range: Range } {
    const sourceStart = this.sourceOffset(start);
    const { range, file: own } = this.source.locate(
      sourceStart,
      end > start ? this.sourceOffset(end - 1) + 1 : sourceStart,
    );
    const { file = own, lineShift = 0 } = this.markers[bisect(this.markerStarts, (at) => at <= start)] ?? {};
    if (lineShift === 0) return { file, range };
    const line = Math.max(1, range.line + lineShift);
    return { file, range: { ...range, line, endLine: line + range.endLine - range.line } };
  }

  /** A file with line markers is the output of a build, so an edit there would not last. */
  inFile(start: number, end: number): FileSpan | undefined {
    if (this.markers.length > 1) return undefined;
    const from = this.sourceOffset(start);
    return this.source.inFile(from, end > start ? this.sourceOffset(end - 1) + 1 : from);
  }

  private sourceOffset(offset: number): number {
    return offset + (this.cutBytes[bisect(this.cuts, (cut) => cut <= offset)] ?? 0);
  }
}
