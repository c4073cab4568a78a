import type { Lexeme } from '../syntax/lexer.js';
import type { SyntaxElement } from '../syntax/tree.js';
import { columnAfter, indentOf, lineEndsIn, linesAndEnds, padding } from './columns.js';
import { firstLexemeOf } from './elements.js';
import type { Page, Placed } from './page.js';

/** Whether a comment on a line of its own goes on with the one that ends the line above, as their column shows. */
export function continuesComment({ last }: Page, comment: Lexeme, nextCode: Lexeme | undefined): boolean {
  const column = indentOf(comment);
  if (last?.lexeme.kind !== 'comment' || lineEndsIn(comment.gap) !== 1 || column !== last.oldColumn) return false;
  return last.isTrailing && !(nextCode && indentOf(nextCode) === column);
}

/** Places such a comment. */
export function continueComment(page: Page, comment: Lexeme): void {
  page.onLine(comment, page.last?.column ?? 0).isTrailing = true;
}

/** Whether a comment names the columns of the property below it: its words are spaced out, and stand over the value. */
export function isHeading(comment: Lexeme, below: SyntaxElement | undefined): boolean {
  if (below?.kind !== 'property' || !below.opener) return false;
  const name = firstLexemeOf(below);
  const isOverValue = (indentOf(comment) ?? 0) >= (indentOf(name) ?? Infinity) + 'a = '.length;
  return isOverValue && lineEndsIn(comment.text + name.gap) === 1 && /[\w)](?:\t| {2})\s*\w/.test(comment.text);
}

/** The last step, since nothing else depends on it: it moves comments with their code, and trims their lines. */
export function settleComments(page: Page): void {
  const { placed } = page;
  const comments: number[] = [];
  let column: number[] = [];
  for (let index = 0; index < placed.length; index++) {
    const it = placed[index] as Placed;
    if (it.lexeme.kind !== 'comment' || it.lexeme.directive !== undefined || it.isFrozen) continue;
    comments.push(index);
    if (!it.isTrailing || !placed[index + 1]?.startsLine) continue;
    const above = placed[column.at(-1) ?? -1];
    if (above?.oldColumn !== it.oldColumn || above.line !== it.line - 1) {
      straighten(page, column);
      column = [];
    }
    column.push(index);
  }
  straighten(page, column);
  for (const index of comments) {
    const comment = placed[index] as Placed;
    // Code that follows on its last line would move too.
    comment.text = textOf(page, comment, placed[index + 1]?.startsLine ?? true);
  }
}

/** Comments that stood under one another at the ends of lines do so again, after those lines have moved. */
function straighten({ placed, mayEdit, indentation }: Page, indexes: readonly number[]): void {
  if (indexes.length < 2) return;
  const comments = indexes.map((index) => placed[index] as Placed);
  const fixed = comments.find(({ line }) => !mayEdit(line));
  const target = fixed?.column ?? comments.reduce((widest, { column }) => Math.max(widest, column), 0);
  for (const index of indexes) {
    const [code, comment] = placed.slice(index - 1, index + 1) as [Placed, Placed];
    if (comment.column === target || !mayEdit(comment.line) || comment.gap.includes('\\')) continue;
    const from = comment.startsLine ? 0 : columnAfter(code.text, code.column);
    if (from >= target) continue;
    const usesTabs = indentation.usesTabs && (comment.startsLine || comment.gap.includes('\t'));
    comment.gap = comment.gap.replace(/[^\r\n]*$/, padding(from, target, usesTabs));
    comment.column = target;
  }
}

function textOf({ mayEdit, indentation }: Page, { text, line, column, oldColumn }: Placed, mayMove: boolean): string {
  if (!/[\r\n]|[ \t]$/.test(text) || /\\[ \t]*$/m.test(text)) return text;
  const { margin, usesTabs } = indentation;
  const parts = linesAndEnds(text);
  const later = parts.filter((part, index) => index > 0 && index % 2 === 0 && part.trim() !== '');
  const hasStars = later.every((part) => /^[ \t]*\*/.test(part));
  const least = later.reduce((most, part) => Math.min(most, columnAfter(indentIn(part))), Infinity);
  const shift = Math.max(column - oldColumn, margin - least);
  const reindented = (part: string): string => {
    const indent = indentIn(part);
    const isMixed = usesTabs ? indent.includes(' \t') : indent.includes('\t');
    const hasSpacesForTabs = hasStars && column > 0 && indent.includes(' '.repeat(8));
    if (part === '' || (column === oldColumn && !isMixed && !hasSpacesForTabs)) return part;
    const to = hasStars && column !== oldColumn ? column + 1 : columnAfter(indent) + shift;
    return padding(0, to, usesTabs) + part.slice(indent.length);
  };
  const lines = parts.map((part, index) => {
    if (index % 2 === 1 || !mayEdit(line + index / 2)) return part;
    const trimmed = part.replace(/(?<![ \t])[ \t]+$/, '');
    return index > 0 && mayMove ? reindented(trimmed) : trimmed;
  });
  return lines.join('');
}

function indentIn(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? '';
}
