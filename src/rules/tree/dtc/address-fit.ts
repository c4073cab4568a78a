import { count } from '../../../source/words.js';
import { addressCells, sizeCells } from '../../../tree/addresses.js';
import { once } from '../../../tree/lookup.js';
import type { Node } from '../../../tree/model.js';
import type { RuleContext } from '../../rule.js';
import { BUS_CELLS, cellsAreReported } from './bus-cells.js';
import { culprit, withSamples } from './flood.js';
import { nameOf, type Use } from './nodes.js';
import { atLast, definitions, noteOnNode } from './notes.js';
import { fitsEntries } from './sizes.js';

export const RANGES = ['ranges', 'dma-ranges'];

/** The cells in each field of an entry of `reg`, `ranges` or `dma-ranges`; undefined if a count is not known. */
export function fieldsOf({ node, property }: Use): number[] | undefined {
  const fields =
    property.name === 'reg'
      ? [addressCells(node.parent), sizeCells(node.parent)]
      : [addressCells(node), addressCells(node.parent), sizeCells(node)];
  return fields.every((cells) => cells !== undefined) ? fields : undefined;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** An empty `ranges` passes addresses through, so both sides must count alike. These are the counts that differ. */
export function unequalCounts(node: Node): { name: string; own: number; parent: number }[] {
  // Boards restate the counts of the root, and need not keep those of their SoC.
  if (node.parent?.path === '/' && node.parent.open) return [];
  return BUS_CELLS.flatMap((name) => {
    const read = name === '#address-cells' ? addressCells : sizeCells;
    const [own, parent] = [read(node), read(node.parent)];
    return own === undefined || parent === undefined || own === parent ? [] : [{ name, own, parent }];
  });
}

/** Whether the value is known not to fit the cell counts that it is read by. */
export function isMisfit(use: Use): boolean {
  if (use.property.value === '') return use.property.name !== 'reg' && unequalCounts(use.node).length > 0;
  const fields = fieldsOf(use);
  return fields !== undefined && !fitsEntries(use.property, sum(fields));
}

/** Calls `reportMisfit` for each of the values that does not fit, unless the counts of its bus are to blame. */
export function checkFit(
  context: RuleContext,
  uses: readonly Use[],
  reportMisfit: (use: Use, fits: number) => void,
): void {
  const fitsOn = once((bus: Node) => weighBus(context, bus));
  for (const use of uses) {
    const { node, property } = use;
    if (!node.parent || !isMisfit(use) || context.reported(node, property.name)) continue;
    const fits = fitsOn(node.parent);
    if (fits !== undefined) reportMisfit(use, fits);
  }
}

/**
 * Weighs all values that are read by the counts of `bus`, and reports the counts if most do not fit.
 * Returns how many do fit, or undefined if the counts have a finding that stands for the misfits.
 */
function weighBus(context: RuleContext, bus: Node): number | undefined {
  const uses = [...usesIn(bus, RANGES), ...bus.children.flatMap((child) => usesIn(child, ['reg', ...RANGES]))];
  const misfits = uses.filter(isMisfit);
  const fits = uses.length - misfits.length;
  const verdict = culprit(misfits.length, fits, cellsAreReported(context, bus));
  if (verdict === 'users') return fits;
  if (verdict === 'nobody') return undefined;

  const [address = 0, size = 0] = [addressCells(bus), sizeCells(bus)];
  const [written = noteOnNode(bus), ...others] = definitions(bus, ...BUS_CELLS);
  const onlySizeIsOdd = address === addressCells(bus.parent) && size !== sizeCells(bus.parent);
  const odd = onlySizeIsOdd ? '#size-cells' : '#address-cells';
  context.report({
    node: bus,
    property: odd,
    ...withSamples(atLast(written, ...others), misfits),
    message: `${nameOf(bus)} has ${count(address, 'address cell')} and ${count(size, 'size cell')}, which ${misfits.length} of the ${uses.length} \`reg\` and \`ranges\` properties on that bus do not fit`,
    help: 'set `#address-cells` and `#size-cells` to the cells that those properties give to an address and a size',
  });
  return undefined;
}

function usesIn(node: Node, names: readonly string[]): Use[] {
  return names.flatMap((name) => {
    const property = node.properties.get(name);
    return property ? [{ node, property }] : [];
  });
}
