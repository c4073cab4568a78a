import type { Lexeme } from '../syntax/lexer.js';
import { isPhrase, type Phrase, type SyntaxElement } from '../syntax/tree.js';
import { isFirstOnLine } from './columns.js';
import { continueComment, continuesComment } from './comments.js';
import { codeFrom, firstLexemeOf, isAside, isMark, numberInCells } from './elements.js';
import type { Page, Placed } from './page.js';
import { mayBeArguments, placeBrackets, placeDirective, placeNumber } from './parts.js';
import { areRightAligned, ListRows } from './rows.js';

/** The bound keeps a huge node from taking quadratic time. */
const MOST_SIBLINGS = 100;

/** What the layout of `<...>` has to know about the value that it is in. */
interface Entries {
  areMany: boolean;
  /** The space after each `<` makes their first numbers end in one column. */
  arePadded: boolean;
}

/** Places what follows the `=` of a property, up to its `;`. Line breaks stay where they are. */
export function placeValue(
  page: Page,
  property: Phrase,
  elements: readonly SyntaxElement[],
  siblings: readonly SyntaxElement[],
): void {
  const rows = hasLines(elements) ? new ListRows(page, elements) : undefined;
  const entries = entriesAmong(elements);
  entries.arePadded ||= isPaddedLikeSibling(property, siblings);
  placeList(page, elements, rows, (element, previous) => {
    const lexeme = firstLexemeOf(element);
    const isJoined = isMark(element, ';') && !(previous && isAside(previous));
    const placed =
      rows && isFirstOnLine(lexeme) && !isJoined
        ? page.onLine(lexeme, rows.columnOf(lexeme))
        : placeInLine(page, property, lexeme, previous);
    const isBlock = (element.kind === 'cells' || element.kind === 'bytes') && placeCells(page, element, entries);
    rows?.note(placed, isBlock);
  });
}

function hasLines(elements: readonly SyntaxElement[]): boolean {
  return elements.some((it) => isFirstOnLine(firstLexemeOf(it)));
}

/** Takes care of asides, brackets and numbers, and leaves the first lexeme of each item to `placeItem`. */
function placeList(
  page: Page,
  elements: readonly SyntaxElement[],
  rows: ListRows | undefined,
  placeItem: (element: SyntaxElement, previous: SyntaxElement | undefined) => void,
): void {
  let code = -1;
  for (let index = 0; index < elements.length; index++) {
    const element = elements[index] as SyntaxElement;
    const previous = elements[index - 1];
    if (code < index) code = codeFrom(elements, index);
    if (element.kind === 'comment') placeComment(page, element, rows, elements[code]);
    else if (isPhrase(element) && element.kind === 'directive') placeDirective(page, element, 'kept');
    else placeItem(element, previous);
    if (element.kind === 'number') placeNumber(page, element);
    else if (element.kind === 'call' || element.kind === 'expression')
      placeBrackets(page, element, mayBeArguments(element, previous));
  }
}

function placeComment(page: Page, comment: Lexeme, rows: ListRows | undefined, next: SyntaxElement | undefined): void {
  const code = next && firstLexemeOf(next);
  if (!rows || !isFirstOnLine(comment)) page.keep(comment);
  else if (continuesComment(page, comment, code)) continueComment(page, comment);
  else page.onLine(comment, rows.columnOfComment(comment, code));
}

/** For a part of a value, or a comma, that does not start a line. */
function placeInLine(page: Page, { head }: Phrase, lexeme: Lexeme, previous: SyntaxElement | undefined): Placed {
  if (!previous) return page.after(lexeme, ' ');
  if (isAside(previous)) return page.keep(lexeme);
  if (lexeme.text === ',' || lexeme.text === ';') return page.after(lexeme, '');
  const before = firstLexemeOf(previous).gap;
  // Padding that stood before a comma goes after it, so that the next column stays straight.
  if (isMark(previous, ',') && page.last?.gap === '' && lexeme.gap === ' ' && /^ {2,}$/.test(before))
    return page.after(lexeme, before);
  // The names of a bank's lines are often packed, so that each row has eight.
  const isPacked = before === '' && head?.text.endsWith('line-names');
  const needsSpace = isMark(previous, ',') ? !isPacked : lexeme.text === '<';
  return lexeme.gap === '' && needsSpace ? page.after(lexeme, ' ') : page.keep(lexeme);
}

/** Places all of `<...>` or `[...]` but its opener. Returns whether its cells start on a later line. */
function placeCells(page: Page, { kind, children }: Phrase, entries: Entries): boolean {
  const elements = children.slice(1);
  const rows = hasLines(elements) ? new ListRows(page, elements, entries.areMany) : undefined;
  const closer = elements.at(-1);
  const respellsBytes = kind === 'bytes' && elements.every((it) => it.kind !== 'name' || !/[A-Z]/.test(it.text));
  placeList(page, elements, rows, (element, previous) => {
    const lexeme = firstLexemeOf(element);
    const isAtEdge = previous ? element === closer && !isAside(previous) : !entries.arePadded && !rows?.isRightAligned;
    let placed: Placed;
    if (rows && isFirstOnLine(lexeme))
      placed = page.onLine(lexeme, element === closer ? rows.columnOfCloser(lexeme) : rows.columnOf(lexeme));
    else placed = isAtEdge && kind === 'cells' ? page.after(lexeme, '') : page.keep(lexeme);
    rows?.note(placed);
    // `AB` may be a macro, and half a string of bytes in lower case would look worse than none.
    if (respellsBytes && /^\d[\dA-F]*$/i.test(lexeme.written)) page.respell(lexeme.written.toLowerCase());
  });
  return rows?.isHanging ?? false;
}

function entriesAmong(elements: readonly SyntaxElement[]): Entries {
  const firsts: Lexeme[] = [];
  for (const it of elements) if (it.kind === 'cells') firsts.push(firstLexemeOf(it.children[1] as SyntaxElement));
  const hasPadding = firsts.some(({ gap }) => gap !== '') && !firsts.some(isFirstOnLine);
  return { areMany: firsts.length > 1, arePadded: hasPadding && areRightAligned(firsts, 0) };
}

/** A minimum is often padded to the width of its maximum, so that their digits stand under one another. */
function isPaddedLikeSibling(property: Phrase, siblings: readonly SyntaxElement[]): boolean {
  const own = soleNumberOf(property);
  if (!own?.gap || !/^ +$/.test(own.gap)) return false;
  return siblings.slice(0, MOST_SIBLINGS).some((it) => {
    const other = isPhrase(it) && it.head?.text.length === property.head?.text.length && soleNumberOf(it);
    return other && other.gap === '' && other.text.length === own.gap.length + own.text.length;
  });
}

function soleNumberOf({ children }: Phrase): Lexeme | undefined {
  return children.length === 4 ? numberInCells(children[2] as SyntaxElement) : undefined;
}
