import type { Node, Property, Tree } from '../../tree/model.js';
import type { PropertyType } from '../catalog/type-table.js';
import { toJson } from '../dialect/wide-numbers.js';
import { type Decoded, decodeProperty, keyOfInputs } from './decode-property.js';
import type { Numbered, SharedValues } from './shared-values.js';
import { NAMES, type NodeValue, WIDTHS } from './value.js';

/** `__symbols__` and the like are made by dtc, and are no hardware. */
export function isGenerated(node: Node): boolean {
  return node.name.startsWith('__');
}

/** Turns the nodes of one tree into the values that bindings describe, each on first use. */
export class Decoder {
  private readonly decoded = new Map<Node, Numbered<NodeValue>>();

  constructor(
    readonly tree: Tree,
    private readonly typeOf: (name: string) => PropertyType,
    private readonly shared: SharedValues,
  ) {}

  valueOf(node: Node): NodeValue {
    return this.sharedNode(node).content;
  }

  private sharedNode(node: Node): Numbered<NodeValue> {
    const known = this.decoded.get(node);
    if (known) return known;
    const properties: Numbered<Decoded>[] = [];
    const ids: number[] = [];
    for (const property of node.properties.values()) {
      const shared = this.sharedProperty(node, property);
      properties.push(shared);
      ids.push(shared.id);
    }
    for (const child of node.children) ids.push(this.sharedNode(child).id);
    const key = `${ids.join()} ${node.external ? '&' : node.name}`;
    const shared = this.shared.node(key) ?? this.shared.addNode(key, this.assemble(node, properties));
    this.decoded.set(node, shared);
    return shared;
  }

  private sharedProperty(node: Node, property: Property): Numbered<Decoded> {
    const { tree, shared } = this;
    const { name } = property;
    const declared = this.typeOf(name);
    const inputs = keyOfInputs(tree, node, property, declared);
    const known = inputs && shared.property(name, inputs);
    if (known) return known;
    const decoded = decodeProperty(tree, node, property, declared);
    const key = inputs ?? keyOfResult(decoded, property);
    return shared.property(name, key) ?? shared.addProperty(name, key, decoded);
  }

  private assemble(node: Node, properties: readonly Numbered<Decoded>[]): NodeValue {
    const assembled: NodeValue = Object.create(null);
    for (const { content } of properties) {
      const { name, value, bits } = content;
      assembled[name] = value;
      if (bits !== 32) assembled[WIDTHS] = (assembled[WIDTHS] ?? new Map()).set(name, bits);
    }
    for (const child of node.children) {
      if (!isGenerated(child)) assembled[child.name] = this.valueOf(child);
    }
    assembled[NAMES] = Object.keys(assembled);
    return assembled;
  }
}

/** The bytes count where the result says nothing, since a `compatible` chooses its bindings by them. */
function keyOfResult({ value, bits }: Decoded, { value: bytes }: Property): string {
  if (typeof value === 'symbol') return `${String(value)} ${bytes}`;
  return `${bits} ${Array.isArray(value) && Array.isArray(value[0]) ? value.join(';') : `:${toJson(value)}`}`;
}
