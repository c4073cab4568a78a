import { type Bytes, bytesOfCell, cellAtOffset } from '../../source/bytes.js';
import type { Node, Property, Tree } from '../../tree/model.js';
import { stringsOf } from '../../tree/values.js';
import type { PropertyType } from '../catalog/type-table.js';
import { bitsOfType, depthOfType } from '../dialect/value-types.js';
import { narrowed } from '../dialect/wide-numbers.js';
import { chooseType } from './choose-type.js';
import { entryWidth, leadsToOtherNodes, splitRows } from './rows.js';
import { MALFORMED, type Numbers, UNKNOWN, UNTYPED, type Value } from './value.js';

export interface Decoded {
  name: string;
  value: Value;
  /** The width of its numbers. */
  bits: number;
}

const NO_CONTEXT = -1;
const UNKNOWN_WIDTH = -2;
const FIRST_PHANDLE = bytesOfCell(1);

/** All that `decodeProperty` goes by, besides the name and `bytesOf`. Undefined where it is easier to compare the results. */
export function contextOf(tree: Tree, node: Node, property: Property, declared: PropertyType): number | undefined {
  const { name } = property;
  if (isAlias(node, property) || (declared.hasText && hasUnknownPath(property))) return undefined;
  if (!declared.hasRows) return NO_CONTEXT;
  return leadsToOtherNodes(name, declared) ? undefined : (entryWidth(tree, node, name, declared) ?? UNKNOWN_WIDTH);
}

/** The number that dtc happened to give a node means nothing to a binding, and differs from board to board. */
export function bytesOf({ name, value }: Property): Bytes {
  return name === 'phandle' && value.length === 4 ? FIRST_PHANDLE : value;
}

export function decodeProperty(tree: Tree, node: Node, property: Property, declared: PropertyType): Decoded {
  const { name, value: bytes } = property;
  const plain = (value: Value): Decoded => ({ name, value, bits: 32 });
  if (bytes === '') return plain(true);
  const type = isAlias(node, property) ? 'string' : chooseType(declared, property);
  if (type === undefined) return plain(UNTYPED);
  if (type === 'flag') return plain(MALFORMED);
  if (type.startsWith('string') && hasUnknownPath(property)) return plain(UNKNOWN);
  if (type.startsWith('string')) return plain(stringsOf(property) ?? MALFORMED);

  const depth = depthOfType(type);
  const bits = widthOf(bitsOfType(type), bytes.length);
  if (bits === undefined) return plain(MALFORMED);
  const numbers = readNumbers(bytesOf(property), bits, type.startsWith('int'));
  const rows = depth === 2 ? splitRows(tree, node, name, numbers, declared) : [numbers];
  if (rows === UNKNOWN) return plain(rows);
  if (bits !== 32) for (const row of rows as Numbers[]) row.bits = bits;
  if (depth === 2) return { name, value: rows, bits };
  return { name, value: depth === 0 && numbers.length === 1 ? (numbers[0] ?? 0) : numbers, bits };
}

function isAlias(node: Node, { name }: Property): boolean {
  return node.name === 'aliases' && name !== 'phandle';
}

/** A partial tree keeps the reference itself where it does not know the node's path. */
function hasUnknownPath({ value, pieces }: Property): boolean {
  return value.includes('&') && pieces.some(({ kind, offset }) => kind === 'path' && value[offset] === '&');
}

/** A single number that is too narrow is read as it is, so that the finding can name both widths. */
function widthOf(bits: number, length: number): number | undefined {
  if (length % (bits / 8) === 0) return bits;
  return length === 1 || length === 2 || length === 4 ? length * 8 : undefined;
}

function readNumbers(value: Bytes, bits: number, signed: boolean): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < value.length; at += bits / 8) numbers.push(readNumber(value, at, bits, signed));
  return numbers;
}

/** Beyond 53 bits it is a bigint. The code that splits cells into rows only ever counts with 32-bit ones. */
function readNumber(value: Bytes, at: number, bits: number, signed: boolean): number {
  if (bits === 64)
    return narrowed((BigInt(readNumber(value, at, 32, signed)) << 32n) + BigInt(cellAtOffset(value, at + 4))) as number;
  if (bits === 32) return signed ? cellAtOffset(value, at) | 0 : cellAtOffset(value, at);
  const number = bits === 8 ? value.charCodeAt(at) : (value.charCodeAt(at) << 8) | value.charCodeAt(at + 1);
  return signed && number >= 2 ** (bits - 1) ? number - 2 ** bits : number;
}
