import { type Bytes, textOfBytes } from '../source/bytes.js';
import type { Finding } from '../source/finding.js';
import { LIMITS } from '../source/limits.js';
import type { SourceFile } from '../source/source-file.js';
import type { Span } from '../source/span.js';
import {
  APOSTROPHE,
  commentEnd,
  HASH,
  isDigit,
  isSpace,
  isWordStart,
  lineEnd,
  NEWLINE,
  QUOTE,
  quotedEnd,
  SLASH,
  wordEnd,
} from './characters.js';
import type { Macro } from './macro.js';
import { SplicedFile } from './spliced-file.js';
import { SUPPRESSION_PREFIX } from './suppression.js';
import { literalEnd, numberEnd } from './tokens.js';

/** A file cut into directives and the text between them. This needs no macros, so all boards share it. */
export interface ScannedFile {
  path: string;
  origin: SplicedFile;
  sections: Section[];
  /** Each word outside directives that could be a macro, and where it starts. */
  words: string[];
  wordStarts: number[];
  /** Faults of structure, such as an `#if` with no `#endif`. */
  findings: Finding[];
  /** A line ends inside a string. */
  hasOpenString: boolean;
}

export type Section = Text | Directive;

export interface Text {
  kind: 'text';
  start: number;
  end: number;
  /** Its stretch of the file's `words`. */
  firstWord: number;
  endWord: number;
}

export interface Directive extends Span {
  kind: 'directive';
  origin: SplicedFile;
  name: string;
  /** Where the text after the name starts. */
  rest: number;
  /** For a branch of a conditional, the section with the next branch or the `#endif`. */
  next: number;
  /** For a `#define`, the macro, once a board has needed it. */
  macro: Macro | undefined;
}

export const OPENS_CONDITIONAL = new Set(['if', 'ifdef', 'ifndef']);
export const CONTINUES_CONDITIONAL = new Set(['elif', 'elifdef', 'elifndef', 'else']);

/** In assembler mode a line that starts with any other `#word`, such as `#address-cells`, is plain text. */
const DIRECTIVES = new Set([
  ...OPENS_CONDITIONAL,
  ...CONTINUES_CONDITIONAL,
  ...['endif', 'define', 'undef', 'include', 'include_next', 'error', 'warning', 'pragma', 'line'],
]);

const DIRECTIVE_NAME = /#(?:[ \t\f\v]|\/\*.*?\*\/)*(\w*)/y;
const LINE_MARKER = /#\s*(?:line\s+)?(\d{1,9})(?:[ \t]+"(.*)"|[ \t]*$)/my;

/** What a file counts towards `LIMITS.sourceItems`. */
export function itemsIn({ sections, words }: ScannedFile): number {
  return sections.length + words.length;
}

/** Stops early in a file with too many items, which `Includes` then refuses. */
export function scanFile(source: SourceFile): ScannedFile {
  const origin = new SplicedFile(source);
  const file: ScannedFile = {
    path: source.path,
    origin,
    sections: [],
    words: [],
    wordStarts: [],
    findings: [],
    hasOpenString: false,
  };
  for (let at = 0; at < origin.text.length; ) {
    const directive = scanText(file, at);
    if (!directive) break;
    file.sections.push(directive);
    if (directive.name === 'line') addLineMarker(file, directive);
    at = directive.end;
  }
  linkBranches(file);
  return file;
}

/** Adds the text from `start` up to the next directive, and returns that directive. */
function scanText(file: ScannedFile, start: number): Directive | undefined {
  const { text } = file.origin;
  const { words, wordStarts } = file;
  const firstWord = words.length;
  const mostWords = LIMITS.sourceItems - file.sections.length;
  let directive: Directive | undefined;
  let atLineStart = true;
  let at = start;
  while (at < text.length && words.length <= mostWords) {
    const byte = text.charCodeAt(at);
    if (isSpace(byte)) {
      if (byte === NEWLINE) atLineStart = true;
      at++;
      continue;
    }
    const afterComment = byte === SLASH ? skipComment(file, at) : at;
    if (afterComment > at) {
      at = afterComment;
      continue;
    }
    directive = byte === HASH && atLineStart ? directiveAt(file, at) : undefined;
    if (directive) break;
    atLineStart = false;
    if (isWordStart(byte)) {
      const end = wordEnd(text, at);
      words.push(text.slice(at, end));
      wordStarts.push(at);
      at = end;
    } else if (isDigit(byte)) at = numberEnd(text, at);
    else if (byte === QUOTE) at = skipString(file, at);
    else at = byte === APOSTROPHE ? literalEnd(text, at) : at + 1;
  }
  // Headers are nearly all directives and comments, which would only weigh on the parser.
  const isEmpty = atLineStart && words.length === firstWord && holdsOnlyComments(text, start, at);
  if (!isEmpty) file.sections.push({ kind: 'text', start, end: at, firstWord, endWord: words.length });
  return directive;
}

