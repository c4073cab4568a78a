import type { Bytes } from '../source/bytes.js';
import { bisect, copyWith } from '../source/collections.js';
import { LIMITS } from '../source/limits.js';
import type { FileSpan, Location, MacroSpan, Origin } from '../source/span.js';
import { mebibytes } from '../source/words.js';
import { LimitExceeded } from './faults.js';
import { needsGap } from './spelling.js';

export interface TextOrigin extends Origin {
  readonly text: Bytes;
}

/** Where a stretch of the board's text came from. */
interface Segment {
  origin: Origin;
  start: number;
  end: number;
  /** It is a macro's expansion, so every part of it stands for the whole of the macro's use. */
  expanded: boolean;
  macro: string | undefined;
  /** Of its text in the board. */
  length: number;
}

/** The one text that the parser reads, with the way back to the files. */
export class BoardText implements TextOrigin {
  private readonly segments: Segment[] = [];
  private readonly segmentStarts: number[] = [];
  private chunks: Bytes[] = [];
  private length = 0;
  private atSeam = false;

  /** `main` is blamed for what has no other place, such as an empty file. */
  constructor(
    readonly layer: number,
    private readonly main: Origin,
  ) {}

  get text(): Bytes {
    if (this.chunks.length > 1) this.chunks = [this.chunks.join('')];
    return this.chunks[0] ?? '';
  }

  copy(origin: TextOrigin, start: number, end: number): void {
    if (end > start)
      this.append(origin.text.slice(start, end), {
        origin,
        start,
        end,
        expanded: false,
        macro: undefined,
        length: end - start,
      });
  }

  /** Adds what the macro used between `start` and `end` expands to. */
  insert(text: Bytes, origin: Origin, start: number, end: number, macro?: string): void {
    this.atSeam = true;
    if (text !== '') this.append(text, { origin, start, end, expanded: true, macro, length: text.length });
    this.atSeam = true;
  }

  /** Keeps a last line without a newline, which may be a comment, apart from what comes next. */
  endLine(): void {
    this.chunks.push('\n');
    this.length++;
  }

  locate(start: number, end: number): Location {
    const first = bisect(this.segmentStarts, (at) => at <= start);
    const last = bisect(this.segmentStarts, (at) => at <= Math.max(start, end - 1));
    const segment = this.segments[first];
    if (!segment) return this.main.locate(0, 0);
    const from = segment.expanded ? segment.start : this.offsetIn(first, start);
    // A span that runs into another file ends with its first segment.
    const to = this.segments[last]?.origin === segment.origin ? this.offsetIn(last, end) : segment.end;
    return segment.origin.locate(from, Math.max(from, to));
  }

  /** A stretch may hold whole uses of macros, and an empty one may follow one. Neither end may lie within one. */
  inFile(start: number, end: number): FileSpan | undefined {
    const last = bisect(this.segmentStarts, (at) => at < end);
    const first = start < end ? bisect(this.segmentStarts, (at) => at <= start) : last;
    const [from, to] = [this.segments[first], this.segments[last]];
    if (!from || !to || from.origin !== to.origin || from.start > to.start) return undefined;
    const followsMacro = start === end && end === (this.segmentStarts[last] ?? 0) + to.length;
    if ((from.expanded || to.expanded) && !followsMacro) return undefined;
    return from.origin.inFile?.(this.offsetIn(first, start), this.offsetIn(last, end));
  }

  macrosIn(from: number, to: number, origin: Origin = this): MacroSpan[] {
    const uses: MacroSpan[] = [];
    for (let index = bisect(this.segmentStarts, (at) => at <= from); ; index++) {
      const [written, start = to] = [this.segments[index], this.segmentStarts[index]];
      if (!written || start >= to) return uses;
      if (written.macro) uses.push({ origin, start, end: start + written.length, macro: written.macro, written });
      else if (written.origin instanceof BoardText && !written.expanded) {
        // `/include/` and strings over several lines take a second pass, which copies the text of the first.
        const [first, last] = [this.offsetIn(index, from), this.offsetIn(index, to)];
        const shift = start - written.start;
        for (const use of written.origin.macrosIn(first, last))
          uses.push(copyWith(use, { origin, start: use.start + shift, end: use.end + shift }));
      }
    }
  }

  /** Whether a stretch of another text stands at `at` too, and comes from the same places in the same files. */
  repeats(at: number, other: BoardText, start: number, length: number): boolean {
    if (this.text.slice(at, at + length) !== other.text.slice(start, start + length)) return false;
    let mine = bisect(this.segmentStarts, (it) => it <= at);
    let theirs = bisect(other.segmentStarts, (it) => it <= start);
    for (; (other.segmentStarts[theirs] ?? Infinity) < start + length; mine++, theirs++) {
      const isAligned = this.segmentStarts[mine] === (other.segmentStarts[theirs] ?? 0) - start + at;
      if (!isAligned || !isSame(this.segments[mine], other.segments[theirs])) return false;
    }
    return true;
  }

  private offsetIn(index: number, offset: number): number {
    const { start = 0, end = 0, expanded } = this.segments[index] ?? {};
    return expanded ? end : Math.min(end, start + Math.max(0, offset - (this.segmentStarts[index] ?? 0)));
  }

  private append(text: Bytes, segment: Segment): void {
    if (this.atSeam && needsGap(this.chunks[this.chunks.length - 1] ?? '', text)) {
      this.chunks.push(' ');
      this.length++;
    }
    this.atSeam = false;
    this.segments.push(segment);
    this.segmentStarts.push(this.length);
    this.chunks.push(text);
    this.length += text.length;
    if (this.length > LIMITS.boardBytes || this.segments.length > LIMITS.sourceItems) {
      const size = this.length > LIMITS.boardBytes ? mebibytes(LIMITS.boardBytes) : `${LIMITS.sourceItems} pieces`;
      throw new LimitExceeded(segment, `with its includes and macros the board has more than ${size} of text`);
    }
  }
}

function isSame(a: Segment | undefined, b: Segment | undefined): boolean {
  if (!a || !b) return false;
  const isSamePlace = a.origin === b.origin && a.start === b.start && a.end === b.end;
  return isSamePlace && a.expanded === b.expanded && a.macro === b.macro && a.length === b.length;
}
