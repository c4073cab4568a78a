import { byProperty, nodesCompatibleWith, perTree } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { baseName, readCell } from '../../../tree/values.js';
import { nodesNamed, usesOf } from './nodes.js';

export const simpleBuses = perTree((tree: Tree): ReadonlySet<Node> => new Set(nodesCompatibleWith(tree, 'simple-bus')));

export const pciBridges = perTree((tree: Tree): ReadonlySet<Node> => {
  const types = usesOf(tree, 'device_type');
  return new Set(types.filter(({ property }) => property.value === 'pci\0').map(({ node }) => node));
});

/** A controller with an `i2c-bus` child keeps its devices there, and is no bus itself. */
export const i2cBuses = perTree((tree: Tree): readonly Node[] => [
  ...nodesNamed(tree, 'i2c').filter((node) => !node.children.some((child) => baseName(child) === 'i2c-bus')),
  ...nodesNamed(tree, 'i2c-bus'),
  ...nodesNamed(tree, 'i2c-arb'),
]);

/** Nodes called `spi`, and those that are laid out as an SPI bus and have a child with an `spi-*` property. */
export const spiBuses = perTree((tree: Tree): ReadonlySet<Node> => {
  const buses = new Set(nodesNamed(tree, 'spi'));
  for (const name of byProperty(tree).keys()) {
    if (!name.startsWith('spi-')) continue;
    for (const { node } of usesOf(tree, name)) {
      const bus = node.parent;
      if (bus && readCell(bus, '#address-cells') === 1 && readCell(bus, '#size-cells') === 0) buses.add(bus);
    }
  }
  return buses;
});
