import { nodesCompatibleWith, nodesWith, perTree } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { cellsOf, readCell } from '../../../tree/values.js';
import { isDefinedElsewhere } from '../../utils/wrapper/children.js';

export const ASV_COMPATIBLE = 'samsung,exynos-asv-v1';
export const SIZE = 'samsung,asv-table-size';
export const ID = 'samsung,asv-table-id';
export const DATA = 'samsung,asv-data';
export const COMMON = 'samsung,asv-common-data';

/** What the driver has room for. */
export const MOST = { rows: 24, columns: 17, pairs: 10 } as const;

/** By the bits of an id above its index. */
export const SUBSYSTEMS: readonly string[] = ['the big cluster', 'the little cluster'];

/** Each field is undefined if its property is missing or has the wrong form. */
export interface AsvTable {
  readonly node: Node;
  readonly id: number | undefined;
  /** `rows` counts the common pairs too, and `columns` the frequency. */
  readonly size: { readonly rows: number; readonly columns: number } | undefined;
  readonly data: readonly number[] | undefined;
  /** Empty if there is no such property. */
  readonly common: readonly number[] | undefined;
}

/** One cell of a table, and where it is in its property. */
export interface Cell {
  readonly value: number;
  readonly property: typeof DATA | typeof COMMON;
  readonly index: number;
}

export interface Row {
  readonly frequency: Cell;
  /** One for each group; in a common pair, a single one for all. */
  readonly voltages: readonly Cell[];
}

export const asvTablesOf = perTree((tree: Tree): readonly AsvTable[] => {
  const tables = new Set(nodesCompatibleWith(tree, ASV_COMPATIBLE).flatMap((node) => node.children));
  // In a partial tree the `compatible` above a table may be out of sight.
  for (const property of !tree.isWhole ? [SIZE, ID, DATA, COMMON] : []) {
    for (const node of nodesWith(tree, property)) {
      if (!node.parent || isDefinedElsewhere(node.parent)) tables.add(node);
    }
  }
  return [...tables].map(readTable);
});

function readTable(node: Node): AsvTable {
  const [rows, columns, ...excess] = cellsOf(node.properties.get(SIZE)) ?? [];
  return {
    node,
    id: readCell(node, ID),
    size: rows === undefined || columns === undefined || excess.length > 0 ? undefined : { rows, columns },
    data: cellsOf(node.properties.get(DATA)),
    common: node.properties.has(COMMON) ? cellsOf(node.properties.get(COMMON)) : [],
  };
}

export function decodeId(id: number): { subsystem: number; index: number } {
  return { subsystem: id >>> 8, index: id & 0xff };
}

/** The rows of data, then the common pairs; undefined if the cells do not make whole rows and pairs. */
export function rowsOf({ size, data, common }: AsvTable): Row[] | undefined {
  if (!size || !data || !common || size.columns < 2) return undefined;
  if (data.length % size.columns !== 0 || common.length % 2 !== 0) return undefined;
  return [...splitRows(DATA, data, size.columns), ...splitRows(COMMON, common, 2)];
}

function splitRows(property: Cell['property'], values: readonly number[], width: number): Row[] {
  const cells = values.map((value, index) => ({ value, property, index }));
  return cells
    .filter(({ index }) => index % width === 0)
    .map((frequency) => ({ frequency, voltages: cells.slice(frequency.index + 1, frequency.index + width) }));
}
