/**
 * A string with one character for each byte. Source text and property values are both held this way:
 * any encoding passes through unchanged, and such strings compare, slice and key a Map at native speed.
 */
export type Bytes = string;

const NOT_ASCII = /[\u0080-\uffff]/;

export function bytesOfBuffer(buffer: Uint8Array): Bytes {
  return Buffer.from(buffer.buffer, buffer.byteOffset, buffer.byteLength).toString('latin1');
}

export function bytesOfText(text: string): Bytes {
  return NOT_ASCII.test(text) ? Buffer.from(text, 'utf8').toString('latin1') : text;
}

/** Reads the bytes as UTF-8, or as Latin-1 where they are not valid UTF-8. */
export function textOfBytes(bytes: Bytes): string {
  if (!NOT_ASCII.test(bytes)) return bytes;
  const text = Buffer.from(bytes, 'latin1').toString('utf8');
  return bytesOfText(text) === bytes ? text : bytes;
}

export function hexOfBytes(bytes: Bytes): string {
  return Buffer.from(bytes, 'latin1').toString('hex');
}

/** The four big-endian bytes of a 32-bit cell. */
export function bytesOfCell(cell: number): Bytes {
  return String.fromCharCode(cell >>> 24, (cell >>> 16) & 0xff, (cell >>> 8) & 0xff, cell & 0xff);
}

/** The 32-bit cell that starts at a byte offset. */
export function cellAtOffset(bytes: Bytes, offset: number): number {
  const high = (bytes.charCodeAt(offset) << 24) | (bytes.charCodeAt(offset + 1) << 16);
  return (high | (bytes.charCodeAt(offset + 2) << 8) | bytes.charCodeAt(offset + 3)) >>> 0;
}
