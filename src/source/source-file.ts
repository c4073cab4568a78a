import { type Bytes, bytesOfBuffer, bytesOfText, textOfBytes } from './bytes.js';
import { bisect } from './collections.js';
import type { FileSpan, Location, Origin, Range } from './span.js';

export const UTF8_MARK = '\xef\xbb\xbf';

interface Line {
  start: number;
  length: number;
  text: string;
  /** After a leading -1, the offsets of the bytes that add no column. */
  silentBytes: number[];
}

/** One file's text, with its encoding and line ends evened out. Offsets count bytes of `text`. */
export class SourceFile implements Origin {
  readonly layer = 0;
  readonly text: Bytes;
  /** How the file ends its first line, and so how an edit ends the lines that it adds. */
  readonly lineEnd: string;
  private lineStarts: number[] | undefined;
  private readonly lines = new Map<number, Line>();

  constructor(
    readonly path: string,
    content: Uint8Array,
  ) {
    const text = withoutEncoding(content);
    this.text = withPlainLineEnds(text);
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  }

  inFile(start: number, end: number): FileSpan | undefined {
    return { origin: this, start, end };
  }

  locate(start: number, end: number): Location & { range: Range } {
    const line = this.lineAt(start);
    const endLine = this.lineAt(Math.max(start, end - 1));
    const range = {
      line,
      column: this.columnAt(line, start),
      endLine,
      endColumn: this.columnAt(endLine, Math.max(start, end)),
      lineText: this.lineNumbered(line).text,
    };
    return { file: this.path, range };
  }

  lineAt(offset: number): number {
    return bisect(this.starts(), (start) => start <= offset) + 1;
  }

  private columnAt(number: number, offset: number): number {
    const { start, length, silentBytes } = this.lineNumbered(number);
    const bytes = Math.min(length, offset - start);
    return bytes - bisect(silentBytes, (silent) => silent < bytes) + 1;
  }

  /** Kept, since generated source may have all its findings on one long line. */
  private lineNumbered(number: number): Line {
    let line = this.lines.get(number);
    if (!line) {
      const [start = 0, next = this.text.length + 1] = this.starts().slice(number - 1, number + 1);
      line = readLine(this.text.slice(start, next - 1), start);
      this.lines.set(number, line);
    }
    return line;
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1))
        this.lineStarts.push(at + 1);
    }
    return this.lineStarts;
  }
}

/** A column is a UTF-16 code unit, so a character of two or three bytes takes one, and one of four takes two. */
function readLine(bytes: Bytes, start: number): Line {
  const text = textOfBytes(bytes);
  const silentBytes = [-1];
  for (let at = 0; text.length < bytes.length && at < bytes.length; at++) {
    if (bytes.charCodeAt(at) >> 6 === 0b10 && bytes.charCodeAt(at - 1) < 0xf0) silentBytes.push(at);
  }
  return { start, length: bytes.length, text, silentBytes };
}

/** UTF-16 becomes UTF-8, a byte-order mark goes, and every line ends in "\n". Other bytes stay, as in dtc. */
export function decodeSource(content: Uint8Array): Bytes {
  return withPlainLineEnds(withoutEncoding(content));
}

function withoutEncoding(content: Uint8Array): Bytes {
  const utf16 = utf16Order(content);
  const text = utf16 ? bytesOfText(decodeUtf16(content, utf16)) : bytesOfBuffer(content);
  return text.startsWith(UTF8_MARK) ? text.slice(UTF8_MARK.length) : text;
}

function withPlainLineEnds(text: Bytes): Bytes {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** By the byte-order mark, or else by the zero halves of the ASCII characters that source starts with. */
export function utf16Order({ 0: a, 1: b, 2: c, 3: d }: Uint8Array): 'little' | 'big' | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'little';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'big';
  return undefined;
}

export function decodeUtf16(content: Uint8Array, order: 'little' | 'big'): string {
  const units = Buffer.from(content.subarray(0, content.length & ~1));
  return (order === 'big' ? units.swap16() : units).toString('utf16le');
}
