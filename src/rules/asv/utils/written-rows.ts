import type { Property } from '../../../tree/model.js';

/** A run of cells that the author meant as a row, whatever the table's size says. */
export interface WrittenRow {
  start: number;
  width: number;
}

/** Frequencies in MHz stay below this, and voltages in microvolts above it even when they lose a digit. */
export const FREQUENCY_LIMIT = 10_000;

/** Starts a row at each cell that can only be a frequency. This works on a compiled tree too. */
export function rowsByValue(cells: readonly number[]): WrittenRow[] {
  const starts = cells.flatMap((cell, index) => (index === 0 || cell < FREQUENCY_LIMIT ? index : []));
  return rowsFrom(starts, cells.length);
}

/** By the brackets where each row has its own, else by value. Only for pointing: brackets never decide a verdict. */
export function rowsAsWritten({ pieces }: Property, cells: readonly number[]): WrittenRow[] {
  const starts = pieces.flatMap(({ part, offset }, index) => (part === pieces[index - 1]?.part ? [] : offset >> 2));
  return starts.length > 1 && starts.length < cells.length ? rowsFrom(starts, cells.length) : rowsByValue(cells);
}

function rowsFrom(starts: readonly number[], end: number): WrittenRow[] {
  return starts.map((start, index) => ({ start, width: (starts[index + 1] ?? end) - start }));
}

/** The width that all the rows have, if they agree. */
export function sharedWidth(rows: readonly WrittenRow[]): number | undefined {
  const width = rows[0]?.width;
  return rows.every((row) => row.width === width) ? width : undefined;
}
