import type { Bytes } from '../../source/bytes.js';
import type { Node, Property, Tree } from '../../tree/model.js';
import { toJson } from '../dialect/wide-numbers.js';
import { bytesOf, contextOf, type Decoded, decodeProperty } from './decode-property.js';
import type { SharedNode, SharedProperty, SharedValues } from './shared-values.js';
import { MEMBERS, type NodeValue, PASSED, validatedName, WIDTHS } from './value.js';

/** `__symbols__` and the like are made by dtc, and are no hardware. */
export function isGenerated(node: Node): boolean {
  return node.name.startsWith('__');
}

/** Turns the nodes of one tree into the values that bindings describe, each on first use. */
export class Decoder {
  private readonly decoded = new Map<Node, SharedNode>();

  constructor(
    readonly tree: Tree,
    readonly shared: SharedValues,
  ) {}

  valueOf(node: Node): NodeValue {
    return this.sharedNode(node).value;
  }

  sharedNode(node: Node): SharedNode {
    const known = this.decoded.get(node);
    if (known) return known;
    const properties: SharedProperty[] = [];
    const key = [this.shared.nameIdOf(validatedName(node))];
    for (const property of node.properties.values()) {
      const shared = this.sharedProperty(node, property);
      properties.push(shared);
      key.push(shared.id);
    }
    for (const child of node.children) key.push(this.sharedNode(child).id);
    const shared = this.shared.nodes.get(key) ?? this.addNode(node, key, properties);
    this.decoded.set(node, shared);
    return shared;
  }

  private addNode(node: Node, key: readonly number[], properties: readonly SharedProperty[]): SharedNode {
    const children = node.children.filter((child) => !isGenerated(child)).map((child) => this.sharedNode(child));
    const shared = {
      name: node.name,
      id: this.shared.newId(4 * key.length),
      nameId: this.shared.nameIdOf(node.name),
      value: this.assemble(properties, children),
      verdict: undefined,
    };
    this.shared.nodes.set(key, shared);
    return shared;
  }

  private sharedProperty(node: Node, property: Property): SharedProperty {
    const { id: nameId, declared, byBytes } = this.shared.namesakes(property.name);
    const context = contextOf(this.tree, node, property, declared);
    const bytes = bytesOf(property);
    const known = context === undefined ? undefined : byBytes.get(bytes);
    if (known && known.context === context) return known;

    const decoded = decodeProperty(this.tree, node, property, declared);
    if (context === undefined || known) return this.sharedResult(nameId, decoded, bytes);
    const shared = this.newProperty(nameId, decoded, bytes, context);
    byBytes.set(bytes, shared);
    return shared;
  }

  private sharedResult(nameId: number, decoded: Decoded, bytes: Bytes): SharedProperty {
    const key = this.keyOfResult(nameId, decoded, bytes);
    let shared = this.shared.results.get(key);
    if (!shared) {
      shared = this.newProperty(nameId, decoded, bytes, undefined);
      this.shared.results.set(key, shared);
    }
    return shared;
  }

  private newProperty(nameId: number, decoded: Decoded, bytes: Bytes, context: number | undefined): SharedProperty {
    const { name, value, bits } = decoded;
    return { name, id: this.shared.newId(bytes.length), nameId, value, bits, context };
  }

  /**
   * Rows of cells give three numbers or more, and any other value two. The bytes count where the result says nothing,
   * since a `compatible` chooses its bindings by them.
   */
  private keyOfResult(nameId: number, { value, bits }: Decoded, bytes: Bytes): number[] {
    if (bits !== 32 || !Array.isArray(value) || !Array.isArray(value[0])) {
      const text = typeof value === 'symbol' ? `${String(value)} ${bytes}` : `${bits} ${toJson(value)}`;
      return [nameId, this.shared.idOf(text)];
    }
    const key = [nameId, value.length];
    for (const row of value as number[][]) {
      key.push(row.length);
      for (const cell of row) key.push(cell);
    }
    return key;
  }

  private assemble(properties: readonly SharedProperty[], children: readonly SharedNode[]): NodeValue {
    const members = (properties as readonly (SharedProperty | SharedNode)[]).concat(children);
    const assembled: NodeValue = Object.create(null);
    let hidesAny = false;
    for (const { name, value } of members) {
      hidesAny ||= name in assembled;
      assembled[name] = value;
    }
    for (const { name, bits } of properties) {
      if (bits !== 32) assembled[WIDTHS] = (assembled[WIDTHS] ?? new Map()).set(name, bits);
    }
    // A child hides a property of the same name.
    assembled[MEMBERS] = hidesAny ? [...new Map(members.map((it) => [it.name, it])).values()] : members;
    assembled[PASSED] = this.shared.passed;
    return assembled;
  }
}
