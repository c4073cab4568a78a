/** A place in a file, as users see it. Lines and columns count from 1; `endColumn` is just past the last character. */
export interface Location {
  /** Absolute, unless a line marker names it relative to the working directory. */
  file: string;
  /** Null in a compiled tree, which has no lines. */
  range: Range | null;
}

export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** The text of `line`, for code frames. */
  lineText: string;
}

/** Something that spans point into: a file, a board's preprocessed text, or a blob. */
export interface Origin {
  /** Orders origins that end up in one tree: 0 for a board, then 1, 2, ... for the overlays applied to it. */
  readonly layer: number;
  /** For the origin of one top-level statement: its index in the board, which orders it within the layer. */
  readonly statement?: number;
  locate(start: number, end: number): Location;
  /** The same stretch of the file that it was read from. Undefined if no file has it as it is, as within a macro. */
  inFile?(start: number, end: number): FileSpan | undefined;
  /** The uses of macros that supply some of a stretch. Those within another macro or its arguments are not known. */
  macrosIn?(start: number, end: number): MacroSpan[];
}

/** The expansion of a macro. */
export interface MacroSpan extends Span {
  readonly macro: string;
  /** Its use, in the file. */
  readonly written: Span;
}

/** A stretch of a file's own text, in which every line ends in "\n". */
export interface FileSpan extends Span {
  readonly origin: Origin & { readonly text: string; readonly lineEnd: string };
}

/** A stretch of an origin. It is cheap to make; lines and columns are worked out only for findings. */
export interface Span {
  readonly origin: Origin;
  readonly start: number;
  readonly end: number;
}

export function locate(span: Span): Location {
  return span.origin.locate(span.start, span.end);
}

export function inFile(span: Span): FileSpan | undefined {
  return span.origin.inFile?.(span.start, span.end);
}

export function macrosIn(span: Span): MacroSpan[] {
  return span.origin.macrosIn?.(span.start, span.end) ?? [];
}

/** Negative if `a` was written before `b`, in the order in which the board is read. */
export function compareSpans(a: Span, b: Span): number {
  return (
    a.origin.layer - b.origin.layer || (a.origin.statement ?? -1) - (b.origin.statement ?? -1) || a.start - b.start
  );
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.origin === inner.origin && outer.start <= inner.start && inner.end <= outer.end;
}

/** Of definitions that conflict, the one written last is the one that the user would change. */
export function writtenLast<T extends { span: Span }>(first: T, ...others: T[]): T {
  return others.reduce((last, item) => (compareSpans(item.span, last.span) > 0 ? item : last), first);
}
