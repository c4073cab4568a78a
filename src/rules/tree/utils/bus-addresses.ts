import { addTo } from '../../../source/collections.js';
import { addressCells, sizeCells } from '../../../tree/addresses.js';
import { nodesWith, perTree } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { spanOfCells } from '../../../tree/places.js';
import { cellsOf } from '../../../tree/values.js';
import type { Problem } from '../../rule.js';
import { isDevice } from './devices.js';
import { blameLast, nameOf, type Parties, type Party, some } from './parties.js';

export interface SharedAddress {
  bus: Node;
  address: number;
  parties: Parties;
}

/** The enabled children of each bus whose addresses are one cell and have no size, as on I2C and SPI. */
const childrenByBus = perTree((tree: Tree) => {
  const buses = new Map<Node, Node[]>();
  for (const node of nodesWith(tree, 'reg')) {
    if (node.parent && node.enabled && hasPlainAddress(node)) addTo(buses, node.parent, node);
  }
  return buses;
});

/** A partial tree may not have the cell counts, but a `reg` of one cell can be read in only one way. */
function hasPlainAddress(node: Node): boolean {
  if (sizeCells(node.parent) === 0 && addressCells(node.parent) === 1) return true;
  return node.properties.get('reg')?.value.length === 4;
}

/** Each address that several enabled devices have on a bus of the given kind. */
export function sharedAddresses(tree: Tree, isBus: (node: Node) => boolean, takesAddress = isDevice): SharedAddress[] {
  const shared: SharedAddress[] = [];
  for (const [bus, children] of childrenByBus(tree)) {
    if (children.length < 2 || !isBus(bus)) continue;
    const byAddress = new Map<number, { node: Node; cell: number }[]>();
    for (const node of children.filter(takesAddress)) {
      cellsOf(node.properties.get('reg'))?.forEach((address, cell) => {
        if (byAddress.get(address)?.at(-1)?.node !== node) addTo(byAddress, address, { node, cell });
      });
    }
    for (const [address, users] of byAddress) {
      const [first, ...others] = users.length > 1 ? users.map(({ node, cell }) => partyOf(node, cell)) : [];
      if (first) shared.push({ bus, address, parties: [first, ...others] });
    }
  }
  return shared;
}

/** `what` is the address in the words of the bus. */
export function describeSharing({ bus, address, parties }: SharedAddress, what: string): Problem {
  return {
    message: `${some(parties.map(({ node }) => node.name))} share ${what} on ${nameOf(bus)}`,
    help: 'correct `reg` and the unit address, or disable the part that is not fitted',
    offenders: parties.map(({ node }) => [node, address]),
    ...blameLast(parties),
  };
}

function partyOf(node: Node, cell: number): Party {
  const reg = node.properties.get('reg');
  const span = reg ? spanOfCells(reg, cell) : node.span;
  return { node, property: 'reg', claims: [{ message: `${nameOf(node)} has the same \`reg\``, span }] };
}
