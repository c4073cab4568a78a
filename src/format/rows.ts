import type { Lexeme } from '../syntax/lexer.js';
import type { SyntaxElement } from '../syntax/tree.js';
import { columnAfter, indentOf, isFirstOnLine, WIDEST_COLUMN } from './columns.js';
import { codeFrom, firstLexemeOf, isAside, lexemesIn, numberInCells } from './elements.js';
import type { Page, Placed } from './page.js';
import { movedWith } from './parts.js';

/** Where the lines of a list start, before and after. */
interface Columns {
  oldColumn: number;
  column: number;
}

/** The lines over which a list runs: the parts of a value after its `=`, or the cells after a `<`. */
export class ListRows {
  /** Its first item is not on the line that opens it. */
  readonly isHanging: boolean;
  /** Its lines start with numbers that end in one column, so their indentation is padding. */
  readonly isRightAligned: boolean;
  /** It follows another entry on its line, and was broken where that line was full. */
  private readonly isWrapped: boolean;
  private readonly opener: Placed;
  /** The first lexeme of the line that opens it. */
  private readonly lineStart: Placed;
  /** Set if its lines are indented, rather than aligned with its first item. */
  private readonly indented: Columns | undefined;
  private first: Placed | undefined;
  /** The first `<` or string of a value, which need not be its first part. */
  private firstEntry: Placed | undefined;
  /** After `= <` and a line break there is nothing to align with. */
  private hasBlocks = false;

  /** The opener must be what was placed last. An entry that `isOneOfMany` may go on further right than the next. */
  constructor(
    private readonly page: Page,
    items: readonly SyntaxElement[],
    private readonly isOneOfMany = false,
  ) {
    const opener = page.last as Placed;
    this.opener = opener;
    this.lineStart = page.lineStart ?? opener;
    const starts = items.filter(startsRow);
    this.isHanging = items.slice(0, codeFrom(items, 0) + 1).some((it) => isFirstOnLine(firstLexemeOf(it)));
    this.isWrapped = !this.isHanging && !opener.startsLine && page.placed.at(-2)?.text === ',';
    this.isRightAligned = areRightAligned(
      this.isHanging ? starts : [...items.slice(0, 1), ...starts],
      opener.oldColumn + 1,
    );
    // Entries go under the first, however long they are.
    if (opener.text === '=' && !this.isHanging) return;
    const room = WIDEST_COLUMN - widestRowOf(items);
    const indented = this.indentedColumns(starts.map(firstLexemeOf), room);
    const aligned = opener.column + 1;
    const savesRoom = aligned > room && aligned >= indented.column + page.indentation.step;
    this.indented = this.isHanging || savesRoom ? indented : undefined;
  }

  /** Is told of each item once it is placed. For `<...>`, `isBlock` says that its cells start on a later line. */
  note(item: Placed, isBlock = false): void {
    this.first ??= item;
    if (this.firstEntry || this.isHanging || !isEntry(item.lexeme)) return;
    this.firstEntry = item;
    this.hasBlocks = isBlock;
  }

  /** For an item that starts a line. */
  columnOf(lexeme: Lexeme): number {
    const { page, indented, isRightAligned, isOneOfMany, firstEntry } = this;
    const indent = indentOf(lexeme) ?? 0;
    if (this.hasBlocks || isPunctuation(lexeme)) return movedWith(page, this.lineStart, indent);
    if (this.isWrapped) return movedWith(page, indent > this.opener.oldColumn ? this.opener : this.lineStart, indent);
    if (firstEntry && isEntry(lexeme) && !isRightAligned) return firstEntry.column;
    const { oldColumn, column } = this.columns;
    if (indent === oldColumn) return column;
    const hasOffset = isRightAligned || (indented ? lexeme.kind === 'number' : isOneOfMany && indent > oldColumn + 1);
    if (hasOffset) return Math.max(page.indentation.margin, column + indent - oldColumn);
    return Math.max(column, this.cellAbove(indent)?.column ?? 0);
  }

