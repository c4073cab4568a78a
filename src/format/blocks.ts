import { CONTINUES_CONDITIONAL, directiveAt, OPENS_CONDITIONAL } from '../syntax/directives.js';
import type { Lexeme } from '../syntax/lexer.js';
import { isPhrase, type Phrase, type SyntaxElement } from '../syntax/tree.js';
import { columnAfter, indentOf, isFirstOnLine, lineEndsIn } from './columns.js';
import { continueComment, continuesComment, isHeading } from './comments.js';
import { codeFrom, firstLexemeOf, isAside, isMark, lexemesIn, turnsFormattingOff } from './elements.js';
import type { Blank, Page, Placed } from './page.js';
import { movedWith, placeBrackets, placeDirective, placeNumber, placeWithin } from './parts.js';
import { placeValue } from './values.js';

/** cpp knows these too, so at the start of a line `#assert-cells` is no name. */
const RARE_DIRECTIVE = /^#(?:assert|unassert|ident|sccs|import|embed)\b|^#\d/;

/** The statements of a file, or those between the braces of a node. */
interface Block {
  page: Page;
  elements: readonly SyntaxElement[];
  column: number;
  isTop: boolean;
  /** Its statements were indented, so a comment at the margin is there on purpose. */
  wasIndented: boolean;
  /** The first lexeme of the last statement, if that is a property with a value. */
  lastProperty?: Placed | undefined;
}

export function placeFile(page: Page, { children }: Phrase, column: number): void {
  placeBlock({ page, elements: children, column, isTop: true, wasIndented: false });
}

function placeBlock(block: Block): void {
  const { page, elements } = block;
  let previous: Phrase | undefined;
  for (let from = 0; from < elements.length && !page.isDone; ) {
    const to = codeFrom(elements, from);
    const statement = elements[to] as Phrase | undefined;
    const first = statement && firstLexemeOf(statement);
    const asides = elements.slice(from, to);
    const isRow = isRowAt(elements, to);
    const followsRow = isRow && isRowAt(elements, to - 2);
    const needsBlank = statement && previous && !followsRow && isSetApart(block, statement, previous);
    const blank = placeAsides(block, asides, statement, previous ? (needsBlank ? 'one' : 'kept') : 'none');
    if (!statement || !first) return;
    block.lastProperty = undefined;
    if (asides.some(turnsFormattingOff)) freeze(page, statement);
    else if (followsRow || (isRow && isRowAt(elements, to + 2))) placeRow(block, statement, blank);
    else placeStatement(block, statement, first, blank);
    previous = statement;
    from = to + 1;
  }
}

function isSetApart({ isTop }: Block, { kind, head }: Phrase, previous: Phrase): boolean {
  if (kind === 'node') return !isTop || previous.kind !== 'command';
  return kind === 'property' && head?.text === 'status';
}

/** A node on one line, with a comment at its end. Several make a table, whose comments would end up after a lone `};`. */
function isRowAt(elements: readonly SyntaxElement[], index: number): boolean {
  const node = elements[index];
  const comment = elements[index + 1];
  if (node?.kind !== 'node' || comment?.kind !== 'comment' || lineEndsIn(comment.gap) > 0) return false;
  return lexemesIn(node).every((it, at) => (at === 0 ? isFirstOnLine(it) : lineEndsIn(it.gap) === 0));
}

function placeRow({ page, column }: Block, node: Phrase, blank: Blank): void {
  for (const [index, lexeme] of lexemesIn(node).entries()) {
    if (index === 0) page.onLine(lexeme, column, blank);
    else page.keep(lexeme);
  }
}

/** Places what stands between two statements, and returns what the second still needs of the blank line. */
function placeAsides(block: Block, asides: SyntaxElement[], statement: Phrase | undefined, wanted: Blank): Blank {
  if (asides.length === 0) return wanted;
  const { page } = block;
  const next = statement && firstLexemeOf(statement);
  let blank = wanted === 'one' && !lacksBlank(asides, next) ? 'kept' : wanted;
  // What introduces the statement stays with it, below the blank line.
  const introduction = asides.findLastIndex((it) => isPhrase(it) && !OPENS_CONDITIONAL.has(directiveOf(it))) + 1;
  for (const [index, aside] of asides.entries()) {
    const first = firstLexemeOf(aside);
    const own = blank === 'one' && index < introduction ? 'kept' : blank;
    const below = asides[index + 1] ?? statement;
    if (isPhrase(aside)) placeDirective(page, aside, own);
    else if (!isFirstOnLine(first)) page.keep(first);
    else if (continuesComment(page, first, next)) continueComment(page, first);
    else if (next && isHeading(first, below)) page.onLine(first, columnOfHeading(block, first, next, asides), own);
    else if (
      (index === 0 || page.last?.isTrailing) &&
      block.lastProperty &&
      isUnderValue(block.lastProperty, first, next)
    )
      page.onLine(first, movedWith(page, block.lastProperty, indentOf(first) ?? 0)).isTrailing = true;
    else
      page.onLine(first, isCommentedOut(block, first) || isOfDirective(first, below) ? 'as it is' : block.column, own);
    const tookLine = isPhrase(aside) || (isFirstOnLine(first) && !page.last?.isTrailing);
    if (tookLine && own === blank) blank = 'kept';
  }
  return blank;
}

