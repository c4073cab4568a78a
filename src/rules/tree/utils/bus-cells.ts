import { list } from '../../../source/words.js';
import { addressCells, sizeCells } from '../../../tree/addresses.js';
import { sound } from '../../../tree/facts.js';
import type { Node } from '../../../tree/model.js';
import type { RuleContext } from '../../rule.js';
import { quotedName } from './nodes.js';
import { atLast, definitions, noteOnNode } from './notes.js';

/** The `#address-cells` and `#size-cells` that a kind of bus must have. */
export type Layout = readonly [address: number, size: number];

/** Children that are told apart by one number: an I2C address, a chip select or an index. */
export const NUMBERED: Layout = [1, 0];

/** Whether nothing in the bus contradicts the layout, so that the `reg` of its children can be read by it. */
export function hasLayout(bus: Node, [address, size]: Layout): boolean {
  const agrees = (name: string, actual: number | undefined, wanted: number): boolean =>
    actual === wanted || (bus.open && !bus.properties.has(name));
  return agrees('#address-cells', addressCells(bus), address) && agrees('#size-cells', sizeCells(bus), size);
}

/** Reports, in one finding, the counts that differ from what `kind`, such as "an I2C bus", must have. */
export function checkLayout(context: RuleContext, bus: Node, layout: Layout, kind: string): void {
  const wrong = [
    { name: '#address-cells', actual: addressCells(bus), wanted: layout[0] },
    { name: '#size-cells', actual: sizeCells(bus), wanted: layout[1] },
  ].filter(({ actual, wanted }) => actual !== undefined && actual !== wanted);
  const [first] = wrong;
  if (!first) return;

  const has = wrong.map(({ name, actual }) =>
    bus.properties.has(name) ? `\`${name} = <${actual}>\`` : `no \`${name}\``,
  );
  const needs = wrong.map(({ wanted }) => `${wanted}`);
  const lines = wrong.map(({ name, wanted }) => `\`${name} = <${wanted}>;\``);
  const [written, ...others] = definitions(bus, ...wrong.map(({ name }) => name));
  // Counts that were never written are missed only once a child needs them.
  const place = written
    ? atLast(written, ...others)
    : atLast(noteOnNode(bus), ...bus.children.slice(0, 1).map(noteOnNode));
  context.report({
    node: bus,
    property: first.name,
    ...place,
    message: `${quotedName(bus)} has ${list(has, 'and')}, but ${kind} needs ${list(needs, 'and')}`,
    help: `write ${list(lines, 'and')} in ${quotedName(bus)}`,
    offenders: wrong.map(({ name, actual }) => [bus, name, actual]),
    breaks: sound(bus, ...wrong.map(({ name }) => name)),
  });
}
