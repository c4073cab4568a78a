import { type Bytes, cellAtOffset } from '../../source/bytes.js';
import type { Node, Property, Tree } from '../../tree/model.js';
import { stringsOf } from '../../tree/values.js';
import type { PropertyType } from '../catalog/type-table.js';
import { bitsOfType, depthOfType } from '../dialect/value-types.js';
import { chooseType } from './choose-type.js';
import { splitRows } from './rows.js';
import { MALFORMED, NAMES, type NodeValue, type Numbers, UNKNOWN, UNTYPED, type Value, WIDTHS } from './value.js';

/** `__symbols__` and the like are made by dtc, and are no hardware. */
export function isGenerated(node: Node): boolean {
  return node.name.startsWith('__');
}

/** Turns the nodes of one tree into the values that bindings describe, each on first use. */
export class Decoder {
  private readonly decoded = new Map<Node, NodeValue>();

  constructor(
    private readonly tree: Tree,
    private readonly typeOf: (name: string) => PropertyType,
  ) {}

  valueOf(node: Node): NodeValue {
    const known = this.decoded.get(node);
    if (known) return known;
    const value: NodeValue = Object.create(null);
    for (const property of node.properties.values()) value[property.name] = this.decode(node, property, value);
    for (const child of node.children) {
      if (!isGenerated(child)) value[child.name] = this.valueOf(child);
    }
    value[NAMES] = Object.keys(value);
    this.decoded.set(node, value);
    return value;
  }

  private decode(node: Node, property: Property, holder: NodeValue): Value {
    const { name, value } = property;
    if (value === '') return true;
    const declared = this.typeOf(name);
    const type = node.name === 'aliases' && name !== 'phandle' ? 'string' : chooseType(declared, node, property);
    if (type === undefined) return UNTYPED;
    if (type === 'flag') return MALFORMED;
    if (type.startsWith('string')) return stringsOf(property) ?? MALFORMED;

    const bits = widthOf(type, value.length);
    if (bits === undefined) return MALFORMED;
    const numbers = readNumbers(value, bits, type.startsWith('int'));
    const depth = depthOfType(type);
    const rows = depth === 2 ? splitRows(this.tree, node, name, numbers, declared) : [numbers];
    if (rows === UNKNOWN) return rows;
    if (bits !== 32) {
      holder[WIDTHS] = (holder[WIDTHS] ?? new Map()).set(name, bits);
      for (const row of rows as Numbers[]) row.bits = bits;
    }
    if (depth === 2) return rows;
    return depth === 0 && numbers.length === 1 ? (numbers[0] ?? 0) : numbers;
  }
}

/** A single number that is too narrow is read as it is, so that the finding can name both widths. */
function widthOf(type: string, length: number): number | undefined {
  const bits = bitsOfType(type);
  if (length % (bits / 8) === 0) return bits;
  return length === 1 || length === 2 || length === 4 ? length * 8 : undefined;
}

function readNumbers(value: Bytes, bits: number, signed: boolean): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < value.length; at += bits / 8) numbers.push(readNumber(value, at, bits, signed));
  return numbers;
}

/** Beyond 53 bits a number is rounded, as is the constant in the binding that it is compared with. */
function readNumber(value: Bytes, at: number, bits: number, signed: boolean): number {
  if (bits === 64) return readNumber(value, at, 32, signed) * 2 ** 32 + cellAtOffset(value, at + 4);
  if (bits === 32) return signed ? cellAtOffset(value, at) | 0 : cellAtOffset(value, at);
  const number = bits === 8 ? value.charCodeAt(at) : (value.charCodeAt(at) << 8) | value.charCodeAt(at + 1);
  return signed && number >= 2 ** (bits - 1) ? number - 2 ** bits : number;
}
