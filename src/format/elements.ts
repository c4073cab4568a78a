import type { Lexeme } from '../syntax/lexer.js';
import { isPhrase, type SyntaxElement } from '../syntax/tree.js';

const KEEPS_LAYOUT = /^\/[*/][\s*]*dtcheck-no-format(?![\w-])/;

export function firstLexemeOf(element: SyntaxElement): Lexeme {
  let first = element;
  while (isPhrase(first)) first = first.children[0] as SyntaxElement;
  return first;
}

export function lexemesIn(element: SyntaxElement, found: Lexeme[] = []): Lexeme[] {
  if (!isPhrase(element)) found.push(element);
  else for (const child of element.children) lexemesIn(child, found);
  return found;
}

/** A comment or a directive. */
export function isAside({ kind }: SyntaxElement): boolean {
  return kind === 'comment' || kind === 'directive';
}

export function isMark(element: SyntaxElement | undefined, text: string): boolean {
  return element?.kind === 'mark' && element.text === text;
}

/** The number of a `<...>` that holds nothing else, and has no space before its `>`. */
export function numberInCells(element: SyntaxElement): Lexeme | undefined {
  if (element.kind !== 'cells' || element.children.length !== 3) return undefined;
  const number = element.children[1] as SyntaxElement;
  return number.kind === 'number' && number.end === element.end - 1 ? number : undefined;
}

/** The index of the first element from `start` on that is no aside, or else the length. */
export function codeFrom(elements: readonly SyntaxElement[], start: number): number {
  let index = start;
  while (index < elements.length && isAside(elements[index] as SyntaxElement)) index++;
  return index;
}

/** Whether it is the comment that turns formatting off for the next statement. */
export function turnsFormattingOff(element: SyntaxElement): boolean {
  return element.kind === 'comment' && KEEPS_LAYOUT.test(element.text);
}
