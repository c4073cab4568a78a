import { type Node, type Tree, UNRESOLVED } from '../../tree/model.js';
import { readCell } from '../../tree/values.js';
import type { Shape } from '../catalog/declarations.js';
import type { PropertyType } from '../catalog/type-table.js';
import { memoize } from '../memo.js';
import { isGpioList } from './choose-type.js';
import { UNKNOWN } from './value.js';

/** A number of cells; undefined where it is set outside the fragment. */
type Count = number | undefined;
type Rows = number[][] | typeof UNKNOWN;

/** Phandle lists whose providers' cell count does not follow from the name, as `#clock-cells` does from `clocks`. */
const CELL_COUNTS = new Map<string, string | number>([
  ['assigned-clocks', '#clock-cells'],
  ['assigned-clock-parents', '#clock-cells'],
  ['cooling-device', '#cooling-cells'],
  ['gpio-ranges', 3],
  ['interrupts-extended', '#interrupt-cells'],
  ['mboxes', '#mbox-cells'],
  ['memory-region', 0],
  ['msi-parent', '#msi-cells'],
  ['msi-ranges', '#interrupt-cells'],
  ['sound-dai', '#sound-dai-cells'],
]);

/** Splits the cells of a matrix into its entries, however the source brackets them. */
export function splitRows(tree: Tree, node: Node, name: string, cells: number[], declared: PropertyType): Rows {
  const { types, shape } = declared;
  const busCells = (): Count => inherited(node.parent, '#address-cells', 2);
  if (name === 'reg' || types.includes('address'))
    return evenRows(cells, sum(busCells(), inherited(node.parent, '#size-cells', 1)));
  switch (name) {
    case 'ranges':
    case 'dma-ranges':
      return evenRows(cells, sum(busCells(), own(node, '#address-cells'), own(node, '#size-cells')));
    case 'interrupts':
      return evenRows(cells, interruptCells(tree, node));
    case 'interrupt-map':
      return mapRows(tree, cells, sum(own(node, '#address-cells'), own(node, '#interrupt-cells')), (parent) =>
        sum(own(parent, '#address-cells'), own(parent, '#interrupt-cells')),
      );
    case 'iommu-map':
      // Linux long read four cells an entry, whatever the IOMMU's `#iommu-cells`, and boards rely on that.
      if (cells.length % 4 === 0 && cells.every((cell, at) => at % 4 !== 1 || tree.byPhandle.has(cell)))
        return evenRows(cells, 4);
      return mapRows(tree, cells, readCell(node, '#iommu-cells') || 1, (iommu) => sum(own(iommu, '#iommu-cells'), 1));
  }
  const isHog = isGpioList(name) && node.properties.has('gpio-hog');
  const holdsPhandles = !isHog && (types.includes('phandle-array') || types.includes('phandle'));
  if (holdsPhandles && tree.kind === 'fragment' && cells.includes(UNRESOLVED)) return UNKNOWN;
  const width = shape ? rowWidth(cells.length, shape) : cells.length;
  const count = isGpioList(name) ? '#gpio-cells' : types.includes('phandle-array') ? cellCountOf(name) : undefined;
  // One binding's fixed shape says nothing of another's list, if the provider has its own count.
  const first = typeof count === 'string' ? tree.byPhandle.get(cells[0] ?? 0)?.properties.has(count) : false;
  const byProvider =
    count !== undefined && !isHog && (first || isGpioList(name) || (width >= cells.length && !isFixed(shape)));
  const rows = byProvider ? phandleRows(tree, name, cells, count) : evenRows(cells, width);
  const onlyPhandles = types.every((type) => type.startsWith('phandle')) || isGpioList(name);
  const startWithPhandles = byProvider || !shape;
  if (rows !== UNKNOWN && holdsPhandles && onlyPhandles && startWithPhandles)
    renumber(tree, rows, /^pinctrl-\d+$/.test(name));
  return rows;
}

const cellCountOf = memoize(
  (name) => CELL_COUNTS.get(name) ?? (/^(?!.*gpio).*s$/.test(name) ? `#${name.slice(0, -1)}-cells` : undefined),
);

/**
 * Numbers the phandles that start the rows, or else fill them, from 1. Their numbers mean nothing to a binding,
 * and without them a node is the same on all the boards that share it.
 */