function skipString(file: ScannedFile, start: number): number {
  const end = quotedEnd(file.origin.text, start, 'line');
  if (end >= 0) return end;
  file.hasOpenString = true;
  return lineEnd(file.origin.text, start);
}

function holdsOnlyComments(text: Bytes, start: number, end: number): boolean {
  for (let at = start; at < end; ) {
    const next = isSpace(text.charCodeAt(at)) ? at + 1 : commentEnd(text, at);
    if (next <= at || (next > at + 1 && text.slice(at, next).includes(SUPPRESSION_PREFIX))) return false;
    at = next;
  }
  return true;
}

function skipComment(file: ScannedFile, start: number): number {
  const end = commentEnd(file.origin.text, start);
  if (end >= 0) return end;
  const span = { origin: file.origin, start, end: start + 2 };
  file.findings.push({ rule: 'syntax/parse', message: 'this comment is never closed', help: 'end it with `*/`', span });
  return file.origin.text.length;
}

function directiveAt(file: ScannedFile, start: number): Directive | undefined {
  const { origin } = file;
  // Nine in ten are this one, and need no match to be taken apart.
  const isDefine = origin.text.startsWith('#define', start) && isSpace(origin.text.charCodeAt(start + 7));
  DIRECTIVE_NAME.lastIndex = isDefine ? start + 7 : start;
  let name = isDefine ? 'define' : (DIRECTIVE_NAME.exec(origin.text)?.[1] ?? '');
  const rest = DIRECTIVE_NAME.lastIndex;
  if (!DIRECTIVES.has(name)) {
    const isNull = name === '' && rest === lineEnd(origin.text, rest);
    if (!isNull && !lineMarkerAt(origin.text, start)?.[2]) return undefined;
    name = isNull ? '' : 'line';
  }
  return { kind: 'directive', origin, start, end: directiveEnd(file, rest), name, rest, next: -1, macro: undefined };
}

/** The end of the line, or of a later one if a comment runs on. */
function directiveEnd(file: ScannedFile, start: number): number {
  const { text } = file.origin;
  const end = lineEnd(text, start);
  if (!text.slice(start, end).includes('/*')) return end;
  let at = start;
  while (at < text.length && text.charCodeAt(at) !== NEWLINE) {
    const byte = text.charCodeAt(at);
    at = byte === QUOTE || byte === APOSTROPHE ? literalEnd(text, at) : Math.max(at + 1, skipComment(file, at));
  }
  return at;
}

function lineMarkerAt(text: Bytes, start: number): RegExpExecArray | null {
  LINE_MARKER.lastIndex = start;
  return LINE_MARKER.exec(text);
}

function addLineMarker({ origin }: ScannedFile, directive: Directive): void {
  const [, line, name] = lineMarkerAt(origin.text, directive.start) ?? [];
  const file = name ? textOfBytes(name.replace(/\\(.)/g, '$1')) : undefined;
  if (line !== undefined) origin.addMarker(directive.end, Number(line), file);
}

/** Points each branch of a conditional at the next, so that skipping a guarded header costs one step. */
function linkBranches({ sections, findings }: ScannedFile): void {
  const fault = (span: Span, message: string, help: string): void => {
    if (findings.length <= LIMITS.syntaxErrors) findings.push({ rule: 'syntax/preprocessor', message, help, span });
  };
  const open: { first: Directive; last: Directive }[] = [];
  for (let index = 0; index < sections.length; index++) {
    const section = sections[index];
    if (section?.kind !== 'directive' || section.name === 'define') continue;
    const { name } = section;
    if (OPENS_CONDITIONAL.has(name)) open.push({ first: section, last: section });
    if (name !== 'endif' && !CONTINUES_CONDITIONAL.has(name)) continue;
    const conditional = open.at(-1);
    if (!conditional) {
      fault(section, `\`#${name}\` has no \`#if\``, 'remove it, or add the `#if` in this file');
      continue;
    }
    if (conditional.last.name === 'else' && name !== 'endif') {
      fault(section, `\`#${name}\` comes after \`#else\``, 'make `#else` the last branch');
    }
    conditional.last.next = index;
    conditional.last = section;
    if (name === 'endif') open.pop();
  }
  for (const { first, last } of open) {
    last.next = sections.length;
    fault(first, `\`#${first.name}\` has no \`#endif\``, 'add `#endif` in this file');
  }
}
