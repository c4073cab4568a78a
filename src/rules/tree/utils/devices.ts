import { isI2cBus } from '../../../hardware/buses.js';
import type { Fact } from '../../../source/finding.js';
import { oneAlternative } from '../../../tree/facts.js';
import type { Node, Tree } from '../../../tree/model.js';
import { readPhandle } from '../../../tree/phandles.js';
import { baseName } from '../../../tree/values.js';

/** What a conflict between two nodes depends on: they are not alternatives that were enabled together by mistake. */
export function notAlternatives(a: Node, b: Node): Fact[] {
  return a !== b && a.parent === b.parent ? oneAlternative(a.parent) : [];
}

/** Whether Linux makes a device of the node. An external node may well be disabled, unless it is enabled here. */
export function isDevice(node: Node): boolean {
  return node.enabled && node.properties.has(node.external ? 'status' : 'compatible');
}

/** Parts on one I2C bus of which one is fitted: they have one interrupt, as touchpads do, or feed one port, as cameras do. */
export function areSecondSources(tree: Tree, a: Node, b: Node): boolean {
  if (!a.parent || a.parent !== b.parent || !isI2cBus(a.parent)) return false;
  const interrupt = interruptOf(a);
  return (interrupt !== undefined && interrupt === interruptOf(b)) || feedOnePort(tree, a, b);
}

/** The port has an endpoint for each of them, so neither is a part that the board has replaced and forgotten. */
export function feedOnePort(tree: Tree, a: Node, b: Node): boolean {
  const [first, second] = [a, b].map(({ children }) => {
    const endpoint = children.find((child) => baseName(child) === 'port')?.children[0];
    return endpoint && readPhandle(tree, endpoint, 'remote-endpoint');
  });
  return first?.parent !== undefined && first !== second && first.parent === second?.parent;
}

/** The controller and line of the interrupt, in either spelling. The last cell, the trigger, differs from part to part. */
function interruptOf({ properties }: Node): string | undefined {
  const extended = properties.get('interrupts-extended')?.value;
  const plain = properties.get('interrupts')?.value;
  const cells = extended ?? (plain && (properties.get('interrupt-parent')?.value ?? '\0\0\0\0') + plain);
  return cells && (cells.length > 8 ? cells.slice(0, -4) : cells);
}

export function isAncestor(ancestor: Node, node: Node): boolean {
  for (let at = node.parent; at; at = at.parent) if (at === ancestor) return true;
  return false;
}

export function hasAncestorIn(nodes: ReadonlySet<Node>, node: Node): boolean {
  for (let at = node.parent; at; at = at.parent) if (nodes.has(at)) return true;
  return false;
}
