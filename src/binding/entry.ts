import type { Document, Scalar } from 'yaml';
import { valueOfScalar } from '../schema/dialect/read-yaml.js';
import { OFFSETS, type WithOffsets } from '../schema/dialect/schema.js';
import { yamlLibrary } from '../schema/libraries.js';
import type { SourceFile } from '../source/source-file.js';
import type { Span } from '../source/span.js';

/** A value of a YAML file with its place: the whole file, the value of a key, or an item of a list. */
export class Entry {
  kind: 'map' | 'list' | 'scalar' = 'scalar';
  /** Of a scalar; null where nothing is written. */
  value: unknown = null;
  style: Scalar.Type | 'FLOW' | 'BLOCK' = 'PLAIN';
  readonly children: Entry[] = [];
  /** It is written elsewhere, and is here through an alias. */
  isCopy = false;
  private byName: Map<string, Entry> | undefined;

  constructor(
    readonly parent: Entry | undefined,
    /** Its key. An item of a list has that of the list. */
    readonly name: string,
    /** The key or, for an item, the first line of its value. */
    readonly span: Span,
    readonly valueSpan: Span,
  ) {}

  get(name: string): Entry | undefined {
    this.byName ??= new Map(this.entries.map((child) => [child.name, child]));
    return this.byName.get(name);
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.get(name));
  }

  /** Those of a map. */
  get entries(): readonly Entry[] {
    return this.kind === 'map' ? this.children : [];
  }

  /** Those of a list. */
  get items(): readonly Entry[] {
    return this.kind === 'list' ? this.children : [];
  }

  get text(): string | undefined {
    return typeof this.value === 'string' ? this.value : undefined;
  }

  /** From its key to the end of its value. */
  get wholeSpan(): Span {
    return { ...this.span, end: Math.max(this.span.end, this.valueSpan.end) };
  }
}

/** The document must have passed `plainValueOf`, which bounds what its aliases expand to. */
export function entriesOf(document: Document, origin: SourceFile): Entry {
  const { isAlias, isCollection, isMap, isNode, isScalar, isSeq } = yamlLibrary();
  const anchors = new Map<string, unknown>();
  const spanOf = (node: unknown, fallback: number): Span => {
    const [start = fallback, written = fallback] = (isNode(node) && node.range) || [];
    let end = written;
    while (end > start && /[ \n]/.test(origin.text.charAt(end - 1))) end--;
    return { origin, start, end };
  };
  const firstLine = (span: Span): Span => {
    const lineEnd = origin.text.slice(span.start, Math.min(span.end, span.start + 200)).indexOf('\n');
    return lineEnd < 0 ? span : { ...span, end: span.start + lineEnd };
  };

  function add(parent: Entry | undefined, written: unknown, key?: unknown): Entry {
    const valueSpan = spanOf(written, spanOf(key, 0).end);
    const name = isScalar(key) ? String(valueOfScalar(key)) : (parent?.name ?? '');
    const entry = new Entry(parent, name, firstLine(key ? spanOf(key, 0) : valueSpan), valueSpan);
    parent?.children.push(entry);
    entry.isCopy = isAlias(written) || (parent?.isCopy ?? false);
    const node = isAlias(written) ? anchors.get(written.source) : written;
    if (isNode(node) && node.anchor) anchors.set(node.anchor, node);
    if (isScalar(node)) Object.assign(entry, { value: valueOfScalar(node), style: node.type ?? 'PLAIN' });
    if (isCollection(node))
      Object.assign(entry, { kind: isMap(node) ? 'map' : 'list', style: node.flow ? 'FLOW' : 'BLOCK' });
    if (isSeq(node)) for (const item of node.items) add(entry, item);
    if (isMap(node)) for (const pair of node.items) add(entry, pair.value, pair.key);
    return entry;
  }
  return add(undefined, document.contents);
}

/** The same from what `readPlainYaml` gives, which has no styles, and the places of keys only. */
export function entriesOfValue(top: object, origin: SourceFile): Entry {
  function add(parent: Entry | undefined, name: string, value: unknown, start: number): Entry {
    const span = { origin, start, end: start };
    const entry = new Entry(parent, name, span, span);
    parent?.children.push(entry);
    if (typeof value !== 'object' || value === null) return Object.assign(entry, { value });
    const offsets = (value as WithOffsets)[OFFSETS];
    entry.kind = offsets ? 'map' : 'list';
    for (const [key, child] of Object.entries(value)) add(entry, offsets ? key : name, child, offsets?.[key] ?? start);
    return entry;
  }
  return add(undefined, '', top, 0);
}

/** The entry and all below it that is written there, parents first. */
export function writtenEntries(top: Entry, found: Entry[] = []): Entry[] {
  found.push(top);
  for (const child of top.isCopy ? [] : top.children) writtenEntries(child, found);
  return found;
}
