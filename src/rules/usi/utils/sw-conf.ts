import { regionsOf, sizeCells } from '../../../tree/addresses.js';
import type { Node, Tree } from '../../../tree/model.js';
import { cellsOf } from '../../../tree/values.js';

export const SYSREG = 'samsung,sysreg';
export const REGISTER_BYTES = 4;

/** The register to which a USI's mode is written. */
export interface SwConf {
  usi: Node;
  phandle: number;
  /** Undefined if no node has the phandle. */
  syscon: Node | undefined;
  offset: number;
}

/** Undefined unless `samsung,sysreg` is two cells. */
export function swConfOf(tree: Tree, usi: Node): SwConf | undefined {
  const [phandle, offset, ...excess] = cellsOf(usi.properties.get(SYSREG)) ?? [];
  if (phandle === undefined || offset === undefined || excess.length > 0) return undefined;
  return { usi, phandle, syscon: tree.byPhandle.get(phandle), offset };
}

/** In bytes; undefined if its `reg` does not tell. */
export function sysconSize(syscon: Node | undefined): bigint | undefined {
  return syscon && sizeCells(syscon.parent) ? regionsOf(syscon)?.[0]?.size : undefined;
}

export function isPastEnd({ syscon, offset }: SwConf): boolean {
  return offset + REGISTER_BYTES > (sysconSize(syscon) ?? Number.POSITIVE_INFINITY);
}
