import { LIMITS } from '../source/limits.js';
import type { Span } from '../source/span.js';
import { list, nearest } from '../source/words.js';
import { type Block, type Definition, type Label, NONE } from './ast.js';
import {
  AMPERSAND,
  CLOSE_BRACE,
  COLON,
  EQUALS,
  LESS,
  OPEN_BRACE,
  OPEN_PAREN,
  QUOTE,
  SEMICOLON,
  SLASH,
} from './characters.js';
import { UnknownName } from './expression.js';
import { type Fault, findingOf, LimitExceeded } from './faults.js';
import type { Includes } from './includes.js';
import type { Macros } from './macro.js';
import { indentAt, skipStatement } from './recovery.js';
import { END, type Scanner } from './scanner.js';
import { likelyMacros } from './slips.js';
import { ValueReader } from './value.js';

/**
 * A `whole` file is one that dtc compiles. An `addition` goes on where a board ends, so it needs no header.
 * A `fragment` is read without the board that it belongs to, so it may also use macros that it does not define.
 */
export type Role = 'whole' | 'addition' | 'fragment';

export interface ParseOptions {
  includes: Includes;
  /** For suggestions. */
  macros: Macros;
  role: Role;
}

/** `/ {`, `&label {` or `&{/path} {`, which only the top level has. */
const TOP_LEVEL_BLOCK = /(?:\/|&\w+|&\{[^\s{}]*\})\s*\{/y;
const DIRECTIVE = /^#(?:include|define|undef|if|ifdef|ifndef|else|endif)$/;
const KEYWORDS = ['/delete-property/', '/delete-node/', '/omit-if-no-ref/', '/include/'];

const LOOSE_VALUE = 'if this continues the value above, end that line with `,` and not `;`';
const NO_MEMBER_HELP = new Map([
  [AMPERSAND, 'a `&label { ... };` block goes at the top level, outside all nodes'],
  [LESS, LOOSE_VALUE],
  [QUOTE, LOOSE_VALUE],
  [SEMICOLON, 'remove this `;`'],
  [SLASH, `the directives inside a node are \`${KEYWORDS.join('`, `')}\``],
]);

export function newBlock(name: string, span: Span, labels: readonly Label[] = NONE): Block {
  return {
    name,
    span,
    labels,
    properties: [],
    children: [],
    deletes: false,
    omitIfUnreferenced: false,
    incomplete: false,
  };
}

/** Reads what stands between the braces of nodes, and recovers from errors there. */
export class BlockReader {
  private readonly value: ValueReader;
  private readonly unknownNames = new Set<string>();
  /** The blocks closed in this top-level statement, each with the offset of its `}`. */
  private closed: { block: Block; end: number }[] = [];
  /** A `}` is missing, so every open block ends here. */
  private unwinding = false;
  private blocks = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly options: ParseOptions,
  ) {
    this.value = new ValueReader(scanner, options.includes);
  }

  /** Reads `{ ... };` at the top level. */
  readTop(block: Block): Block {
    this.scanner.expect(OPEN_BRACE);
    this.closed = [];
    this.readBody(block, 1);
    this.unwinding = false;
    return block;
  }

  /** Reads one property, child or deletion into `block`. */
  readMember(block: Block, depth: number): void {
    const { scanner } = this;
    scanner.peek();
    const start = scanner.at;
    const comments = scanner.suppressions.take();
    try {
      this.readMemberOrThrow(block, depth);
    } catch (error) {
      if (error instanceof UnknownName) block.incomplete = true;
      this.recover(error);
    }
    for (const comment of comments) comment.target = scanner.span(start);
  }

  /** Reports what a statement threw, and moves past the rest of it. */
  recover(error: unknown): void {
    if (error instanceof UnknownName) this.reportUnknown(error);
    else this.scanner.report(findingOf(error));
    skipStatement(this.scanner);
  }

  /** A `;` that is missing at the end of a line is taken as read. */
  endStatement(what: string): void {
    const { scanner } = this;
    if (scanner.accept(SEMICOLON)) return;
    const next = scanner.peek();
    if (next === LESS || next === QUOTE)
      throw scanner.fault(scanner.lastSpan(), 'expected `,` between the parts of a value', 'add `,` here');
    if (!scanner.atLineEnd() && next !== CLOSE_BRACE) throw scanner.unexpected('`;`');
    scanner.report(scanner.fault(scanner.lastSpan(), `expected \`;\` after ${what}`, 'add `;` here').finding);
  }

  private readBody(block: Block, depth: number): void {
    const { scanner } = this;
    if (++this.blocks > LIMITS.nodes)
      throw new LimitExceeded(block.span, `the board has more than ${LIMITS.nodes} nodes`);
    if (depth > LIMITS.nodeDepth) throw new LimitExceeded(block.span, `nodes nest more than ${LIMITS.nodeDepth} deep`);
    for (let byte = scanner.peek(); byte !== CLOSE_BRACE; byte = scanner.peek()) {
      if (byte === END || ((byte === SLASH || byte === AMPERSAND) && this.atTopLevelBlock(block)))
        this.reportUnclosed(block);
      else this.readMember(block, depth);
      if (this.unwinding) return;
    }
    scanner.suppressions.take();
    this.closed.push({ block, end: scanner.at++ });
    this.endStatement('`}`');
  }

  private readMemberOrThrow(block: Block, depth: number): void {
    const { scanner } = this;
    scanner.countItem();
    let labels = scanner.readLabels();
    let omit = false;
    while (scanner.acceptKeyword('/omit-if-no-ref/')) {
      omit = true;
      labels = scanner.readLabels(labels);
    }
    const start = scanner.at;
    const name = scanner.readName();
    if (name === undefined) {
      this.readDeletion(block, labels);
      return;
    }
    const span = scanner.span(start);
    if (!omit && !this.opensBlock(name, span)) {
      this.readProperty(block, name, start, labels);
      return;
    }
    if (omit) scanner.expect(OPEN_BRACE, '`/omit-if-no-ref/` is for nodes');
    const child = newBlock(name, span, labels);
    child.omitIfUnreferenced = omit;
    block.children.push(child);
    this.readBody(child, depth + 1);
  }

  /** A name alone on its line, with the next line indented further, has lost its `{`. */
  private opensBlock(name: string, span: Span): boolean {
    const { scanner } = this;
    if (scanner.accept(OPEN_BRACE)) return true;
    const next = scanner.peek();
    if (next === EQUALS || next === SEMICOLON) return false;
    if (!scanner.atLineEnd() || DIRECTIVE.test(name)) throw this.afterName(name, span);
    if (indentAt(scanner.text, scanner.at) <= indentAt(scanner.text, span.start)) return false;
    scanner.report(scanner.fault(span, `expected \`{\` after \`${name}\``, 'add `{` here').finding);
    return true;
  }

  private afterName(name: string, span: Span): Fault | UnknownName {
    const { scanner } = this;
    if (DIRECTIVE.test(name)) {
      const help = 'a directive must start its line, and a file that `/include/` reads has none: use `#include` for it';
      return scanner.fault(span, `\`${name}\` is not preprocessed here`, help);
    }
    if (scanner.peek() === COLON) {
      const help = 'a label has only letters, digits and `_`, does not start with a digit, and has no space before `:`';
      return scanner.fault(span, `\`${name}\` is not a valid label`, help);
    }
    if (scanner.peek() === OPEN_PAREN && /^[A-Z_][A-Z\d_]*$/.test(name)) return new UnknownName(name, span);
    return scanner.unexpected(`\`=\`, \`;\` or \`{\` after \`${name}\``);
  }

  private readProperty(block: Block, name: string, start: number, labels: readonly Label[]): void {
    const { scanner, value } = this;
    value.clear();
    if (scanner.accept(EQUALS)) value.read();
    this.endStatement(`\`${name}\``);
    const { bytes, labels: valueLabels, hasReferences } = value;
    const pieces = value.copyPieces();
    const span = scanner.span(start);
    this.addProperty(block, { name, value: bytes, span, pieces, labels, valueLabels, hasReferences, deletes: false });
  }

  private addProperty(block: Block, property: Definition): void {
    const child = block.children[0];
    const last = block.properties[block.properties.length - 1];
    // Of a run of late properties only the first is reported.
    if (child && !(last && last.span.start > child.span.start)) {
      const what = property.deletes ? '`/delete-property/`' : `the property \`${property.name}\``;
      const help = `move it above \`${child.deletes ? '/delete-node/ ' : ''}${child.name}\`; properties come first`;
      const misplaced = this.scanner.fault(property.span, `${what} comes after a child node`, help);
      this.scanner.report(misplaced.finding);
    }
    block.properties.push(property);
  }

  private readDeletion(block: Block, labels: readonly Label[]): void {
    const { scanner } = this;
    const start = scanner.at;
    const isNode = scanner.acceptKeyword('/delete-node/');
    if (!isNode && !scanner.acceptKeyword('/delete-property/')) throw this.noMember();
    const name = scanner.readName();
    if (name === undefined) {
      const help = isNode
        ? 'inside a node give the name of a child; `/delete-node/ &label;` goes at the top level'
        : undefined;
      throw scanner.unexpected('a name', help);
    }
    this.endStatement(`\`${name}\``);
    const span = scanner.span(start);
    if (isNode) block.children.push({ ...newBlock(name, span), deletes: true });
    else
      this.addProperty(block, {
        name,
        value: '',
        span,
        pieces: NONE,
        labels,
        valueLabels: NONE,
        hasReferences: false,
        deletes: true,
      });
  }

  private noMember(): Fault {
    const { scanner } = this;
    const byte = scanner.peek();
    const keyword =
      byte === SLASH &&
      nearest(/^\/[\w-]*\/?/.exec(scanner.text.slice(scanner.at, scanner.at + 40))?.[0] ?? '', KEYWORDS);
    const help = NO_MEMBER_HELP.get(byte);
    return scanner.unexpected('a property, a node or `}`', keyword ? `did you mean \`${keyword}\`?` : help);
  }

  /** One that is indented as a child was put inside the node on purpose, and is another mistake. */
  private atTopLevelBlock(block: Block): boolean {
    const { text, at } = this.scanner;
    TOP_LEVEL_BLOCK.lastIndex = at;
    return TOP_LEVEL_BLOCK.test(text) && indentAt(text, at) <= indentAt(text, block.span.start);
  }

  /** Each later `}` closed the wrong node, so the culprit is the first whose `}` stands left of its name. */
  private reportUnclosed(innermost: Block): void {
    const { text } = this.scanner;
    const { span, name } =
      this.closed.find(({ block, end }) => indentAt(text, end) < indentAt(text, block.span.start))?.block ?? innermost;
    const message = `\`${name || text.slice(span.start, span.end)}\` is never closed`;
    this.scanner.log.error(this.scanner.fault(span, message, 'add `};` where the node ends').finding);
    this.unwinding = true;
  }

  private reportUnknown({ name, span }: UnknownName): void {
    if (this.unknownNames.has(name)) return;
    this.unknownNames.add(name);
    const { finding } = this.scanner.fault(span, `\`${name}\` is not a defined macro`, this.helpForUnknown(name));
    if (this.options.role !== 'fragment') {
      this.scanner.report(finding);
      return;
    }
    const message = `\`${name}\` is not defined in this fragment, so the properties that use it are not checked`;
    if (this.unknownNames.size <= LIMITS.syntaxErrors)
      this.scanner.log.warn({ ...finding, rule: 'syntax/unknown-macro', message });
  }

  private helpForUnknown(name: string): string {
    const { macros } = this.options;
    if (macros.get(name)?.parameters) return `\`${name}\` takes arguments, as in \`${name}(...)\``;
    if (macros.has(name)) return 'define it before this line; a file that `/include/` reads has no macros';
    const likely = list(
      likelyMacros(name, macros).map((it) => `\`${it}\``),
      'or',
    );
    if (likely) return `did you mean ${likely}? If not, \`#include\` the header that defines it`;
    return /[a-z]/.test(name) ? `write \`&${name}\` if it is a label` : '`#include` the header that defines it';
  }
}
