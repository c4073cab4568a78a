import { childrenByBus } from '../../../hardware/buses.js';
import { eepromOf } from '../../../hardware/eeproms.js';
import { addTo } from '../../../source/collections.js';
import type { Note } from '../../../source/finding.js';
import type { Use } from '../../../tree/lookup.js';
import type { Node } from '../../../tree/model.js';
import { spanOfCells } from '../../../tree/places.js';
import { cellsOf } from '../../../tree/values.js';
import type { RuleContext } from '../../rule.js';
import { propertyNote } from '../../utils/blame.js';
import { isDevice } from './devices.js';
import { blameLast, nameOf, type Party, some } from './parties.js';

interface Exceptions {
  takesAddress?(node: Node): boolean;
  mayShare?(a: Node, b: Node): boolean;
}

/** Reports each address that several enabled devices have on a bus of one kind. `name` puts it in the words of the bus. */
export function reportSharedAddresses(
  { tree, report }: RuleContext,
  isBus: (node: Node) => boolean,
  name: (address: number) => string,
  { takesAddress = isDevice, mayShare }: Exceptions = {},
): void {
  for (const [bus, children] of childrenByBus(tree)) {
    if (children.length < 2 || !isBus(bus)) continue;
    const byAddress = new Map<number, [Party, ...Party[]]>();
    for (const { node, property } of children.filter(({ node }) => node.enabled && takesAddress(node))) {
      for (const [address, claim] of claimsOf({ node, property })) {
        if (byAddress.get(address)?.at(-1)?.node !== node)
          addTo(byAddress, address, { node, property: 'reg', claims: [claim] });
      }
    }
    for (const [address, parties] of byAddress) {
      // Two EEPROMs may share several addresses.
      if (parties.length < 2 || haveSameNodes(parties, byAddress.get(address - 1))) continue;
      if (mayShare && parties.slice(1).every(({ node }) => mayShare(parties[0].node, node))) continue;
      report({
        message: `${some(parties.map(({ node }) => node.name))} share ${name(address)} on ${nameOf(bus)}`,
        help: eepromHelp(parties) ?? 'correct `reg` and the unit address, or disable the part that is not fitted',
        offenders: parties.map(({ node }) => [node, address]),
        ...blameLast(parties),
      });
    }
  }
}

/** The addresses in `reg`, and those after it at which a large EEPROM answers too. */
function claimsOf({ node, property }: Use): [address: number, claim: Note][] {
  // A 0 after the address is a size that the bus does not have.
  const cells = cellsOf(property) ?? [];
  const written = cells.length === 2 && cells[1] === 0 ? cells.slice(0, 1) : cells;
  const following = Array.from(
    { length: (eepromOf(node)?.addresses ?? 1) - 1 },
    (_, index) => (written[0] ?? 0) + index + 1,
  );
  return [
    ...written.map((address, cell): [number, Note] => [
      address,
      { message: `${nameOf(node)} has the same \`reg\``, span: spanOfCells(property, cell) },
    ]),
    ...following.map((address): [number, Note] => [address, propertyNote(node, 'compatible')]),
  ];
}

function haveSameNodes(parties: readonly Party[], others: readonly Party[] = []): boolean {
  return parties.length === others.length && parties.every(({ node }, index) => node === others[index]?.node);
}

function eepromHelp(parties: readonly Party[]): string | undefined {
  for (const { node } of parties) {
    const { addresses = 1 } = eepromOf(node) ?? {};
    if (addresses > 1)
      return `an EEPROM of the size of ${node.name} answers at ${addresses} addresses in a row: check its \`compatible\`, or move one of the parts`;
  }
  return undefined;
}
