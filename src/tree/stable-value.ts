import type { Property, Tree } from './model.js';
import { cellsOf } from './values.js';

/** A value with paths in the place of phandles, which dtc numbers afresh whenever a reference is added. */
export function stableValue(tree: Tree, property: Property): string {
  const references = new Set(property.pieces.flatMap(({ kind, offset }) => (kind === 'phandle' ? offset / 4 : [])));
  const cells = references.size > 0 ? cellsOf(property) : undefined;
  const withPaths = cells?.map((cell, index) => (references.has(index) ? tree.byPhandle.get(cell)?.path : cell));
  return withPaths?.join() ?? property.value;
}
