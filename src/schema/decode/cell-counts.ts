import type { Node } from '../../tree/model.js';
import { readCell } from '../../tree/values.js';
import type { Shape } from '../catalog/declarations.js';
import { UNKNOWN } from './value.js';

/** A number of cells; undefined where it is set outside the partial tree. */
export type Count = number | undefined;
export type Rows = number[][] | typeof UNKNOWN;

export function addCounts(...counts: Count[]): Count {
  return counts.reduce((a, b) => (a === undefined || b === undefined ? undefined : a + b));
}

export function own(node: Node, name: string): Count {
  return readCell(node, name) ?? (node.open || node.properties.has(name) ? undefined : 0);
}

export function evenRows(cells: number[], width: Count): Rows {
  if (width === undefined) return UNKNOWN;
  if (width === 0 || width >= cells.length) return [cells];
  const rows: number[][] = [];
  for (let at = 0; at < cells.length; at += width) rows.push(cells.slice(at, at + width));
  return rows;
}

/** The width that gives the fewest rows that the shape allows; failing that, what the shape fixes. */
export function rowWidth(length: number, [leastRows, mostRows, leastCells, mostCells]: Shape): number {
  if (mostRows === 1) return length;
  for (let rows = Math.max(leastRows, 1); rows <= Math.min(mostRows || length, length); rows++) {
    const width = length / rows;
    if (Number.isInteger(width) && width >= leastCells && width <= (mostCells || length)) return width;
  }
  if (leastCells > 0 && leastCells === mostCells) return leastCells;
  return leastRows > 0 && leastRows === mostRows ? Math.max(1, Math.floor(length / leastRows)) : length;
}
