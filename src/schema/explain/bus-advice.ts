import { renameNode } from '../../fix/edits/rename-node.js';
import { addressInReg, sizeCells, windowsOf } from '../../tree/addresses.js';
import { perNode } from '../../tree/lookup.js';
import type { Node, Tree } from '../../tree/model.js';
import { compatiblesOf, isCompatible } from '../../tree/values.js';
import { nodeNameOf } from '../decode/value.js';
import { type Advice, quoted, type Wording } from './wording.js';

/** Linux creates the children of both, but some parents, such as TI's `sysc`, look only for a "simple-bus". */
const SYSCON_HELP =
  'a syscon is no bus: give it its own binding, with "simple-mfd" in place of "simple-bus" if Linux then still probes its children';

/**
 * What a simple bus asks for can always be met with an empty `ranges` or another name, which hides the mistake: a node
 * that is no bus, or that does not belong on one. Undefined for any other finding.
 */
export function busAdvice({ rule, property }: Wording, tree: Tree, node: Node): Advice | undefined {
  const isAboutBus = rule === 'schema/node-name' || /^(ranges|#(address|size)-cells)$/.test(property ?? '');
  if (isAboutBus && isMereGroup(node)) {
    const help = 'its children have no registers, so it is no bus: move them to the root node, and remove it';
    return { help, fixes: [] };
  }
  if (isAboutBus && isCompatible(node, 'syscon') && isCompatible(node, 'simple-bus'))
    return { help: SYSCON_HELP, fixes: [] };
  if (!node.parent || !isCompatible(node.parent, 'simple-bus') || node.deletions?.has(property ?? '')) return undefined;
  const moveOut = `move the node out of ${quoted(nodeNameOf(node.parent))}`;
  if (node.name.includes('@')) {
    if (rule !== 'schema/required' || property !== 'reg') return undefined;
    return { help: `add \`reg\` if it has registers; if not, ${moveOut} and drop its unit address`, fixes: [] };
  }
  if (property !== 'ranges' || rule === 'schema/unexpected') return undefined;
  if (hasAddress(node)) return addressAdvice(tree, node);
  if (rule !== 'schema/required' || hasMappedChildren(node)) return undefined;
  // Without a `compatible` it is no device, but data for the driver of a parent that is more than a bus.
  if (!node.properties.has('compatible') && compatiblesOf(node.parent)[0] !== 'simple-bus') {
    return {
      help: `if the parent's driver reads it, the parent is no "simple-bus" and needs its own binding; if not, ${moveOut}`,
      fixes: [],
    };
  }
  return { help: `${moveOut}, which is for devices with registers`, fixes: [] };
}

function addressAdvice(tree: Tree, node: Node): Advice {
  const inRanges = node.properties.has('reg') ? undefined : windowsOf(node)?.[0]?.parentAddress;
  // A wider address may be one that the bus writes as `@1,0`.
  const address = inRanges !== undefined && inRanges < 2n ** 32n ? inRanges.toString(16) : addressInReg(node);
  const name = `${node.name}@${address ?? '<address>'}`;
  return {
    help: `add its first address to its name, as in ${quoted(name)}`,
    fixes: address ? renameNode(tree, node, name, false) : [],
  };
}

function hasAddress({ properties }: Node): boolean {
  return properties.has('reg') || Boolean(properties.get('ranges')?.value);
}

const hasMappedChildren = perNode(
  (node: Node): boolean =>
    sizeCells(node) !== 0 && node.children.some((child) => hasAddress(child) || child.properties.has('ranges')),
);

/** Old trees gather their clocks or regulators under a "simple-bus". */
function isMereGroup(node: Node): boolean {
  const isPlain = compatiblesOf(node).join() === 'simple-bus' && !node.open && !hasAddress(node);
  return isPlain && node.children.length > 0 && !hasMappedChildren(node);
}
