import { type Bytes, textOfBytes } from '../../source/bytes.js';
import { OFFSETS, type WithOffsets } from './schema.js';

// Nearly all bindings use a small part of YAML, which this reads ten times as fast as the library does. It gives up on
// all else, and on anything that may be an error. test/schema/plain-yaml.test.ts holds it against the library.

const LONGEST_FILE = 500_000;
const DEEPEST = 50;

const HEAD = /(?: *(?:#.*)?\n)*(?:(?:%YAML 1\.2\n(?: *(?:#.*)?\n)*)?--- *\n)?/y;
const TAIL = /(?:\.\.\. *\n(?: *(?:#.*)?\n)*)?$/y;
const BLANK_LINES = /(?: *(?:#.*)?\n)*/y;
const LINE_END = /(?: +#.*| *)\n/y;
const KEY = /([\w$^(][!-9;-~]{0,200}|'[ -&(-~]{0,200}'|"(?:[ !#-[\]-~]|\\\\){0,200}"):(?=[ \n])/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON, which reads such a string, refuses them.
const QUOTED = /'(?:[^'\n\t]|'')*'|"(?:[^"\\\0-\x1f]|\\[\\"]|\\\n +(?! ))*"/y;
const PLAIN_START = /[^-?:,[\]{}#&*!|>'"%@` \n\t]|-\w/y;
const PLAIN_LINE = /(?:[^ :\n\t]|:(?=[^ \n\t])| +(?=[^ #:\n\t]))+/y;
const PLAIN_IN_LIST = /(?:[\w$^/.+]|-\w)(?:[\w$^/.+@*()#-]| +(?=\w))*/y;
const GAP_IN_LIST = /(?:(?: +#.*| *)\n)* */y;
const EMPTY_MAPPING = /\{\}/y;
const BLOCK_HEAD = /[|>][+-]? *\n\n* +(?=[^ \n\t])/y;
const INTEGER = /^(?:0|-?[1-9]\d{0,14}|0x[\da-fA-F]{1,13})$/;
const MAYBE_NOT_TEXT = /^(?:[-+]?[\d.][\da-fA-FxoinINn_.+-]*|[~-]|null|true|false)$/i;

const UNUSUAL = Symbol('unusual');
const NO_KEYS = Object.create(null);

/** What `readYaml` gives, or undefined. The block text of a description or an example keeps its indentation. */
export function readPlainYaml(text: Bytes): object | undefined {
  if (text.length > LONGEST_FILE || text.includes('\r')) return undefined;
  try {
    return new PlainReader(text.endsWith('\n') ? text : `${text}\n`).document();
  } catch (error) {
    if (error === UNUSUAL) return undefined;
    throw error;
  }
}

class PlainReader {
  private at = 0;
  /** That of the line that `at` is in; -1 at the end of the document. */
  private indent = 0;
  private lineStart = 0;
  private depth = 0;

  constructor(private readonly text: Bytes) {}

  document(): object {
    this.skip(HEAD);
    this.nextLine();
    if (this.indent !== 0) throw UNUSUAL;
    const value = this.mapping(0);
    if (this.indent >= 0) throw UNUSUAL;
    return value;
  }

  private mapping(column: number): object {
    const offsets: Record<string, number> = Object.create(NO_KEYS);
    const map: Record<string, unknown> & WithOffsets = { [OFFSETS]: offsets };
    do {
      const start = this.at;
      const key = scalarOf(this.take(KEY).slice(0, -1));
      if (typeof key !== 'string' || key in offsets || key === '__proto__' || key === '<<') throw UNUSUAL;
      offsets[key] = start;
      map[key] = this.valueAfterKey(column, key === 'description' || (key === 'examples' && column === 0));
    } while (this.indent === column);
    return map;
  }

  private valueAfterKey(column: number, isProse: boolean): unknown {
    const start = this.at;
    if (!this.skip(LINE_END)) return this.skipSpaces().inline(column, isProse);
    this.nextLine();
    if (this.indent < column || (this.indent === column && !this.atItem())) return null;
    // The library refuses some text that follows a comment.
    if (this.text.slice(start, this.at).includes('#') && !this.atItem() && !this.sees(KEY)) throw UNUSUAL;
    return this.node(column, isProse);
  }

  /** `outer` is the column of the key or the dash that it belongs to. */
  private node(outer: number, isProse: boolean): unknown {
    if (++this.depth > DEEPEST) throw UNUSUAL;
    const column = this.at - this.lineStart;
    const value = this.atItem()
      ? this.sequence(column, isProse)
      : this.sees(KEY)
        ? this.mapping(column)
        : this.inline(outer, isProse);
    this.depth--;
    return value;
  }

  private sequence(column: number, isProse: boolean): unknown[] {
    const items: unknown[] = [];
    do {
      this.at++;
      items.push(this.skipSpaces().node(column, isProse));
    } while (this.indent === column && this.atItem());
    return items;
  }

  /** Reads a value to the end of its last line, and moves on to the next. */
  private inline(outer: number, isProse: boolean): unknown {
    const first = this.text[this.at];
    if (isProse && (first === '|' || first === '>')) return this.blockText(outer);
    if (!'[{"\''.includes(first ?? '')) return this.plain(outer);
    const value = first === '[' ? this.list(outer) : first === '{' ? this.emptyMapping() : this.quoted(outer);
    this.take(LINE_END);
    this.nextLine();
    return value;
  }

  /** A long pattern goes on after a backslash at the end of a line. */
  private quoted(outer: number): unknown {
    const joined = this.take(QUOTED).replace(/\\\n( +)/g, (_, indent: string) => {
      if (indent.length <= outer) throw UNUSUAL;
      return '';
    });
    return scalarOf(joined);
  }

  private emptyMapping(): WithOffsets {
    this.take(EMPTY_MAPPING);
    return { [OFFSETS]: Object.create(NO_KEYS) };
  }

  private plain(outer: number): unknown {
    if (!this.sees(PLAIN_START)) throw UNUSUAL;
    let value = this.take(PLAIN_LINE);
    for (;;) {
      const end = this.at;
      this.take(LINE_END);
      this.nextLine();
      if (this.indent <= outer) return scalarOf(value);
      const gap = this.text.slice(end, this.at);
      if (gap.includes('#')) throw UNUSUAL;
      value += (gap.replaceAll(' ', '').slice(1) || ' ') + this.take(PLAIN_LINE);
    }
  }

  private blockText(outer: number): string {
    const head = this.take(BLOCK_HEAD);
    const indent = head.length - head.lastIndexOf('\n') - 1;
    if (indent <= outer) throw UNUSUAL;
    const start = this.at - indent;
    let spaces = indent;
    while (spaces >= indent || this.text[this.at] === '\n') {
      this.lineStart = this.text.indexOf('\n', this.at) + 1;
      this.at = this.lineStart;
      spaces = this.skipSpaces().at - this.lineStart;
    }
    this.at = this.lineStart;
    const text = this.text.slice(start, this.at);
    this.nextLine();
    return textOfBytes(text);
  }

  private list(outer: number): unknown[] {
    const items: unknown[] = [];
    do {
      this.at++;
      if (this.skipGapInList(outer) === ']') break;
      items.push(this.sees(QUOTED) ? this.quoted(outer) : scalarOf(this.take(PLAIN_IN_LIST)));
    } while (this.skipGapInList(outer) === ',');
    if (this.text[this.at++] !== ']') throw UNUSUAL;
    return items;
  }

  /** Returns the character that follows. */
  private skipGapInList(outer: number): string | undefined {
    const gap = this.take(GAP_IN_LIST);
    const newline = gap.lastIndexOf('\n');
    if (newline >= 0 && gap.length - newline - 1 <= outer) throw UNUSUAL;
    return this.text[this.at];
  }

  private nextLine(): void {
    this.skip(BLANK_LINES);
    this.lineStart = this.at;
    this.indent = this.sees(TAIL) ? -1 : this.skipSpaces().at - this.lineStart;
  }

  private atItem(): boolean {
    return this.text.startsWith('- ', this.at);
  }

  private skipSpaces(): this {
    while (this.text.charCodeAt(this.at) === 0x20) this.at++;
    return this;
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  private skip(pattern: RegExp): boolean {
    if (!this.sees(pattern)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private take(pattern: RegExp): string {
    const start = this.at;
    if (!this.skip(pattern)) throw UNUSUAL;
    return this.text.slice(start, this.at);
  }
}

function scalarOf(source: string): unknown {
  if (source.startsWith("'")) return textOfBytes(source.slice(1, -1).replaceAll("''", "'"));
  if (source.startsWith('"')) return textOfBytes(JSON.parse(source));
  if (!MAYBE_NOT_TEXT.test(source)) return textOfBytes(source);
  if (INTEGER.test(source)) return Number(source);
  if (source !== 'true' && source !== 'false') throw UNUSUAL;
  return source === 'true';
}
