import { cellAtOffset } from '../../../source/bytes.js';
import { byProperty, perTree } from '../../../tree/lookup.js';
import { type Node, type Tree, UNRESOLVED } from '../../../tree/model.js';
import { isGpioList, type PhandleList, readPhandleList } from '../../../tree/phandles.js';
import { readCell } from '../../../tree/values.js';
import { GPIO_CELLS, LIST_KINDS, type ListKind } from './list-kinds.js';
import { type Use, usesOf } from './nodes.js';

export interface List extends Use, PhandleList {}

/** All lists of a tree that are split by one `#*-cells`. */
export interface ListFamily extends Pick<ListKind, 'cellsName' | 'byDefault'> {
  lists: List[];
}

export const providerLists = perTree((tree: Tree): readonly ListFamily[] =>
  LIST_KINDS.map((kind) => readFamily(tree, usesOf(tree, kind.name), kind)),
);

/** The `gpios` of a hog has no phandles: its lines are those of its parent. */
export const gpioLists = perTree((tree: Tree): ListFamily => {
  const uses = [...byProperty(tree).keys()].filter(isGpioList).flatMap((name) => usesOf(tree, name));
  const consumers = uses.filter(({ node }) => !node.properties.has('gpio-hog'));
  return readFamily(tree, consumers, { cellsName: GPIO_CELLS });
});

function readFamily(tree: Tree, uses: Use[], { cellsName, byDefault }: Omit<ListFamily, 'lists'>): ListFamily {
  const lists = uses.map(({ node, property }) => {
    const { entries, fault } = readPhandleList(tree, property, cellsName, byDefault);
    return { node, property, entries, fault };
  });
  return { cellsName, byDefault, lists };
}

export function isFaulty({ fault }: List): boolean {
  return fault !== undefined && fault.kind !== 'unknown';
}

/** Whether the list would read to its end if `changed` asked for `cells` cells. */
export function readsWith(tree: Tree, family: ListFamily, { property }: List, changed: Node, cells: number): boolean {
  let offset = 0;
  while (offset < property.value.length) {
    const phandle = cellAtOffset(property.value, offset);
    offset += 4;
    if (phandle === 0 || phandle === UNRESOLVED) continue;
    const provider = tree.byPhandle.get(phandle);
    const wanted =
      provider === changed ? cells : provider && (readCell(provider, family.cellsName) ?? family.byDefault);
    if (wanted === undefined) return false;
    offset += wanted * 4;
  }
  return offset === property.value.length;
}
