import { bisect } from '../source/collections.js';
import type { Span } from '../source/span.js';
import type { Node, Piece, Property } from './model.js';

/** The piece of a value that holds a byte; undefined in a compiled tree. */
function pieceAt({ pieces }: Property, byteOffset: number): Piece | undefined {
  return pieces[bisect(pieces, ({ offset }) => offset <= byteOffset)];
}

/** Where bytes `from` up to `to` of a value were written; the whole property if that is not known. */
export function spanOfBytes(property: Property, from: number, to: number): Span {
  const first = pieceAt(property, from);
  const last = pieceAt(property, Math.max(from, to - 1));
  if (!first || !last || from >= property.value.length) return property.span;
  return { origin: first.origin, start: first.start, end: last.end };
}

export function spanOfCells(property: Property, index: number, count = 1): Span {
  return spanOfBytes(property, index * 4, (index + count) * 4);
}

export function spanOfString(property: Property, index: number): Span {
  const strings = property.value.split('\0', index + 1);
  const length = strings.pop()?.length ?? 0;
  const from = strings.reduce((sum, string) => sum + string.length + 1, 0);
  return spanOfBytes(property, from, from + length);
}

/** What decides whether the node is on: its `status`, the directive that deleted that, or its name. */
export function spanOfStatus(node: Node): Span {
  return node.properties.get('status')?.span ?? node.deletions?.get('status') ?? node.span;
}

/** Where to report a missing property: the directive that deleted it, else what enabled the node, else its name. */
export function spanOfMissing(node: Node, property: string): Span {
  return node.deletions?.get(property) ?? (node.enabled ? spanOfStatus(node) : node.span);
}
