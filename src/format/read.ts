import { oddCharacterAt } from '../dts/odd-characters.js';
import { bytesOfText } from '../source/bytes.js';
import { LIMITS } from '../source/limits.js';
import { cut } from '../source/words.js';
import type { Lexeme } from '../syntax/lexer.js';
import { parseSyntax } from '../syntax/parser.js';
import { isPhrase, type Phrase, type SyntaxElement, type SyntaxTree } from '../syntax/tree.js';
import { oddBranchesIn } from './branches.js';
import { lineEndsIn } from './columns.js';
import { Unformattable } from './edits.js';
import { firstLexemeOf, isMark } from './elements.js';
import { type LineRange, type LineTest, lineTestOf } from './line-ranges.js';

/** A text that has no syntax errors, as far as that can be told without its macros. */
export interface Readable {
  tree: SyntaxTree;
  /** The line, counted from 0, is in a branch of `#if` that the tree leaves out. */
  isLeftOut: LineTest;
}

const CLOSERS: Partial<Record<Phrase['kind'], string>> = { cells: '>', bytes: ']', expression: ')', call: ')' };
const COUNTERS = /\b__(?:LINE|COUNTER)__\b/;
const WHOLE_PARTS: readonly string[] = ['cells', 'bytes', 'string', 'reference'];

/** Throws `Unformattable`. */
export function readSyntax(text: string): Readable {
  const tree = parseSyntax(text);
  const counter = COUNTERS.test(text) && tree.lexemes.find((it) => it.kind === 'name' && COUNTERS.test(it.text));
  if (counter) throw new Unformattable(`the value of \`${cut(counter.text)}\` depends on the layout`, counter.start);
  const fault = firstFaultIn(tree);
  if (!fault) return { tree, isLeftOut: () => false };
  const { masked, lines } = withoutOddBranches(text);
  if (lines.length === 0) throw fault;
  const rest = parseSyntax(masked);
  const faultInRest = firstFaultIn(rest);
  if (faultInRest) throw faultInRest;
  return { tree: rest, isLeftOut: lineTestOf(lines) };
}

function withoutOddBranches(text: string): { masked: string; lines: LineRange[] } {
  const lines: LineRange[] = [];
  let masked = '';
  let line = 0;
  for (const { start, end } of oddBranchesIn(text).sort((a, b) => a.start - b.start)) {
    if (start < masked.length) continue;
    const [before, branch] = [text.slice(masked.length, start), text.slice(start, end)];
    const first = line + lineEndsIn(before);
    line = first + lineEndsIn(branch);
    lines.push({ first, last: line });
    masked += before + branch.replace(/[^\r\n]/g, ' ');
  }
  return { masked: masked + text.slice(masked.length), lines };
}

function firstFaultIn({ phrases, lexemes }: SyntaxTree): Unformattable | undefined {
  const tooDeep = phrases.find(({ depth }) => depth > LIMITS.nodeDepth);
  if (tooDeep) return new Unformattable(`this is nested more than ${LIMITS.nodeDepth} deep`, tooDeep.start);
  const odd = lexemes.find(isNeverClosed);
  let first = odd && new Unformattable(`this ${odd.kind} is never closed`, odd.start);
  let openNode: Phrase | undefined;
  for (const phrase of phrases) {
    if (first && first.offset <= phrase.start) break;
    // Any other fault is the likelier cause of a missing `}`.
    if (phrase.kind === 'node' && !phrase.isClosed && !isMark(phrase.children.at(-1), '}')) openNode = phrase;
    else first = earlier(first, faultOfPhrase(phrase));
  }
  return first ?? (openNode && new Unformattable('this node has no `};`', openNode.start));
}

function earlier(a: Unformattable | undefined, b: Unformattable | undefined): Unformattable | undefined {
  return a && b ? (b.offset <= a.offset ? b : a) : (a ?? b);
}

/** The text of an `#error` may have a lone apostrophe. */
function isNeverClosed(lexeme: Lexeme): boolean {
  return !lexeme.isClosed && (lexeme.directive === undefined || lexeme.kind === 'comment');
}

function faultOfPhrase(phrase: Phrase): Unformattable | undefined {
  const { kind, isClosed, start, end } = phrase;
  if (kind === 'error') {
    const { text, start } = firstLexemeOf(phrase);
    const odd = oddCharacterAt(bytesOfText(text), 0);
    return new Unformattable(odd?.message ?? `unexpected \`${cut(text)}\``, start);
  }
  if (!isClosed) return new Unformattable(`expected \`${CLOSERS[kind] ?? ';'}\``, Math.max(start, end));
  return kind === 'property' && phrase.opener ? faultOfValue(phrase) : undefined;
}

/** A macro or a branch of `#if` may supply what seems to be missing. */
function faultOfValue({ children, opener }: Phrase): Unformattable | undefined {
  // Most properties are a name, `=`, one part and `;`.
  if (children.length === 4 && children[1] === opener && WHOLE_PARTS.includes(children[2]?.kind ?? ''))
    return undefined;
  let previous: SyntaxElement | undefined;
  for (const child of children) {
    if (child.kind === 'comment' || child.start < (opener?.start ?? 0)) continue;
    if (previous && WHOLE_PARTS.includes(previous.kind) && WHOLE_PARTS.includes(child.kind))
      return new Unformattable('expected `,` or `;`', previous.end);
    const needsPart = previous === opener || isMark(previous, ',');
    if (needsPart && !isPhrase(child) && child.kind === 'mark')
      return new Unformattable(`expected a value before \`${child.text}\``, child.start);
    previous = child;
  }
  return undefined;
}
