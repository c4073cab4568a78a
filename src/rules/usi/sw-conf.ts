import type { Node, Tree } from '../../tree/model.js';
import { cellsOf } from '../../tree/values.js';

export const SYSREG = 'samsung,sysreg';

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
