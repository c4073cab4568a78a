import { perTree } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { baseName } from '../../../tree/values.js';
import { nodesNamed, usesOf } from './nodes.js';

export interface Port {
  node: Node;
  endpoints: readonly Node[];
}

/**
 * Each node with a child that is called `endpoint` or has `remote-endpoint`. In a node called `port` every child is
 * taken for an endpoint; any other may be a device with a misplaced one, and with children of its own.
 */
export const portsOf = perTree((tree: Tree): readonly Port[] => {
  const endpoints = new Set([
    ...nodesNamed(tree, 'endpoint'),
    ...usesOf(tree, 'remote-endpoint').map(({ node }) => node),
  ]);
  const ports = new Set([...endpoints].flatMap((endpoint) => endpoint.parent ?? []));
  return [...ports].map((node) => ({
    node,
    endpoints: baseName(node) === 'port' ? node.children : node.children.filter((child) => endpoints.has(child)),
  }));
});
