import { cellAtOffset } from '../../../source/bytes.js';
import { perTree, type Use } from '../../../tree/lookup.js';
import { type Node, type Property, type Tree, UNRESOLVED } from '../../../tree/model.js';
import { type PhandleList, readPhandleList } from '../../../tree/phandles.js';
import { GPIO_CELLS, isGpioList, type ListKind, listKindOf, standardNames } from '../../../tree/standard-table.js';
import { cellsOf, readCell } from '../../../tree/values.js';
import { usesOf, usesWhere } from './nodes.js';

export interface List extends Use, PhandleList {}

/** All lists of a tree that are split by one `#*-cells`. */
export interface ListFamily extends ListKind {
  cellsName: string;
  lists: List[];
}

/** The lists whose cells dtc checks, besides those of GPIOs. */
export const DTC_LISTS = standardNames(({ dtc }) => dtc).sort();

/** The names of dtc's checks of one sort, such as `clocks_property`. */
export function dtcListChecks(suffix: 'property' | 'is_cell'): string[] {
  return DTC_LISTS.map((name) => `${name.replaceAll('-', '_')}_${suffix}`);
}

export const providerLists = perTree((tree: Tree): readonly ListFamily[] =>
  DTC_LISTS.map((name) => readFamily(tree, usesOf(tree, name), listKindOf(name))),
);

/** The `gpios` of a hog has no phandles: its lines are those of its parent. */
export const gpioLists = perTree((tree: Tree): ListFamily => {
  const consumers = usesWhere(tree, isGpioList).filter(({ node }) => !node.properties.has('gpio-hog'));
  return readFamily(tree, consumers, { cellsName: GPIO_CELLS });
});

function readFamily(tree: Tree, uses: readonly Use[], { cellsName = '', byDefault }: ListKind = {}): ListFamily {
  const lists = uses.map(({ node, property }) => {
    const { entries, fault } = readPhandleList(tree, property);
    return { node, property, entries, fault };
  });
  return { cellsName, byDefault, lists };
}

export function isFaulty({ fault }: List): boolean {
  return fault !== undefined && fault.kind !== 'unknown';
}

/** Whether the list would read to its end if `changed` asked for `cells` cells. */
export function readsWith(tree: Tree, family: ListFamily, { property }: List, changed: Node, cells: number): boolean {
  let offset = 0;
  while (offset < property.value.length) {
    const phandle = cellAtOffset(property.value, offset);
    offset += 4;
    if (phandle === 0 || phandle === UNRESOLVED) continue;
    const provider = tree.byPhandle.get(phandle);
    const wanted =
      provider === changed ? cells : provider && (readCell(provider, family.cellsName) ?? family.byDefault);
    if (wanted === undefined) return false;
    offset += wanted * 4;
  }
  return offset === property.value.length;
}

/** An entry with more or fewer cells than its provider asks for. */
export interface Miscount {
  provider: Node;
  cell: number;
  given: number;
  wanted: number;
}

/** Where a value has a `&reference`, by cell. A compiled tree has none. */
export function referenceCells({ pieces }: Property): number[] {
  const cells: number[] = [];
  for (const { kind, offset } of pieces) if (kind === 'phandle') cells.push(offset / 4);
  return cells;
}

/**
 * The first entry whose cells, as the source has them up to the next `&reference`, are not what its provider asks for.
 * The bytes show such a fault only further on, where some number is taken for a phandle, or not at all.
 */
export function miscountAsWritten(tree: Tree, { cellsName }: ListFamily, list: List): Miscount | undefined {
  const { property, entries, fault } = list;
  const cells = cellsOf(property) ?? [];
  const references = new Set(referenceCells(property));
  const emptySlots = new Set(entries.filter((entry) => !entry.provider).map((entry) => entry.cell));
  const starts = entries.map(({ provider, cell, args }) => ({ provider, cell, wanted: args.length }));
  if (fault?.kind === 'too-short') starts.push(fault);

  for (const { provider, cell, wanted } of starts) {
    if (!provider) continue;
    if (!references.has(cell)) return undefined;
    // Some providers, such as TI's mailboxes, take a reference as an argument, but never one to another provider.
    const startsEntry = (at: number): boolean =>
      references.has(at) &&
      (at > cell + wanted || tree.byPhandle.get(cells[at] ?? 0)?.properties.has(cellsName) === true);
    let end = cell + 1;
    while (end < cells.length && !startsEntry(end)) end++;
    let next = cell + 1 + wanted;
    while (emptySlots.has(next)) next++;
    if (next !== end) return { provider, cell, given: end - cell - 1, wanted };
  }
  return undefined;
}
