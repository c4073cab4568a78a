import type { Node, Property, Tree } from '../../../tree/model.js';
import { cellsOf } from '../../../tree/values.js';
import type { List, ListFamily } from './lists.js';

/** An entry with more or fewer cells than its provider asks for. */
export interface Miscount {
  provider: Node;
  cell: number;
  given: number;
  wanted: number;
}

/** Where a value has a `&reference`, by cell. A compiled tree has none. */
export function referenceCells({ pieces }: Property): number[] {
  return pieces.filter(({ kind }) => kind === 'phandle').map(({ offset }) => offset / 4);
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
