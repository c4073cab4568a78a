import type { Span } from '../../source/span.js';
import { childNamed } from '../../tree/lookup.js';
import type { Node, Property, Tree } from '../../tree/model.js';
import { spanOfBytes, spanOfString } from '../../tree/places.js';
import type { Decoder } from '../decode/decoder.js';
import { bitsAt, nodeNameOf } from '../decode/value.js';
import { stepInto } from '../dialect/pointer.js';

export const NODE_NAME = '$nodename';

/** What a violation's path leads to: a node, its name, or a property or part of one. */
export interface Subject {
  tree: Tree;
  node: Node;
  /** A property's name, or `NODE_NAME`. */
  name: string | undefined;
  property: Property | undefined;
  /** The whole decoded value, and the width of its numbers. */
  whole: unknown;
  bits: number;
  indexes: number[];
  /** The part of it at `indexes`. */
  value: unknown;
}

export function subjectAt(decoder: Decoder, start: Node, path: readonly string[], reshaped?: unknown): Subject {
  let node = start;
  let depth = 0;
  for (; depth < path.length; depth++) {
    const child = childNamed(node, path[depth] ?? '');
    if (!child) break;
    node = child;
  }
  const [name, ...steps] = path.slice(depth);
  const holder = decoder.valueOf(node);
  const whole = name === undefined ? holder : name === NODE_NAME ? [nodeNameOf(node)] : (reshaped ?? holder[name]);
  return {
    tree: decoder.tree,
    node,
    name,
    property: node.properties.get(name ?? ''),
    whole,
    bits: bitsAt(holder, name ?? ''),
    indexes: steps.map(Number),
    value: steps.reduce(stepInto, whole),
  };
}

/** The string, entry or cell at fault; the whole property if that is all there is. */
export function spanOfSubject({ node, property, whole, bits, indexes }: Subject): Span {
  const [index, cell] = indexes;
  if (!property) return node.span;
  if (index === undefined || !Array.isArray(whole)) return property.span;
  if (typeof whole[index] === 'string') return spanOfString(property, index);
  const from = whole.slice(0, index).flat().length + (cell ?? 0);
  const length = cell === undefined ? [whole[index]].flat().length : 1;
  return spanOfBytes(property, (from * bits) / 8, ((from + length) * bits) / 8);
}

/** "`reg`", "entry 2 of `reg`", "cell 1 of entry 2 of `reg`". An index that leaves no doubt is left out. */
export function describeSubject({ name, whole, indexes }: Subject): string {
  let text = `\`${name}\``;
  let list = whole;
  for (const [depth, index] of indexes.entries()) {
    if (Array.isArray(list) && list.length > 1) text = `${depth === 0 ? 'entry' : 'cell'} ${index + 1} of ${text}`;
    list = stepInto(list, String(index));
  }
  return text;
}