function renumber(tree: Tree, rows: number[][], everyCell: boolean): void {
  const numbers = new Map<number, number>();
  for (const row of rows) {
    for (let at = 0; at < (everyCell ? row.length : 1); at++) {
      const phandle = row[at] ?? 0;
      if (!tree.byPhandle.has(phandle)) continue;
      row[at] = numbers.get(phandle) ?? numbers.size + 1;
      numbers.set(phandle, row[at] ?? 0);
    }
  }
}

function sum(...counts: Count[]): Count {
  return counts.reduce((a, b) => (a === undefined || b === undefined ? undefined : a + b));
}

function own(node: Node, name: string): Count {
  return readCell(node, name) ?? (node.open || node.properties.has(name) ? undefined : 0);
}

/** As in Linux, a bus without a cell count has that of the nearest ancestor with one. */
function inherited(bus: Node | undefined, name: string, byDefault: number): Count {
  for (let at = bus; at; at = at.parent) {
    if (at.open || at.properties.has(name)) return readCell(at, name);
  }
  return bus ? byDefault : undefined;
}

function interruptCells(tree: Tree, node: Node): Count {
  for (let at: Node | undefined = node; at; at = at.parent) {
    if (at !== node && at.properties.has('#interrupt-cells')) return readCell(at, '#interrupt-cells');
    if (at.properties.has('interrupt-parent')) {
      const parent = tree.byPhandle.get(readCell(at, 'interrupt-parent') ?? 0);
      return parent && readCell(parent, '#interrupt-cells');
    }
  }
  return tree.kind === 'fragment' ? undefined : 1;
}

function evenRows(cells: number[], width: Count): Rows {
  if (width === undefined) return UNKNOWN;
  if (width === 0 || width >= cells.length) return [cells];
  const rows: number[][] = [];
  for (let at = 0; at < cells.length; at += width) rows.push(cells.slice(at, at + width));
  return rows;
}

/** Rows of `before` cells, a phandle, and as many cells as its node asks for. */
function mapRows(tree: Tree, cells: number[], before: Count, after: (provider: Node) => Count): Rows {
  const rows: number[][] = [];
  for (let at = 0; at < cells.length; ) {
    const provider = before === undefined ? undefined : tree.byPhandle.get(cells[at + before] ?? 0);
    const width = sum(before, 1, provider && after(provider));
    if (width === undefined) return tree.kind === 'fragment' ? UNKNOWN : [...rows, cells.slice(at)];
    rows.push(cells.slice(at, at + width));
    at += width;
  }
  return rows;
}

/** It stops at a cell that should be a phandle and is none. The `tree/` rules say what is wrong there. */
function phandleRows(tree: Tree, name: string, cells: number[], count: string | number): Rows {
  const specifierWidth = (at: number): Count => {
    if (at >= cells.length) return 0;
    if (cells[at] === 0) return 1;
    const provider = tree.byPhandle.get(cells[at] ?? 0);
    return provider && sum(1, typeof count === 'number' ? count : own(provider, count));
  };
  const rows: number[][] = [];
  for (let at = 0; at < cells.length; ) {
    let width = specifierWidth(at);
    // An interconnect path has two ends, and a range of MSIs ends in its length.
    if (width && name === 'interconnects') width += specifierWidth(at + width) ?? 0;
    if (width && name === 'msi-ranges') width++;
    if (width === undefined) return tree.kind === 'fragment' ? UNKNOWN : rows.length > 0 ? rows : [cells];
    rows.push(cells.slice(at, at + width));
    at += width;
  }
  return rows;
}

function isFixed(shape: Shape | undefined): boolean {
  return shape !== undefined && ((shape[0] > 0 && shape[0] === shape[1]) || (shape[2] > 0 && shape[2] === shape[3]));
}

/** The width that gives the fewest rows that the shape allows; failing that, what the shape fixes. */
function rowWidth(length: number, [leastRows, mostRows, leastCells, mostCells]: Shape): number {
  if (mostRows === 1) return length;
  for (let rows = Math.max(leastRows, 1); rows <= Math.min(mostRows || length, length); rows++) {
    const width = length / rows;
    if (Number.isInteger(width) && width >= leastCells && width <= (mostCells || length)) return width;
  }
  if (leastCells > 0 && leastCells === mostCells) return leastCells;
  return leastRows > 0 && leastRows === mostRows ? Math.max(1, Math.floor(length / leastRows)) : length;
}
