import type { Finding } from '../../source/finding.js';
import { cut, hex, list } from '../../source/words.js';
import type { Schema } from '../dialect/schema.js';
import { isNumber, toJson } from '../dialect/wide-numbers.js';
import type { Violation } from '../validate/violations.js';

/** The part of a finding that depends on the keyword that failed. */
export type Wording = Pick<
  Finding,
  'rule' | 'message' | 'help' | 'span' | 'property' | 'fixes' | 'breaks' | 'dependsOn' | 'notes'
>;

export type Advice = Pick<Wording, 'help' | 'fixes' | 'breaks'>;

/** What the bindings know beyond the schema that failed. */
export interface Knowledge {
  /** The schemas that describe the node together with the one that failed, that one first. */
  schemas(): Schema[];
  /** One of those has a property or a child of that name, or a pattern for it. */
  lists(name: string): boolean;
  /** What a child would fail if it had the name, or a name of the pattern, that one of those lists. */
  violationsAs(listed: string, child: unknown): Violation[];
  /** The schemas that such a child would be held to. */
  schemasAs(listed: string): Schema[];
  /** The names of the nodes in the examples of the binding that was applied. */
  exampleNames(): string[];
  /** The binding is the user's or the kernel's, so it may be what needs the change. */
  editable: boolean;
  /** Unlike a core schema, it describes one driver's devices, and may have fallen behind that driver. */
  mayLag: boolean;
  typeOf(name: string): string | undefined;
  isUndocumented(name: string): boolean;
  /** Some binding has a property of just that name. */
  isListed(name: string): boolean;
  /** A `.txt` binding has it, and no YAML binding. */
  isInText(name: string): boolean;
}

const MOST_SHOWN = 8;

export function quoted(name: string): string {
  return `\`${name}\``;
}

/** A constant as the source of property `name` would have it. */
export function literal(value: unknown, name = ''): string {
  if (Array.isArray(value)) {
    const items = value.slice(0, 100).map((it) => literal(it, name));
    return cut(items.join(' '));
  }
  if (isNumber(value)) return value > 9 && /^reg$|ranges$|mask|addr(ess)?$/.test(name) ? hex(value) : `${value}`;
  if (typeof value !== 'string') return toJson(value);
  return JSON.stringify(cut(value));
}

/** "a, b or c"; of a long list, the start and how many more there are. */
export function alternatives(items: readonly string[]): string {
  if (items.length <= MOST_SHOWN) return list(items, 'or');
  const shown = MOST_SHOWN / 2;
  return `${items.slice(0, shown).join(', ')} or one of ${items.length - shown} others`;
}

/** The property as it would be written, with a value of strings or of cells. */
export function statementOf(name: string, values: readonly unknown[]): string {
  const written = values.map((it) => literal(it, name));
  return `${name} = ${typeof values[0] === 'string' ? written.join(', ') : `<${written.join(' ')}>`};`;
}

/** Ways to fix a fault, of which those that do not apply are falsy. */
export function remedies(...ways: (string | false | undefined)[]): string {
  const apt = ways.filter((way) => way);
  return apt.length < 2 ? apt.join('') : `${apt.slice(0, -1).join(', ')}, or ${apt.at(-1)}`;
}

/** For a change that loses something. In a real tree the binding is as often behind as the board is wrong. */
export function unlessNeeded(change: string, mayLag: boolean): string {
  return mayLag ? `if the driver needs it as it is, correct the binding; if not, ${change}` : change;
}

/** For a change that adds something. A binding may ask of all its devices what only some of them have. */
export function ifNeeded(addition: string, mayLag: boolean): string {
  return mayLag ? `${addition}, or relax the binding if this device can do without` : addition;
}