/** The first statement of a later branch of `#if` needs none. */
function lacksBlank(asides: readonly SyntaxElement[], next: Lexeme | undefined): boolean {
  const hasBlank = ({ gap }: Lexeme): boolean => lineEndsIn(gap) > 1;
  const startsBranch = CONTINUES_CONDITIONAL.has(directiveOf(asides.findLast(isPhrase)));
  return !startsBranch && !asides.map(firstLexemeOf).some(hasBlank) && !(next && hasBlank(next));
}

function directiveOf(aside: SyntaxElement | undefined): string {
  return (aside && firstLexemeOf(aside).directive) ?? '';
}

/** Whether a comment has found no room at the end of a property, and stands under its value instead. */
function isUnderValue(property: Placed, comment: Lexeme, next: Lexeme | undefined): boolean {
  const code = Math.max(property.oldColumn, (next && indentOf(next)) ?? 0);
  return lineEndsIn(comment.gap) === 1 && (indentOf(comment) ?? 0) >= code + 'a = '.length;
}

/** A heading moves as far as its property will. */
function columnOfHeading({ page, column }: Block, heading: Lexeme, name: Lexeme, asides: SyntaxElement[]): number {
  const moves = page.mayEditBelow(heading) && !asides.some(turnsFormattingOff);
  return (indentOf(heading) ?? 0) + (moves ? column - (indentOf(name) ?? 0) : 0);
}

/** Code that is switched off by a comment to the left of it still has its own indentation. */
function isCommentedOut({ page, column, wasIndented }: Block, comment: Lexeme): boolean {
  const indent = indentOf(comment);
  if (wasIndented && indent === page.indentation.margin)
    return /^\/\/|^\/\*\t|[;{][ \t]*(?:\*\/)?$/m.test(comment.text);
  const marker = /^\/[*/]\t+/.exec(comment.text)?.[0];
  return marker !== undefined && page.indentation.usesTabs && columnAfter(marker, indent) === column;
}

/** A directive is not indented with the code, so neither is a comment that stands right on top of it. */
function isOfDirective(comment: Lexeme, below: SyntaxElement | undefined): boolean {
  if (below?.kind !== 'directive') return false;
  const directive = firstLexemeOf(below);
  return lineEndsIn(directive.gap) === 1 && indentOf(directive) === indentOf(comment);
}

function freeze(page: Page, statement: Phrase): void {
  page.isFrozen = true;
  for (const lexeme of lexemesIn(statement)) page.verbatim(lexeme);
  page.isFrozen = false;
}

function placeStatement(block: Block, statement: Phrase, first: Lexeme, blank: Blank): void {
  const { page, column } = block;
  const followsComment = first.startsLine && !isFirstOnLine(first);
  const start =
    followsComment || (!first.startsLine && wouldBeDirective(first))
      ? page.keep(first)
      : page.onLine(first, column, blank);
  const { children, opener, kind } = statement;
  if (kind === 'property' && opener && !first.gap.includes('\\')) block.lastProperty = start;
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as SyntaxElement;
    if (index > 0) placeInHead(block, statement, child, children[index - 1] as SyntaxElement);
    if (child === opener) {
      if (kind === 'node') placeBody(block, children.slice(index + 1));
      else placeValue(page, statement, children.slice(index + 1), block.elements);
      return;
    }
    if (child.kind === 'call' || child.kind === 'expression') placeBrackets(page, child, true);
    else if (child.kind === 'number') placeNumber(page, child);
  }
}

function wouldBeDirective({ text }: Lexeme): boolean {
  return text.startsWith('#') && (directiveAt(text, 0) !== undefined || RARE_DIRECTIVE.test(text));
}

/** For all up to the `{`, the `=` or the `;`. Of a call it places only the name. */
function placeInHead({ page, column }: Block, statement: Phrase, child: SyntaxElement, previous: SyntaxElement): void {
  const lexeme = firstLexemeOf(child);
  // Labels may have a line of their own.
  const continued =
    lexeme.start <= (statement.head?.start ?? 0) || statement.kind === 'node' ? 0 : page.indentation.step;
  if (isPhrase(child) && child.kind === 'directive') placeDirective(page, child, 'kept');
  else if (isAside(child) || isAside(previous)) placeWithin(page, lexeme, column + continued);
  else if (isMark(child, ';')) page.after(lexeme, '');
  else if (child === statement.opener) page.after(lexeme, ' ');
  else if (isFirstOnLine(lexeme)) page.onLine(lexeme, column + continued, 'none');
  else if (previous.kind === 'number') page.keep(lexeme);
  else page.after(lexeme, lexeme.gap !== '' || previous.kind === 'label' || previous.kind === 'keyword' ? ' ' : '');
}

/** A node that a branch of `#if` opens may have no end of its own. */
function placeBody({ page, column }: Block, elements: readonly SyntaxElement[]): void {
  const found = elements.findIndex((it) => isMark(it, '}'));
  const brace = found < 0 ? elements.length : found;
  const first = elements[codeFrom(elements, 0)];
  const { margin, step } = page.indentation;
  const wasIndented = first !== undefined && (indentOf(firstLexemeOf(first)) ?? Infinity) > margin;
  placeBlock({ page, elements: elements.slice(0, brace), column: column + step, isTop: false, wasIndented });
  for (let index = brace; index < elements.length; index++) {
    const element = elements[index] as SyntaxElement;
    if (isPhrase(element)) placeDirective(page, element, 'kept');
    else if (index === brace) page.onLine(element, column, 'none');
    else if (index === brace + 1 && !isAside(element)) page.after(element, '');
    else placeWithin(page, element, column);
  }
}
