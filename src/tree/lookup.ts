import { addTo, memoize } from '../source/collections.js';
import { LOCAL_FIXUPS } from './fixups.js';
import type { Node, Property, Tree } from './model.js';
import { compatiblesOf } from './values.js';

/**
 * Makes `derive` run once for each tree, however many checks ask for its result. The tree itself keeps that result:
 * a long-lived WeakMap would carry every board through the cheap collections of the young generation.
 */
export function perTree<Value>(derive: (tree: Tree) => Value): (tree: Tree) => Value {
  return (tree) => keptIn(tree.derived, derive, tree);
}

/** The same for each node. */
export function perNode<Value>(derive: (node: Node) => Value): (node: Node) => Value {
  return (node) => {
    node.derived ??= new Map();
    return keptIn(node.derived, derive, node);
  };
}

function keptIn<Owner, Value>(results: Map<unknown, unknown>, derive: (owner: Owner) => Value, owner: Owner): Value {
  const known = results.get(derive);
  if (known !== undefined || results.has(derive)) return known as Value;
  const value = derive(owner);
  results.set(derive, value);
  return value;
}

const childrenByName = perNode((node) => new Map(node.children.map((child) => [child.name, child])));

const byPath = perTree((tree: Tree) => new Map(tree.nodes.map((node) => [node.path, node])));

const byCompatible = perTree((tree: Tree) => {
  const index = new Map<string, Node[]>();
  for (const node of nodesWith(tree, 'compatible')) {
    for (const compatible of compatiblesOf(node)) {
      if (index.get(compatible)?.at(-1) !== node) addTo(index, compatible, node);
    }
  }
  return index;
});

/** A property with the node that has it. */
export interface Use {
  node: Node;
  property: Property;
}

/** For each property name in the tree, its uses, in tree order. */
export const byProperty = perTree((tree: Tree): ReadonlyMap<string, readonly Use[]> => {
  const index = new Map<string, Use[]>();
  // A decompiled tree has the nodes and their properties once more there, with offsets for values.
  const hasFixups = childNamed(tree.root, LOCAL_FIXUPS) !== undefined;
  for (const node of tree.nodes) {
    if (hasFixups && node.path.startsWith(`/${LOCAL_FIXUPS}`)) continue;
    for (const property of node.properties.values()) addTo(index, property.name, { node, property });
  }
  return index;
});

export function nodeAt(tree: Tree, path: string): Node | undefined {
  // To index all paths costs more than the few walks that most trees need.
  let node = path.startsWith('/') ? tree.root : undefined;
  for (const name of path === '/' ? [] : path.split('/').slice(1)) node &&= childNamed(node, name);
  return node ?? byPath(tree).get(path);
}

export function childNamed(node: Node, name: string): Node | undefined {
  return childrenByName(node).get(name);
}

const ownersOf = perTree((tree: Tree) => memoize((name) => (byProperty(tree).get(name) ?? []).map(({ node }) => node)));

export function nodesWith(tree: Tree, property: string): readonly Node[] {
  return ownersOf(tree)(property);
}

export function nodesCompatibleWith(tree: Tree, compatible: string): readonly Node[] {
  return byCompatible(tree).get(compatible) ?? [];
}
