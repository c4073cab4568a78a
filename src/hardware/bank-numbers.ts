import { addTo } from '../source/collections.js';
import { childNamed, nodesWith, perNode, perTree } from '../tree/lookup.js';
import type { Node, Tree } from '../tree/model.js';
import { cellsOf } from '../tree/values.js';
import type { LinePlace, Pin } from './family.js';

// How the pins of a pin controller are found among the lines of its GPIO banks.

/** An entry of `gpio-ranges`. */
interface GpioRange {
  bank: Node;
  /** Of the pin controller. */
  phandle: number;
  line: number;
  pin: number;
  count: number;
}

export const gpioRangesOf = perNode((bank): readonly GpioRange[] => {
  const cells = cellsOf(bank.properties.get('gpio-ranges')) ?? [];
  const ranges: GpioRange[] = [];
  for (let at = 0; at + 4 <= cells.length; at += 4) {
    const [phandle = 0, line = 0, pin = 0, count = 0] = cells.slice(at, at + 4);
    ranges.push({ bank, phandle, line, pin, count });
  }
  return ranges;
});

/** One past the last line that `gpio-ranges` gives a pin. */
export const endOfRanges = perNode(
  (bank) => gpioRangesOf(bank).reduce((end, { line, count }) => Math.max(end, line + count), 0) || undefined,
);

const rangesByController = perTree((tree: Tree) => {
  const index = new Map<Node | undefined, GpioRange[]>();
  for (const bank of nodesWith(tree, 'gpio-ranges')) {
    for (const range of gpioRangesOf(bank)) addTo(index, tree.byPhandle.get(range.phandle), range);
  }
  return index;
});

/** The line of a pin, by the number that the driver gives the pin. */
export function lineByRanges({ controller }: Pin, number: number): LinePlace | undefined {
  const ranges = rangesByController(controller.tree).get(controller.node);
  const range = ranges?.find(({ pin, count }) => pin <= number && number < pin + count);
  return range && [range.bank, range.line + number - range.pin];
}

export function banksUnder(controller: Node | undefined): Node[] {
  return controller?.children.filter(({ properties }) => properties.has('gpio-controller')) ?? [];
}

const numberedBanks = perTree(() => new Map<Node, Map<number, Node>>());

/** The banks under a controller whose driver numbers them by their `gpioN` alias, or else as the SoC does. */
export function banksByNumber(tree: Tree, controller: Node): ReadonlyMap<number, Node> {
  let banks = numberedBanks(tree).get(controller);
  if (!banks) {
    const aliases = [...(childNamed(tree.root, 'aliases')?.properties.values() ?? [])].filter(({ name }) =>
      /^gpio\d+$/.test(name),
    );
    const numberOf = (bank: Node, index: number): number => {
      const alias = aliases.find(({ value }) => value === `${bank.path}\0`)?.name;
      // The RK3066 has no bank 5, which only the labels show.
      return Number(/^gpio(\d+)$/.exec(alias ?? bank.labels[0] ?? '')?.[1] ?? index);
    };
    banks = new Map(banksUnder(controller).map((bank, index) => [numberOf(bank, index), bank]));
    numberedBanks(tree).set(controller, banks);
  }
  return banks;
}

export function numberOfBank(tree: Tree, bank: Node): number | undefined {
  return bank.parent && [...banksByNumber(tree, bank.parent)].find(([, node]) => node === bank)?.[0];
}

/** The bank that the data sheet calls GPIO4, by its label. Its alias may count from 0 where the data sheet does not. */
export function bankLabelled(tree: Tree, labels: readonly string[]): Node | undefined {
  for (const label of labels) {
    const node = tree.byLabel.get(label);
    if (node?.properties.has('gpio-controller')) return node;
  }
  return undefined;
}
