import { bisect, obtain } from '../source/collections.js';
import type { Lexeme } from '../syntax/lexer.js';
import { columnAfter, type Indentation, lineEndsIn, linesAndEnds, padding } from './columns.js';
import type { LineTest } from './line-ranges.js';

/** A lexeme, with where it was and where it goes. */
export interface Placed {
  readonly lexeme: Lexeme;
  /** The line that it started on. */
  readonly line: number;
  readonly oldColumn: number;
  column: number;
  gap: string;
  text: string;
  readonly startsLine: boolean;
  /** It is a comment that follows code on its line, or that goes on with such a one. */
  isTrailing: boolean;
  /** A comment has turned formatting off for it. */
  readonly isFrozen: boolean;
}

/** Whether a blank line comes before a line: never, if one did, or always. There is never more than one. */
export type Blank = 'none' | 'kept' | 'one';

/** No table has more, and the bound keeps huge lines from taking quadratic time. */
const MOST_COLUMNS = 200;

/** Takes the lexemes of a text in order, each with the white space that it should have, and changes only what it may. */
export class Page {
  readonly placed: Placed[] = [];
  isFrozen = false;
  /** Nothing more needs to be placed. */
  isDone = false;
  private line = 0;
  private oldColumn = 0;
  private column = 0;
  /** Indexes in `placed`. */
  private lineStartsAt = 0;
  private lineAboveStartsAt = 0;
  private readonly usualGaps = new Map<number, string>();

  constructor(
    readonly indentation: Indentation,
    private readonly lineEnd: string,
    readonly mayEdit: LineTest,
    private readonly stopsAtChange: boolean,
  ) {}

  get last(): Placed | undefined {
    return this.placed[this.placed.length - 1];
  }

  /** The first on the present line. */
  get lineStart(): Placed | undefined {
    return this.placed[this.lineStartsAt];
  }

  /** What started at an old column of the present line. */
  at(oldColumn: number): Placed | undefined {
    return this.find(oldColumn, this.lineStartsAt, this.placed.length);
  }

  /** Leaves the white space before it as it is. */
  verbatim(lexeme: Lexeme): Placed {
    return this.put(lexeme, lexeme.gap);
  }

  /** For a lexeme within a line, whose distance is the author's choice. The column of a table stays straight. */
  keep(lexeme: Lexeme): Placed {
    const { gap } = lexeme;
    if (!gap.includes('\t')) return this.put(lexeme, gap);
    const { usesTabs } = this.indentation;
    const above = this.find(columnAfter(gap, this.oldColumn), this.lineAboveStartsAt, this.lineStartsAt);
    const own = columnAfter(gap, this.column);
    const column = above?.lexeme.gap.includes('\t') && above.column > this.column ? above.column : own;
    const isFine = column === own && usesTabs && !gap.includes(' \t');
    return this.after(lexeme, isFine ? gap : padding(this.column, column, usesTabs));
  }

  /** Puts it on the present line. The lexeme before it must be code. */
  after(lexeme: Lexeme, gap: string): Placed {
    const mayChange = gap !== lexeme.gap && this.mayChange(lexeme) && this.mayEditAll(lineEndsIn(lexeme.gap));
    return this.put(lexeme, mayChange ? gap : lexeme.gap);
  }

  /** Starts a line with it, at a column or with the indentation that it has. */
  onLine(lexeme: Lexeme, column: number | 'as it is', blank: Blank = 'kept'): Placed {
    const { gap } = lexeme;
    if (!this.mayChange(lexeme)) return this.put(lexeme, gap);
    const ends = lineEndsIn(gap);
    const hasBlank = blank === 'one' || (blank === 'kept' && ends > 1);
    const usual = column === 'as it is' ? undefined : this.usualGap(column, hasBlank);
    if (gap === (usual ?? this.usualGap(0, hasBlank))) return this.put(lexeme, gap);
    if (ends === 0) return this.put(lexeme, usual !== undefined && this.mayEdit(this.line) ? usual : gap);
    const indent = usual !== undefined && this.mayEdit(this.line + ends) ? usual : gap;
    return this.put(lexeme, this.lineEndsFor(gap, hasBlank) + linesAndEnds(indent).at(-1));
  }

