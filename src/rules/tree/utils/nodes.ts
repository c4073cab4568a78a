import { addTo } from '../../../source/collections.js';
import { byProperty, perTree, type Use } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { baseName, namesOtherThings } from '../../../tree/values.js';

const namesInTables = perTree((tree: Tree) => new Set(tree.root.children.filter(namesOtherThings).flatMap(namesBelow)));

function namesBelow({ properties, children }: Node): string[] {
  return [...properties.keys(), ...children.flatMap(namesBelow)];
}

/** Each property of that name that has its usual meaning. */
export function usesOf(tree: Tree, name: string): readonly Use[] {
  const uses = byProperty(tree).get(name) ?? [];
  return namesInTables(tree).has(name) ? uses.filter(({ node }) => !namesOtherThings(node)) : uses;
}

/** The same for all the names that pass. */
export function usesWhere(tree: Tree, passes: (name: string) => unknown): Use[] {
  const uses: Use[] = [];
  for (const name of byProperty(tree).keys()) if (passes(name)) for (const use of usesOf(tree, name)) uses.push(use);
  return uses;
}

/** Those of the properties that the node has. */
export function usesIn(node: Node, ...names: string[]): Use[] {
  return names.flatMap((name) => {
    const property = node.properties.get(name);
    return property ? [{ node, property }] : [];
  });
}

/** The base names that give a node a role. */
const ROLES = ['chosen', 'endpoint', 'i2c', 'i2c-arb', 'i2c-bus', 'spi'] as const;
const ROLE_NAME = new RegExp(`^(?:${ROLES.join('|')})(?:@|$)`);

const byRole = perTree((tree: Tree) => {
  const index = new Map<string, Node[]>();
  for (const node of tree.nodes) {
    if (ROLE_NAME.test(node.name) && !node.external && !namesOtherThings(node)) addTo(index, baseName(node), node);
  }
  return index;
});

/** The nodes of that name, with any unit address. */
export function nodesNamed(tree: Tree, name: (typeof ROLES)[number]): readonly Node[] {
  return byRole(tree).get(name) ?? [];
}

/** The node has no such property, and no other source can still give it one. */
export function lacks(node: Node, name: string): boolean {
  return !node.open && !node.properties.has(name);
}

/** How a message names a node. Labels are left out, since a compiled tree has none. */
export function quotedName(node: Node): string {
  return `\`${node.name || node.path}\``;
}

/** The name that a node would have with another base name, for a message. */
export function renamed(node: Node, base: string): string {
  return `\`${base}${node.name.slice(baseName(node).length)}\``;
}
