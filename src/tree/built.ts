import { NONE, type Reservation } from '../dts/ast.js';
import { type Bytes, bytesOfCell } from '../source/bytes.js';
import type { Span } from '../source/span.js';
import type { IdleDeletion, Node, Property, Tree } from './model.js';
import { compatiblesOf, isOkay, readCell } from './values.js';

/** A `Node` as the code of this folder sees it, while it may still change. */
export interface BuiltNode extends Node {
  parent: BuiltNode | undefined;
  properties: Map<string, Property>;
  children: BuiltNode[];
  labels: readonly string[];
  mentions: readonly Span[];
  enabled: boolean;
  compatibles: readonly string[] | undefined;
  deletions: Map<string, Span> | undefined;
  deletedChildren: Map<string, Span> | undefined;
  external: boolean;
  open: boolean;
}

/** What dtc would write or has written, before overlays are applied to it. */
export interface Built {
  root: BuiltNode;
  externals: BuiltNode[];
  byLabel: Map<string, BuiltNode>;
  /** The labels that the next overlay may use, once one has been applied. A Raspberry Pi's keeps its own private. */
  publicLabels?: Map<string, BuiltNode>;
  reservations: Reservation[];
  symbols?: Property[];
  isExample?: boolean;
  idleDeletions: IdleDeletion[];
  /** It uses a label that it should have, but lacks. */
  lacksLabels?: boolean;
}

/** A tree with nothing that only source can give. */
export function bareTree(root: BuiltNode, reservations: Reservation[] = []): Built {
  return { root, externals: [], byLabel: new Map(), reservations, idleDeletions: [] };
}

export function childPath({ path }: Node, name: string): string {
  return `${path === '/' ? '' : path}/${name}`;
}

/** Makes a node, and appends it to its parent if it has one. Without a parent, a name makes it external. */
export function addNode(parent: BuiltNode | undefined, name: string, span: Span): BuiltNode {
  const node: BuiltNode = {
    name,
    path: parent ? childPath(parent, name) : name || '/',
    parent,
    properties: new Map(),
    children: [],
    labels: NONE,
    span,
    mentions: NONE,
    enabled: true,
    compatibles: undefined,
    deletions: undefined,
    deletedChildren: undefined,
    external: !parent && name !== '',
    open: false,
    derived: undefined,
  };
  parent?.children.push(node);
  return node;
}

/** Sets a property that no line of source defines. */
export function setValue(node: BuiltNode, name: string, value: Bytes, span = node.span): void {
  node.properties.set(name, { name, value, span, pieces: NONE });
}

export function setPhandle(node: BuiltNode, phandle: number): void {
  setValue(node, 'phandle', bytesOfCell(phandle));
}

export function phandleOf(node: Node): number | undefined {
  return readCell(node, 'phandle') ?? readCell(node, 'linux,phandle');
}

/** The nodes under the tops, parents before children. */
export function nodesUnder(tops: readonly BuiltNode[]): BuiltNode[] {
  const nodes: BuiltNode[] = [];
  const visit = (node: BuiltNode): void => {
    nodes.push(node);
    for (const child of node.children) visit(child);
  };
  for (const top of tops) visit(top);
  return nodes;
}

export function builtChild(node: BuiltNode, name: string): BuiltNode | undefined {
  return node.children.find((child) => child.name === name);
}

/** Works out what follows from the whole tree. */
export function finishTree(built: Built, origin: Pick<Tree, 'kind' | 'isForUBoot' | 'macros'>): Tree {
  const { root, byLabel, reservations, idleDeletions, symbols = NONE, isExample = false } = built;
  const nodes = nodesUnder([root, ...built.externals]);
  const byPhandle = new Map<number, Node>();
  for (const node of nodes) {
    node.enabled = (node.parent?.enabled ?? true) && isOkay(node);
    node.compatibles = compatiblesOf(node);
    const phandle = phandleOf(node);
    if (phandle !== undefined && !byPhandle.has(phandle)) byPhandle.set(phandle, node);
  }
  const isWhole = origin.kind === 'board' && !built.lacksLabels;
  return {
    isWhole,
    isExample,
    root,
    nodes,
    byPhandle,
    byLabel,
    symbols,
    reservations,
    idleDeletions,
    derived: new Map(),
    ...origin,
  };
}
