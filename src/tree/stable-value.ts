import type { Property, Tree } from './model.js';
import { cellsOf } from './values.js';

/** Gives the path that a node has in another tree. */
export type PathMap = (path: string) => string;

export const SAME_PATHS: PathMap = (path) => path;

/** A value with paths in the place of phandles, which dtc numbers afresh whenever a reference is added. */
export function stableValue(tree: Tree, property: Property, pathOf = SAME_PATHS): string {
  const phandles = property.pieces.filter(({ kind }) => kind === 'phandle');
  if (phandles.length === 0) return property.value;
  const references = new Set(phandles.map(({ offset }) => offset / 4));
  const withPaths = cellsOf(property)?.map((cell, index) =>
    references.has(index) ? pathOf(tree.byPhandle.get(cell)?.path ?? '') : cell,
  );
  return withPaths?.join() ?? property.value;
}