  /** For a `>` that starts a line. */
  columnOfCloser(closer: Lexeme): number {
    const under = [this.columns, this.opener].find(({ oldColumn }) => oldColumn === indentOf(closer));
    return indentOf(closer) === this.lineStart.oldColumn || !under ? this.lineStart.column : under.column;
  }

  /** For a comment that starts a line. It moves with the code that it stood above or below, or else with the property. */
  columnOfComment(comment: Lexeme, next: Lexeme | undefined): number {
    const indent = indentOf(comment) ?? 0;
    if (next && indent === indentOf(next) && !isPunctuation(next)) return this.columnOf(next);
    const under = [this.columns, this.page.lineStart].find((it) => it?.oldColumn === indent);
    return under?.column ?? movedWith(this.page, this.lineStart, indent);
  }

  private get columns(): Columns {
    return this.indented ?? this.first ?? this.opener;
  }

  /** An entry that is too long for a line may go on under one of its later cells. */
  private cellAbove(oldColumn: number): Placed | undefined {
    const { first, opener, page } = this;
    const above = opener.text === '=' || oldColumn < this.columns.oldColumn ? undefined : page.at(oldColumn);
    const isLaterCell = above && first && above.lexeme.start > first.lexeme.start;
    return isLaterCell && !above.startsLine && !isAside(above.lexeme) ? above : undefined;
  }

  /** How far such a list is indented is the author's choice, unless its property had to move. */
  private indentedColumns(starts: readonly Lexeme[], room: number): Columns {
    const { lineStart, page } = this;
    const indents = starts.map((it) => indentOf(it) ?? 0).sort((a, b) => a - b);
    const hasNumbers = this.isRightAligned || starts.some(({ kind }) => kind === 'number');
    const oldColumn = indents[hasNumbers ? 0 : (indents.length - 1) >> 1] ?? -1;
    const usual = lineStart.column + page.indentation.step;
    const isDump = this.isHanging && hasNumbers && indents.at(-1) === page.indentation.margin;
    const isDeliberate = oldColumn > lineStart.column || ((oldColumn === lineStart.column || isDump) && usual > room);
    return { oldColumn, column: isDeliberate && lineStart.column === lineStart.oldColumn ? oldColumn : usual };
  }
}

function startsRow(item: SyntaxElement): boolean {
  const lexeme = firstLexemeOf(item);
  return isFirstOnLine(lexeme) && !isAside(lexeme) && !isPunctuation(lexeme);
}

function isEntry({ kind, text }: Lexeme): boolean {
  return kind === 'string' || text === '<';
}

function isPunctuation({ text }: Lexeme): boolean {
  return /^[>\];,]$/.test(text);
}

/** Roughly, since it must not depend on white space that the layout changes. The first line does not count. */
function widestRowOf(items: readonly SyntaxElement[]): number {
  let widest = 0;
  let width = -Infinity;
  for (const item of items) {
    if (isFirstOnLine(firstLexemeOf(item))) width = 0;
    if (item.kind === 'directive') continue;
    for (const { kind, text } of lexemesIn(item))
      width +=
        kind === 'mark' ? text.length : (kind === 'comment' ? text.replace(/\s+/g, ' ').trimEnd() : text).length + 1;
    widest = Math.max(widest, width);
  }
  return widest;
}

/** `start` is the column at which the gap of the first begins. */
export function areRightAligned(items: readonly SyntaxElement[], start: number): boolean {
  if (!items.every(isNumeric)) return false;
  const ends = new Set(items.map((it) => columnAfter(firstLexemeOf(it).gap, start) + it.end - it.start));
  return ends.size === 1 && new Set(items.map((it) => it.end - it.start)).size > 1;
}

/** `1`, `<1>`, or `"-1"` as in a mount matrix. */
function isNumeric(item: SyntaxElement): boolean {
  if (item.kind === 'string') return /^"-?[\d.]+"$/.test(item.text);
  return item.kind === 'number' || numberInCells(item)?.gap === '';
}
