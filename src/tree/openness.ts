import { type BuiltNode, nodesUnder } from './built.js';

/**
 * Marks the nodes of a partial tree that other sources may add to. A node is taken as complete only if it, or a
 * complete ancestor, has a `compatible`: then the partial tree defines the device and does not just extend it.
 * In a `.dtsi` a label also keeps a node open, since it is there for boards to fill in the rest.
 */
export function markOpenNodes(tops: readonly BuiltNode[], labelsOpen: boolean): void {
  for (const node of nodesUnder(tops)) {
    const isDefinedHere = node.parent !== undefined && (node.properties.has('compatible') || !node.parent.open);
    node.open ||= !isDefinedHere || (labelsOpen && node.labels.length > 0);
  }
}
