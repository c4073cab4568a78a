import type { Node, Property, Tree } from '../../tree/model.js';
import { toJson } from '../dialect/wide-numbers.js';
import { bytesOf, contextOf, type Decoded, decodeProperty } from './decode-property.js';
import type { SharedNode, SharedProperty, SharedValues } from './shared-values.js';
import { MEMBERS, type NodeValue, validatedName, WIDTHS } from './value.js';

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
    const key = [this.shared.idOf(validatedName(node))];
    for (const property of node.properties.values()) {
      const shared = this.sharedProperty(node, property);
      properties.push(shared);
      key.push(shared.id);
    }
    for (const child of node.children) key.push(this.sharedNode(child).id);
    const shared = this.shared.nodes.get(key) ?? this.addNode(key, this.assemble(node, properties));
    this.decoded.set(node, shared);
    return shared;
  }

  private addNode(key: readonly number[], value: NodeValue): SharedNode {
    const shared = { id: this.shared.newId(4 * key.length), value, verdict: undefined };
    this.shared.nodes.set(key.slice(), shared);
    return shared;
  }

  private sharedProperty(node: Node, property: Property): SharedProperty {
    const { id: nameId, declared, byBytes } = this.shared.namesakes(property.name);
    const context = contextOf(this.tree, node, property, declared);
    const bytes = bytesOf(property);
    const known = context === undefined ? undefined : byBytes.get(bytes);
    if (known && known.context === context) return known;

    const decoded = decodeProperty(this.tree, node, property, declared);
    if (context === undefined || known) return this.sharedResult(this.keyOfResult(nameId, decoded, property), decoded);
    const shared = this.newProperty(decoded, bytes.length, context);
    byBytes.set(bytes, shared);
    return shared;
  }

  private sharedResult(key: readonly number[], decoded: Decoded): SharedProperty {
    let shared = this.shared.results.get(key);
    if (!shared) {
      shared = this.newProperty(decoded, 4 * key.length, undefined);
      this.shared.results.set(key.slice(), shared);
    }
    return shared;
  }

  private newProperty({ name, value, bits }: Decoded, bytes: number, context: number | undefined): SharedProperty {
    return { name, value, bits, id: this.shared.newId(bytes), context };
  }

  /** The bytes count where the result says nothing, since a `compatible` chooses its bindings by them. */
  private keyOfResult(nameId: number, { value, bits }: Decoded, { value: bytes }: Property): number[] {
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

  private assemble(node: Node, properties: readonly SharedProperty[]): NodeValue {
    const assembled: NodeValue = Object.create(null);
    const names: string[] = [];
    const ids: number[] = [];
    const add = (name: string, value: NodeValue[string], id: number): void => {
      // A child hides a property of the same name.
      const at = name in assembled ? names.indexOf(name) : names.length;
      assembled[name] = value;
      names[at] = name;
      ids[at] = id;
    };
    for (const { name, value, bits, id } of properties) {
      add(name, value, id);
      if (bits !== 32) assembled[WIDTHS] = (assembled[WIDTHS] ?? new Map()).set(name, bits);
    }
    for (const child of node.children) {
      const { value, id } = this.sharedNode(child);
      if (!isGenerated(child)) add(child.name, value, id);
    }
    assembled[MEMBERS] = { names, ids, passed: this.shared.passed };
    return assembled;
  }
}
