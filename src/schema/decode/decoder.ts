import type { Node, Property, Tree } from '../../tree/model.js';
import type { PropertyType } from '../catalog/type-table.js';
import { type Decoded, decodeProperty, hasUnknownPath } from './decode-property.js';
import { entryWidth, leadsToOtherNodes } from './rows.js';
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
    const { name } = property;
    const declared = this.typeOf(name);
    const key = this.keyOf(node, property, declared);
    return this.shared.property(name, key) ?? this.shared.addProperty(name, key, this.decode(node, property, declared));
  }

  /** All that a property's value depends on, besides its name. */
  private keyOf(node: Node, property: Property, declared: PropertyType): string {
    const { name, value: bytes } = property;
    if (isOwnPhandle(property)) return '';
    if (hasUnknownPath(property)) return `&${bytes}`;
    if (node.name === 'aliases') return `/${bytes}`;
    if (!declared.hasRows) return `=${bytes}`;
    if (!leadsToOtherNodes(name, declared)) return `${entryWidth(this.tree, node, name, declared)}=${bytes}`;
    const { value, bits } = decodeProperty(this.tree, node, property, declared);
    if (typeof value === 'symbol') return String(value);
    return Array.isArray(value) && Array.isArray(value[0]) ? `${bits}[${value.join(';')}` : `=${bytes}`;
  }

  private decode(node: Node, property: Property, declared: PropertyType): Decoded {
    const decoded = decodeProperty(this.tree, node, property, declared);
    return isOwnPhandle(property) && typeof decoded.value === 'number' ? { ...decoded, value: 1 } : decoded;
  }

  private assemble(node: Node, properties: readonly Numbered<Decoded>[]): NodeValue {
    const assembled: NodeValue = Object.create(null);
    let index = 0;
    for (const name of node.properties.keys()) {
      const { value, bits } = (properties[index++] as Numbered<Decoded>).content;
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

/** The number that dtc happened to give a node means nothing to a binding, and differs from board to board. */
function isOwnPhandle({ name, value }: Property): boolean {
  return name === 'phandle' && value.length === 4;
}
