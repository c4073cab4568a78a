import { cellAtOffset, textOfBytes } from '../source/bytes.js';
import { memoize } from '../source/collections.js';
import type { Node, Property } from './model.js';

/** The value as 32-bit cells; undefined if the property is absent or is not a whole number of cells. */
export function cellsOf(property: Property | undefined): number[] | undefined {
  if (!property || property.value.length % 4 !== 0) return undefined;
  const cells: number[] = [];
  for (let at = 0; at < property.value.length; at += 4) cells.push(cellAtOffset(property.value, at));
  return cells;
}

/** The value as a list of strings; undefined if the property is absent or does not end in a NUL. */
export function stringsOf(property: Pick<Property, 'value'> | undefined): string[] | undefined {
  if (!property?.value.endsWith('\0')) return undefined;
  return textOfBytes(property.value.slice(0, -1)).split('\0');
}

/** A property that is exactly one cell. */
export function readCell(node: Node, name: string): number | undefined {
  const value = node.properties.get(name)?.value;
  return value?.length === 4 ? cellAtOffset(value, 0) : undefined;
}

/** A property that is exactly one string. */
export function readString(node: Node, name: string): string | undefined {
  const strings = stringsOf(node.properties.get(name));
  return strings?.length === 1 ? strings[0] : undefined;
}

/** Boards have few different lists. */
const compatiblesIn = memoize((value): readonly string[] => stringsOf({ value }) ?? [], 5000);

export function compatiblesOf(node: Node): readonly string[] {
  return node.compatibles ?? compatiblesIn(node.properties.get('compatible')?.value ?? '');
}

export function isCompatible(node: Node, compatible: string): boolean {
  return compatiblesOf(node).includes(compatible);
}

/** The node's own `status`, whatever its ancestors say. */
export function isOkay(node: Pick<Node, 'properties'>): boolean {
  const status = node.properties.get('status')?.value;
  return status === undefined || status === 'okay\0' || status === 'ok\0';
}

/** "serial" for serial@200. */
export function baseName(node: Pick<Node, 'name'>): string {
  const at = node.name.indexOf('@');
  return at < 0 ? node.name : node.name.slice(0, at);
}

/** "200" for serial@200; undefined without an `@`. */
export function unitAddress(node: Node): string | undefined {
  const at = node.name.indexOf('@');
  return at < 0 ? undefined : node.name.slice(at + 1);
}

/** In such a node the names are aliases, labels or parameters, so a property called `clocks` is no such list. */
export function namesOtherThings({ path }: Node): boolean {
  return /^\/(aliases|__(symbols|fixups|local_fixups|overrides)__)(\/|$)/.test(path);
}