  /** Another spelling of the last lexeme, of the same width. */
  respell(text: string): void {
    const { last } = this;
    if (last && !this.isFrozen && this.mayEdit(last.line)) last.text = text;
  }

  /** Whether the line below that of the next lexeme may change. */
  mayEditBelow({ gap }: Lexeme): boolean {
    return this.mayEdit(this.line + lineEndsIn(gap) + 1);
  }

  /** A line that is continued with a backslash stays as it is, since cpp joins it before anything else. */
  private mayChange({ gap }: Lexeme): boolean {
    return !this.isFrozen && !gap.includes('\\');
  }

  private mayEditAll(linesAhead: number): boolean {
    for (let ahead = 0; ahead <= linesAhead; ahead++) if (!this.mayEdit(this.line + ahead)) return false;
    return true;
  }

  private usualGap(column: number, hasBlank: boolean): string {
    return obtain(
      this.usualGaps,
      hasBlank ? -1 - column : column,
      () => this.lineEnd.repeat(hasBlank ? 2 : 1) + padding(0, column, this.indentation.usesTabs),
    );
  }

  /** A gap up to its last line end. Each line that stays has the end that it had. */
  private lineEndsFor(gap: string, hasBlank: boolean): string {
    const parts = linesAndEnds(gap);
    const lines = Array.from({ length: parts.length >> 1 }, (_, index) => {
      const isEditable = this.mayEdit(this.line + index);
      return { isEditable, text: `${isEditable ? '' : parts[2 * index]}${parts[2 * index + 1]}` };
    });
    const [end = '', ...blanks] = lines.map(({ text }) => text);
    const fixed = lines.slice(1).filter(({ isEditable }) => !isEditable);
    if (fixed.length > 0 || !hasBlank) return end + fixed.map(({ text }) => text).join('');
    // A new node owes a blank line to an old one that follows it.
    const followsNewNode = this.mayEdit(this.line) && this.placed.at(-2)?.text === '}';
    const added = followsNewNode || this.mayEdit(this.line + 1) ? this.lineEnd : '';
    return end + (blanks[0] ?? added);
  }

  private find(oldColumn: number, from: number, to: number): Placed | undefined {
    const line = this.placed.slice(from, Math.min(to, from + MOST_COLUMNS));
    const found = line[bisect(line, (it) => it.oldColumn <= oldColumn)];
    return found?.oldColumn === oldColumn ? found : undefined;
  }

  private put(lexeme: Lexeme, gap: string): Placed {
    const { written: text } = lexeme;
    const ends = lineEndsIn(lexeme.gap);
    const startsLine = gap === lexeme.gap ? ends > 0 : lineEndsIn(gap) > 0;
    const oldColumn = columnAfter(lexeme.gap, this.oldColumn);
    const column = columnAfter(gap, this.column);
    const { isFrozen } = this;
    const isTrailing = lexeme.kind === 'comment' && !lexeme.startsLine;
    const placed = { lexeme, line: this.line + ends, oldColumn, column, gap, text, startsLine, isTrailing, isFrozen };
    if (startsLine) {
      this.lineAboveStartsAt = this.lineStartsAt;
      this.lineStartsAt = this.placed.length;
    }
    this.placed.push(placed);
    // A comment may yet be moved back.
    if (this.stopsAtChange && gap !== lexeme.gap && lexeme.kind !== 'comment') this.isDone = true;
    const isPlain = lexeme.kind !== 'comment' && lexeme.kind !== 'string' && text.length === lexeme.text.length;
    this.line = placed.line + (isPlain ? 0 : lineEndsIn(text));
    this.oldColumn = isPlain ? oldColumn + text.length : columnAfter(text, oldColumn);
    this.column = isPlain ? column + text.length : columnAfter(text, column);
    return placed;
  }
}
