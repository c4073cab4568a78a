import { type Bytes, bytesOfBuffer, bytesOfText, textOfBytes } from './bytes.js';
import type { Location, Origin, Range } from './span.js';

const UTF8_MARK = '\xef\xbb\xbf';

/** One file's text, with its encoding and line ends evened out. Offsets count bytes of `text`. */
export class SourceFile implements Origin {
  readonly layer = 0;
  readonly text: Bytes;
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    content: Uint8Array,
  ) {
    this.text = decodeSource(content);
  }

  locate(start: number, end: number): Location & { range: Range } {
    const line = this.lineAt(start);
    const endLine = this.lineAt(Math.max(start, end - 1));
    const range = {
      line,
      column: this.columnAt(line, start),
      endLine,
      endColumn: this.columnAt(endLine, Math.max(start, end)),
      lineText: textOfBytes(this.lineBytes(line)),
    };
    return { file: this.path, range };
  }

  lineAt(offset: number): number {
    return lastAtOrBefore(this.starts(), offset) + 1;
  }

  private columnAt(line: number, offset: number): number {
    const before = this.lineBytes(line).slice(0, offset - (this.starts()[line - 1] ?? 0));
    return textOfBytes(before).length + 1;
  }

  private lineBytes(line: number): Bytes {
    const starts = this.starts();
    return this.text.slice(starts[line - 1], (starts[line] ?? this.text.length + 1) - 1);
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

/** The index of the last number in an ascending list that is at most `value`; 0 if there is none. */
export function lastAtOrBefore(ascending: readonly number[], value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((ascending[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** UTF-16 becomes UTF-8, a byte-order mark goes, and every line ends in "\n". Other bytes stay, as in dtc. */
export function decodeSource(content: Uint8Array): Bytes {
  const utf16 = utf16Order(content);
  let text = utf16 ? bytesOfText(decodeUtf16(content, utf16)) : bytesOfBuffer(content);
  if (text.startsWith(UTF8_MARK)) text = text.slice(UTF8_MARK.length);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** By the byte-order mark, or else by the zero halves of the ASCII characters that source starts with. */
function utf16Order([a, b, c, d]: Uint8Array): 'little' | 'big' | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'little';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'big';
  return undefined;
}

function decodeUtf16(content: Uint8Array, order: 'little' | 'big'): string {
  const units = Buffer.from(content.subarray(0, content.length & ~1));
  return (order === 'big' ? units.swap16() : units).toString('utf16le');
}
