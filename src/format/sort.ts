import { looksLikeMacro } from '../syntax/lexical.js';
import { isPhrase, type Phrase, type SyntaxElement, statementsIn } from '../syntax/tree.js';
import { columnAfter, isFirstOnLine, lineEndsIn } from './columns.js';
import { isHeading } from './comments.js';
import type { TextChange } from './edits.js';
import { codeFrom, firstLexemeOf, lexemesIn, turnsFormattingOff } from './elements.js';
import type { LineTest } from './line-ranges.js';
import { propertyOrderAmong } from './property-order.js';
import { readSyntax } from './read.js';
import { TextLines } from './text-lines.js';

const ROOT = /^(?:\/|&\{\/\})$/;

/** A property with its comments. No other statement has a part in its lines. */
interface Movable {
  name: string;
  first: number;
  last: number;
  /** It has a comment above it, and a blank line above that. */
  isParagraph: boolean;
}

/** Orders the properties of a text that is laid out, by moving whole lines. */
export function sortProperties(text: string, isChosen: LineTest): TextChange[] {
  const { tree } = readSyntax(text);
  const lines = new TextLines(text);
  const changes: TextChange[] = [];
  const visit = (block: Phrase): void => {
    const names = statementsIn(block).flatMap(({ kind, head }) => (kind === 'property' && head ? head.text : []));
    const order = propertyOrderAmong(new Set(names), ROOT.test(block.head?.text ?? ''));
    const { runs, nodes } = contentOf(block, repeatedIn(names), lines, isChosen);
    for (const run of runs) {
      const sorted = run.toSorted((a, b) => order(a.name, b.name));
      if (sorted.some((it, index) => it !== run[index])) changes.push(reordered(run, sorted, lines, isChosen));
    }
    nodes.forEach(visit);
  };
  visit(tree.root);
  return changes.sort((a, b) => a.start - b.start);
}

function repeatedIn(names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(names.filter((name) => seen.has(name) || !seen.add(name)));
}

/** The runs of properties that nothing stands between, and the child nodes that may be formatted. */
function contentOf(
  { children, opener }: Phrase,
  repeated: ReadonlySet<string>,
  lines: TextLines,
  isChosen: LineTest,
): { runs: Movable[][]; nodes: Phrase[] } {
  const runs: Movable[][] = [[]];
  const nodes: Phrase[] = [];
  let last = opener ? children.indexOf(opener) : -1;
  let from = opener ? afterTrailing(children, last, Infinity) : 0;
  for (let at = codeFrom(children, from); at < children.length; at = codeFrom(children, from)) {
    const statement = children[at] as SyntaxElement;
    if (!isPhrase(statement)) break;
    const to = afterTrailing(children, at, columnAfter(lines.before(statement.start)));
    const isOff = children.slice(last + 1, at).some(turnsFormattingOff);
    if (statement.kind === 'node' && !isOff) nodes.push(statement);
    const lastDirective = children.slice(from, at).findLastIndex(isPhrase);
    const elements = children.slice(from + lastDirective + 1, to);
    // A comment that is meant for a statement must stay before it, wherever it is written.
    const isPinned = [children.slice(last + 1, from + lastDirective + 1), children.slice(at + 1, to)]
      .flat()
      .some(isForNextStatement);
    const movable =
      !isOff &&
      !isPinned &&
      mayMove(statement, repeated) &&
      linesOf(statement, elements, children[to], lines, isChosen);
    if (!movable || lastDirective >= 0) runs.push([]);
    if (movable) runs.at(-1)?.push(movable);
    [from, last] = [to, at];
  }
  return { runs, nodes };
}

function isForNextStatement(element: SyntaxElement): boolean {
  return element.kind === 'comment' && element.text.includes('dtcheck-');
}

function mayMove(statement: Phrase, repeated: ReadonlySet<string>): boolean {
  const { kind, head, opener, children } = statement;
  const name = head?.text ?? '';
  const hasCallInName = children.some((it) => it.kind === 'call' && it.start < (opener?.start ?? Infinity));
  if (kind !== 'property' || looksLikeMacro(name) || hasCallInName || repeated.has(name)) return false;
  return lexemesIn(statement).every(({ directive }) => directive === undefined);
}

/** The index after an element and its own comments. The layout has left only those further right than the statement. */
function afterTrailing(elements: readonly SyntaxElement[], index: number, column: number): number {
  for (let at = index + 1; ; at++) {
    const comment = elements[at];
    if (comment?.kind !== 'comment' || lineEndsIn(comment.gap) > 1) return at;
    if (isFirstOnLine(comment) && columnAfter(comment.gap) <= column) return at;
    if (isHeading(comment, elements[at + 1])) return at;
  }
}

/** Undefined if it shares a line, or has one that may not be edited. */
function linesOf(
  { head }: Phrase,
  elements: readonly SyntaxElement[],
  next: SyntaxElement | undefined,
  lines: TextLines,
  isChosen: LineTest,
): Movable | undefined {
  const start = firstLexemeOf(elements[0] as SyntaxElement);
  const edges = next ? [start, firstLexemeOf(next)] : [start];
  if (!edges.every((it) => isFirstOnLine(it) && !it.gap.includes('\\'))) return undefined;
  const [first, last] = [lines.numberAt(start.start), lines.numberAt(elements.at(-1)?.end ?? 0)];
  if (!/[\r\n]$/.test(lines.slice(last, last)) || /\\[ \t]*[\r\n]+$/.test(lines.slice(last, last))) return undefined;
  for (let line = first; line <= last; line++) if (!isChosen(line)) return undefined;
  return { name: head?.text ?? '', first, last, isParagraph: start.kind === 'comment' && lineEndsIn(start.gap) > 1 };
}

/** Blank lines no longer part groups, so only those above comments stay. */
function reordered(
  run: readonly Movable[],
  sorted: readonly Movable[],
  lines: TextLines,
  isChosen: LineTest,
): TextChange {
  const [top, last] = [run[0]?.first ?? 0, run.at(-1)?.last ?? 0];
  const hasBlankOfStatus =
    run[0]?.name === 'status' && isChosen(top - 1) && top > 1 && lines.slice(top - 1, top - 1).trim() === '';
  const first = hasBlankOfStatus ? top - 1 : top;
  const text = sorted.map(
    (it, index) => (index > 0 && it.isParagraph ? lines.lineEnd : '') + lines.slice(it.first, it.last),
  );
  return { start: lines.startOf(first), end: lines.startOf(last + 1), text: text.join('') };
}
