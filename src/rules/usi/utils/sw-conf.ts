import { regionsOf, sizeCells } from '../../../tree/addresses.js';
import { nodesWith, perTree } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { cellsOf, readCell } from '../../../tree/values.js';

export const SYSREG = 'samsung,sysreg';
/** In Google's kernels, each controller has these two in its place, and writes its own mode when it probes. */
export const USI_PHANDLE = 'samsung,usi-phandle';
export const USI_OFFSET = 'samsung,usi-offset';
export const REGISTER_BYTES = 4;

/** The register to which a USI's mode is written. */
export interface SwConf {
  /** The wrapper, or a controller that selects itself. */
  usi: Node;
  /** The properties that give the syscon and the offset. */
  givenBy: { syscon: string; offset: string };
  phandle: number;
  /** Undefined if no node has the phandle. */
  syscon: Node | undefined;
  offset: number;
}

/** Undefined unless `samsung,sysreg` is two cells. */
export function swConfOf(tree: Tree, usi: Node): SwConf | undefined {
  const [phandle, offset, ...excess] = cellsOf(usi.properties.get(SYSREG)) ?? [];
  if (phandle === undefined || offset === undefined || excess.length > 0) return undefined;
  return { usi, givenBy: { syscon: SYSREG, offset: SYSREG }, phandle, syscon: tree.byPhandle.get(phandle), offset };
}

/** The controllers that select themselves, or have half of what that takes. */
export const selfSelectingOf = perTree((tree: Tree): readonly Node[] => [
  ...new Set([...nodesWith(tree, USI_PHANDLE), ...nodesWith(tree, USI_OFFSET)]),
]);

/** Undefined unless both of the controller's properties are one cell. */
export function ownSwConfOf(tree: Tree, usi: Node): SwConf | undefined {
  const [phandle, offset] = [readCell(usi, USI_PHANDLE), readCell(usi, USI_OFFSET)];
  if (phandle === undefined || offset === undefined) return undefined;
  const givenBy = { syscon: USI_PHANDLE, offset: USI_OFFSET };
  return { usi, givenBy, phandle, syscon: tree.byPhandle.get(phandle), offset };
}

/** In bytes; undefined if its `reg` does not tell. */
export function sysconSize(syscon: Node | undefined): bigint | undefined {
  return syscon && sizeCells(syscon.parent) ? regionsOf(syscon)?.[0]?.size : undefined;
}

export function isPastEnd({ syscon, offset }: SwConf): boolean {
  return offset + REGISTER_BYTES > (sysconSize(syscon) ?? Number.POSITIVE_INFINITY);
}
