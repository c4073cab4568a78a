import { type Bytes, textOfBytes } from '../source/bytes.js';
import type { Finding } from '../source/finding.js';
import { LIMITS } from '../source/limits.js';
import type { SourceFile } from '../source/source-file.js';
import type { Span } from '../source/span.js';
import {
  APOSTROPHE,
  byteAt,
  HASH,
  isDigit,
  isSpace,
  isWordStart,
  NEWLINE,
  QUOTE,
  SLASH,
} from '../syntax/characters.js';
import {
  CONTINUES_CONDITIONAL,
  directiveAt,
  directiveEnd,
  lineMarkerAt,
  OPENS_CONDITIONAL,
  operandStart,
} from '../syntax/directives.js';
import { blanksEnd, commentEnd, lineEnd, literalEnd, numberEnd, quotedEnd, wordEnd } from '../syntax/lexical.js';
import { unclosedComment } from './faults.js';
import type { Macro } from './macro.js';
import { sharedName } from './shared-names.js';
import { SplicedFile } from './spliced-file.js';
import { SUPPRESSION_PREFIX } from './suppression.js';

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

type Section = Text | Directive;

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
    directive = byte === HASH && atLineStart ? readDirective(file.origin, at) : undefined;
    if (directive) break;
    atLineStart = false;
    if (isWordStart(byte)) {
      const end = wordEnd(text, at);
      words.push(sharedName(text, at, end));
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
  return blanksEnd(text, start, end) === end && !text.slice(start, end).includes(SUPPRESSION_PREFIX);
}

function skipComment(file: ScannedFile, start: number): number {
  const end = commentEnd(file.origin.text, start);
  if (end >= 0) return end;
  file.findings.push(unclosedComment(file.origin, start));
  return file.origin.text.length;
}

function readDirective(origin: SplicedFile, start: number): Directive | undefined {
  const found = directiveAt(origin.text, start);
  if (!found) return undefined;
  const { name, rest } = found;
  const end = directiveEnd(origin.text, rest);
  return { kind: 'directive', origin, start, end, name, rest, next: -1, macro: undefined };
}

function addLineMarker({ origin }: ScannedFile, directive: Directive): void {
  const { line, file } = lineMarkerAt(origin.text, directive.start) ?? {};
  const name = file ? textOfBytes(file.replace(/\\(.)/g, '$1')) : undefined;
  if (line !== undefined) origin.addMarker(directive.end, line, name);
}

/** The word after the name of a directive, such as the macro of an `#ifdef`. Undefined if something else is there. */
export function firstWordOf({ origin: { text }, rest }: Directive): string | undefined {
  const start = operandStart(text, rest);
  return isWordStart(byteAt(text, start)) ? text.slice(start, wordEnd(text, start)) : undefined;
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
