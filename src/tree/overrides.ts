import { cellAtOffset } from '../source/bytes.js';
import type { Property } from './model.js';

export const OVERRIDES = '__overrides__';

/** The bytes of a number, by the mark of its type. */
export const NUMBER_WIDTHS = new Map([
  ['.', 1],
  [';', 2],
  [':', 4],
  ['#', 8],
]);

/** One of the things that a parameter in `__overrides__` does: a phandle, and a string that says what to do to it. */
export interface Override {
  /** Of the phandle, in the parameter's value. */
  offset: number;
  /** 0 if the text switches fragments on and off. */
  phandle: number;
  text: string;
  /** Where the next entry starts. */
  end: number;
}

/** The parts of an entry's text. */
export interface Assignment {
  property: string;
  /** The mark of the property's type: one of `.;:#` for a number at `offset`, `?` or `!` for a flag, `[` for bytes. */
  type: string;
  offset: number;
  /** `=` before a fixed value, and `{` before a table of values. */
  operator: string | undefined;
  given: string;
}

export interface OverrideList {
  overrides: Override[];
  /** Why the value cannot be read past the last of them. */
  fault?: { offset: number; what: string };
}

const TARGET = /^([^.;:#?![{=]*)([.;:#?![]?)([^={]*)(?:([={])(.*))?$/s;

export function assignmentOf(text: string): Assignment {
  const [, property = '', type = '', offset = '', operator, given = ''] = TARGET.exec(text) ?? [];
  return { property, type, offset: Number.parseInt(offset, 10) || 0, operator, given };
}

/** Splits a parameter's value as dtmerge does. */
export function readOverrides({ value }: Property): OverrideList {
  const overrides: Override[] = [];
  for (let offset = 0; offset < value.length; ) {
    const end = value.indexOf('\0', offset + 4);
    if (end < 0 || value.length - offset < 6) {
      return { overrides, fault: { offset, what: 'an entry is not a phandle and a string' } };
    }
    const override = { offset, phandle: cellAtOffset(value, offset), text: value.slice(offset + 4, end) };
    const next = override.phandle === 0 ? end + 1 : endOfOverride(value, override.text, end + 1);
    if (typeof next === 'string') return { overrides, fault: { offset, what: next } };
    overrides.push({ ...override, end: next });
    offset = next;
  }
  return { overrides };
}

/** A value may follow the text as a string or a cell of its own. Returns what is wrong if it is not there. */
function endOfOverride(value: string, text: string, afterText: number): number | string {
  const { type, operator, given } = assignmentOf(text);
  if (operator === '{')
    return endOfTable(value, afterText - 1 - given.length) ?? 'a table of values has no closing `}`';
  if (operator === undefined || given !== '' || type === '[') return afterText;
  if (type !== '') return afterText + 4 <= value.length ? afterText + 4 : 'no cell follows an `=` that ends its string';
  if (afterText === value.length) return afterText;
  return value.indexOf('\0', afterText) + 1 || 'no string follows an `=` that ends its string';
}

/** An entry's value is a cell if the string ends after its `=`, and may have any character between single quotes. */
function endOfTable(value: string, start: number): number | undefined {
  for (let at = start; at < value.length; at++) {
    if (value.startsWith('=\0', at) && at + 2 < value.length) at += 5;
    else if (value.startsWith("='", at)) at = value.indexOf("'", at + 2);
    else if (value[at] === '}') return value[at + 1] === '\0' ? at + 2 : undefined;
    else if (value[at] === '\0') return undefined;
    if (at < 0) return undefined;
    // dtmerge lets the last cell of a parameter stand for the `}`.
    if (at === value.length - 1) return value.length;
  }
  return undefined;
}
