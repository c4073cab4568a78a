import type { Decoded } from './decode-property.js';
import type { NodeValue } from './value.js';

/** Boards of one SoC come one after another, so several thousand nodes with their properties are enough. */
const MOST_BYTES = 2 * 2 ** 20;
const ENTRY_BYTES = 100;

export interface Numbered<Content> {
  /** Stands for the content in the key of the node that holds it. */
  id: number;
  content: Content;
}

/** The values of recent boards, by their content. Equal nodes get one value, and so one verdict. */
export class SharedValues {
  private readonly nodes = new Map<string, Numbered<NodeValue>>();
  private readonly properties = new Map<string, Map<string, Numbered<Decoded>>>();
  private count = 0;
  private bytes = 0;

  get isFull(): boolean {
    return this.bytes > MOST_BYTES;
  }

  node(key: string): Numbered<NodeValue> | undefined {
    return this.nodes.get(key);
  }

  addNode(key: string, value: NodeValue): Numbered<NodeValue> {
    return this.add(this.nodes, key, value);
  }

  property(name: string, key: string): Numbered<Decoded> | undefined {
    return this.properties.get(name)?.get(key);
  }

  addProperty(name: string, key: string, value: Decoded): Numbered<Decoded> {
    const table = this.properties.get(name) ?? new Map<string, Numbered<Decoded>>();
    this.properties.set(name, table);
    return this.add(table, key, value);
  }

  private add<Content>(table: Map<string, Numbered<Content>>, key: string, content: Content): Numbered<Content> {
    const shared = { id: this.count++, content };
    this.bytes += key.length + ENTRY_BYTES;
    table.set(key, shared);
    return shared;
  }
}
