import { addTo } from '../../../source/collections.js';
import { byProperty, perTree, type Use } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { baseName } from '../../../tree/values.js';

/** In these nodes the names are labels and aliases, so a property called `clocks` or `gpio` is no such list. */
const NAME_TABLES = new Set(['aliases', '__symbols__', '__fixups__', '__local_fixups__', '__overrides__']);

const nameTables = perTree((tree: Tree) => {
  const tables = new Set(tree.root.children.filter((child) => NAME_TABLES.has(child.name)));
  for (const table of tables) {
    for (const child of table.children) tables.add(child);
  }
  return tables;
});

const namesInTables = perTree(
  (tree: Tree) => new Set([...nameTables(tree)].flatMap(({ properties }) => [...properties.keys()])),
);

export function isNameTable(tree: Tree, node: Node): boolean {
  return nameTables(tree).has(node);
}

/** Each property of that name that has its usual meaning. */
export function usesOf(tree: Tree, name: string): readonly Use[] {
  const uses = byProperty(tree).get(name) ?? [];
  return namesInTables(tree).has(name) ? uses.filter(({ node }) => !isNameTable(tree, node)) : uses;
}

/** The base names that give a node a role. */
const ROLES = ['chosen', 'endpoint', 'i2c', 'i2c-arb', 'i2c-bus', 'spi'] as const;
const ROLE_NAME = new RegExp(`^(?:${ROLES.join('|')})(?:@|$)`);

const byRole = perTree((tree: Tree) => {
  const index = new Map<string, Node[]>();
  for (const node of tree.nodes) {
    if (ROLE_NAME.test(node.name) && !node.external && !isNameTable(tree, node)) addTo(index, baseName(node), node);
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
