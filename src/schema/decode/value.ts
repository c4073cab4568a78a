import type { Node } from '../../tree/model.js';
import type { IdSet } from './id-set.js';

// Symbols are of no JSON type, so every schema that asks for a type refuses them.

/** No binding gives the property a type. */
export const UNTYPED = Symbol('untyped');
/** The bytes cannot be of the property's type. */
export const MALFORMED = Symbol('malformed');
/** The value depends on something outside the partial tree that is being checked. */
export const UNKNOWN = Symbol('unknown');

/** On a node: its properties and children, in order. */
export const MEMBERS = Symbol('members');
/** On a node, and shared with others: for each schema, the members that need not be held to it again. */
export const PASSED = Symbol('passed');
/** On a node: the width of each property whose numbers are not 32 bits wide. */
export const WIDTHS = Symbol('widths');
/** On a node: whether it passes each schema that its parents have held it to. */
export const KNOWN = Symbol('known');

/** A list of numbers knows their width, unless that is 32 bits. */
export type Numbers = number[] & { bits?: number };

/** A property as bindings see it. An empty one is `true`. */
export type Value = true | number | string[] | Numbers | Numbers[] | typeof UNTYPED | typeof MALFORMED | typeof UNKNOWN;

/** A node as bindings see it: its properties and its children, by name. */
export interface NodeValue {
  [name: string]: Value | NodeValue;
  [MEMBERS]: readonly Member[];
  [PASSED]: Map<object, Passed>;
  [KNOWN]?: Map<object, boolean>;
  [WIDTHS]?: Map<string, number>;
}

export interface Passed {
  members: IdSet;
  /** The names that the schema says nothing of. */
  ignored: IdSet;
}

/** A property or a child. */
export interface Member {
  name: string;
  /** Stands for the name and the value, so a schema makes the same of two members with one id. */
  id: number;
  /** Stands for the name alone. Names are numbered apart from values. */
  nameId: number;
}

/** The name of a node as bindings see it. That of an external node is not known. */
export function validatedName(node: Node): string {
  return node.external ? '' : nodeNameOf(node);
}

export function nodeNameOf(node: Node): string {
  return node.name === '' ? '/' : node.name;
}

export function isNodeValue(value: unknown): value is NodeValue {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The width of the numbers in `holder[key]`. */
export function bitsAt(holder: unknown, key: string | number): number {
  if (isNodeValue(holder)) return holder[WIDTHS]?.get(String(key)) ?? 32;
  const list: Numbers | undefined = Array.isArray(holder) ? (Array.isArray(holder[0]) ? holder[0] : holder) : undefined;
  return list?.bits ?? 32;
}

/** The strings that tell what kind of device a node is. */
export const KIND_NAMES: readonly string[] = ['compatible', 'device_type'];

/** The keywords for lists hold for all that is no list, so such a value would seem to be that of any device. */
export function isGarbledKind(name: string, value: unknown): boolean {
  return KIND_NAMES.includes(name) && value !== undefined && !Array.isArray(value);
}
