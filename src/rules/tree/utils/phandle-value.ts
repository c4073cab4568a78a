import { hex } from '../../../source/words.js';
import type { Use } from '../../../tree/lookup.js';
import type { Tree } from '../../../tree/model.js';
import { readCell } from '../../../tree/values.js';
import { sizeOf } from './sizes.js';

/** Why a property that must be one phandle leads to no node; undefined if it does, or may do outside a partial tree. */
export function phandleFault(tree: Tree, { node, property }: Use): string | undefined {
  const phandle = readCell(node, property.name);
  if (phandle === undefined) return `\`${property.name}\` has ${sizeOf(property)}, but must be one reference`;
  if (tree.byPhandle.has(phandle) || !tree.isWhole) return undefined;
  return `\`${property.name}\` is ${hex(phandle)}, which is the phandle of no node`;
}
