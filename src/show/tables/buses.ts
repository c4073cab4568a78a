import { type Bus, type BusDevice, busesOf, busesUpstream } from '../../hardware/buses.js';
import { chipSelectConflict } from '../../rules/tree/chip-select-conflict.js';
import { i2cAddressConflict } from '../../rules/tree/i2c-address-conflict.js';
import { mdioAddressConflict } from '../../rules/tree/mdio-address-conflict.js';
import { aliasesOf, follow } from '../../rules/tree/utils/paths.js';
import { textOfBytes } from '../../source/bytes.js';
import { addTo } from '../../source/collections.js';
import { perTree } from '../../tree/lookup.js';
import type { Node, Tree } from '../../tree/model.js';
import { spanOfCells } from '../../tree/places.js';
import { cellsOf, compatiblesOf } from '../../tree/values.js';
import { markedRow, type RivalsOf, rivalsBy } from '../conflicts.js';
import { type AskedBoard, isShown, statusCell } from '../question.js';
import { sortedBy } from '../sorting.js';
import { type Table, type TableRow, worded } from '../table.js';
import { referenceTo } from '../table-text.js';

const aliasesByNode = perTree((tree: Tree) => {
  const aliases = new Map<Node | undefined, string[]>();
  for (const { name, value } of aliasesOf(tree)?.properties.values() ?? []) {
    if (value.startsWith('/')) addTo(aliases, follow(tree.root, value.slice(0, -1)).node, textOfBytes(name));
  }
  return aliases;
});

/** The devices behind a mux follow those on the bus that it is on. */
export function busTables(asked: AskedBoard): Table[] {
  const { tree } = asked;
  const rivals = rivalsBy([i2cAddressConflict, chipSelectConflict, mdioAddressConflict], asked);
  const buses = sortedBy([...busesOf(tree).values()], (bus) => [
    bus.kind,
    ...busesUpstream(tree, bus).map(referenceTo).reverse(),
  ]);
  const rows = buses.flatMap((bus) => {
    const places = bus.devices
      .filter(({ node }) => isShown(asked, node))
      .flatMap((device) => device.addresses.map((address, cell) => ({ ...device, address, cell })));
    return sortedBy(places, ({ address }) => [address]).map((it) => addressRow(tree, bus, it, rivals));
  });
  const titles = {
    kind: 'Bus',
    controller: 'Controller',
    mux: 'Mux',
    busAliases: 'Bus alias',
    address: 'Address',
    device: 'Device',
    compatible: 'Compatible',
    aliases: 'Alias',
    status: 'Status',
    conflicts: 'Conflict',
    place: 'Set at',
  };
  return [{ key: 'buses', titles, rows, whenEmpty: 'No enabled device is on I2C, SPI or MDIO.' }];
}

/** One of a device's addresses, and which cell gives it. */
type BusAddress = BusDevice & { address: number; cell: number };

function addressRow(tree: Tree, bus: Bus, { node, property, address, cell }: BusAddress, rivals: RivalsOf): TableRow {
  const { kind, behind } = bus;
  const compatibles = compatiblesOf(node);
  const written =
    kind === 'i2c' ? `0x${address.toString(16).padStart(2, '0')}` : `${kind === 'spi' ? 'CS ' : ''}${address}`;
  const cells = {
    kind,
    controller: busesUpstream(tree, bus).at(-1),
    bus: bus.node,
    mux: worded(behind?.mux, behind?.mux, behind?.channel === undefined ? '' : `channel ${behind.channel}`),
    channel: behind?.channel,
    busAliases: aliasesByNode(tree).get(bus.node) ?? [],
    address: worded(address, written),
    device: node,
    compatible: worded(compatibles, compatibles[0]),
    aliases: aliasesByNode(tree).get(node) ?? [],
    status: statusCell(node),
  };
  return markedRow(cells, spanOfCells(property, cell), rivals([node, cellsOf(property)?.[cell]]));
}
