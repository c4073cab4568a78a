import { replaceNumber, replaceString } from '../../fix/edits/edit-property.js';
import type { Fix } from '../../source/fix.js';
import type { Span } from '../../source/span.js';
import { isPlainTypo, isTypoOf, soleTypo } from '../../source/typos.js';
import { count, hex, nearest } from '../../source/words.js';
import { sizeCells } from '../../tree/addresses.js';
import { readable } from '../../tree/facts.js';
import { meantStatus } from '../../tree/status.js';
import { constantsOf, isSchema, type Schema, type Subschema, schemasIn } from '../dialect/schema.js';
import { isNumber, type WideNumber } from '../dialect/wide-numbers.js';
import type { Violation } from '../validate/violations.js';
import { type ListAdvice, splitAdvice, suggestList } from './list-help.js';
import { formsOf } from './name-patterns.js';
import { isSlipFor } from './slips.js';
import { describeSubject, type Subject, spanOfSubject } from './subject.js';
import { canBeCompatible } from './undocumented.js';
import { alternatives, ifNeeded, type Knowledge, literal, quoted, unlessNeeded, type Wording } from './wording.js';

export function wordLength({ keyword, schema }: Violation, subject: Subject, { mayLag }: Knowledge): Wording {
  const { name = '', value, whole, indexes } = subject;
  const length = Array.isArray(value) ? value.length : 0;
  const tooFew = keyword === 'minItems';
  const limit = (tooFew ? schema.minItems : schema.maxItems) ?? 0;
  const bound = schema.minItems === schema.maxItems ? '' : tooFew ? 'at least ' : 'at most ';
  const [one, many] = indexes.length > 0 ? ['cell', 'cells'] : ['entry', 'entries'];
  const change = `${tooFew ? 'add' : 'remove'} ${count(Math.abs(length - limit), one, many)}`;
  const single = Array.isArray(whole) && whole.length === 1;
  const listed = splitIn(subject) ?? suggestList(schema, subject, 1, mayLag);
  return {
    rule: 'schema/length',
    message: `${describeSubject(subject)} has ${count(length, one, many)}, the binding ${tooFew ? 'needs' : 'allows'} ${bound}${limit}`,
    help:
      listed?.help ??
      lengthHelp(subject, tooFew, mayLag) ??
      spareCellsHelp(subject, tooFew ? limit : 0) ??
      (tooFew ? ifNeeded(change, mayLag && indexes.length === 0) : unlessNeeded(change, mayLag)),
    fixes: listed?.fixes,
    span: spanOfSubject(single ? { ...subject, indexes: [] } : subject),
    property: name,
    // Unlike the width of an entry, their number means nothing in a value that cannot be split.
    dependsOn: indexes.length === 0 ? readable(subject.node, name) : [],
  };
}

function splitIn({ property, whole }: Subject): ListAdvice | undefined {
  const strings: unknown[] = [whole].flat();
  const index = strings.findIndex((it) => typeof it === 'string' && it.includes(', '));
  return property && index >= 0 ? splitAdvice(property, index, String(strings[index])) : undefined;
}

/** Cells after the last whole entry count as one more, but were mostly written as part of that entry. */
function spareCellsHelp({ node, name, whole, indexes, property }: Subject, needed: number): string | undefined {
  const isSized = name === 'reg' && sizeCells(node.parent) === 0 && property?.pieces.at(-1)?.part === 0;
  if (isSized && needed === 0 && indexes.length === 0 && Array.isArray(whole) && whole.length === 2) {
    return "write the address alone: the parent's `#size-cells` is 0, so what follows it counts as another address";
  }
  const [previous, last] = Array.isArray(whole) ? whole.slice(-2) : [];
  if (!Array.isArray(whole) || !Array.isArray(previous) || !Array.isArray(last)) return undefined;
  const parts = property?.pieces.map(({ part }) => part) ?? [];
  const hasOwnBrackets = parts.at(-last.length) !== parts.at(-last.length - 1);
  if (indexes.length === 0) {
    const isEmptySlot = last.length === 1 && last[0] === 0;
    const followsBareLabel = property?.pieces.at(-2)?.kind === 'phandle' && !hasOwnBrackets;
    if (!isEmptySlot || needed > 0 || !(previous.length > 1 || followsBareLabel)) return undefined;
    return `remove the last cell: its provider takes ${count(previous.length - 1, 'cell')}, so the extra 0 counts as another entry`;
  }
  if (indexes[0] !== whole.length - 1 || needed === 0 || last.length >= previous.length) return undefined;
  const spare = count(last.length, 'cell');
  return hasOwnBrackets
    ? undefined
    : `write ${needed} cells for each entry: the value has ${spare} too many, or ${needed - last.length} too few`;
}

function lengthHelp(
  { name = '', indexes, whole, bits, property }: Subject,
  tooFew: boolean,
  mayLag: boolean,
): string | undefined {
  if (indexes.length === 0) {
    const cellsRead = Array.isArray(whole) && Array.isArray(whole[0]) ? whole.flat().length : Number.POSITIVE_INFINITY;
    if ((cellsRead * bits) / 8 < (property?.value.length ?? 0)) {
      return `cell ${cellsRead + 1} should start an entry but is no phandle: give each entry as many cells as its provider asks for`;
    }
    if (name !== 'compatible') return undefined;
    return tooFew
      ? 'complete the list, which starts with a string for this very device, and add it to the binding if it is new'
      : unlessNeeded('keep only the strings that the binding lists together', mayLag);
  }
  // The size of these entries is set by another node, so that adding a cell would not help.
  if (name === 'interrupts')
    return 'the `#interrupt-cells` of the interrupt parent set the size of an entry: check both';
  if (!/^(reg|ranges|dma-ranges)$/.test(name)) return undefined;
  const whose = name === 'reg' ? 'the parent' : 'this node and its parent';
  return `the \`#address-cells\` and \`#size-cells\` of ${whose} set the size of an entry: check them and the value`;
}

export function wordValue(violation: Violation, subject: Subject, { mayLag }: Knowledge): Wording {
  const { keyword, schema, list } = violation;
  const { name = '', value } = subject;
  const place = { rule: 'schema/value', span: spanOfSubject(subject), property: name };
  const shown = literal(value, name);
  const what = describeSubject(subject);
  switch (keyword) {
    case 'uniqueItems':
      return { message: `${quoted(name)} has ${shown} twice`, help: 'remove or change the second', ...place };
    case 'contains': {
      const { words, isChoice } = describeAllowed(schema.contains, name);
      return { message: `${what} must include ${words}`, help: `add ${isChoice ? 'one of those' : words}`, ...place };
    }
    case 'not':
      return { message: `${what} is ${shown}, which the binding rules out`, help: 'use another value', ...place };
    case 'oneOf': {
      const help = 'if the value is right, the binding needs `anyOf` in place of `oneOf`';
      return { message: `${what} fits two alternatives of the binding, of which only one may hold`, help, ...place };
    }
  }
  const constants = constantsOf(schema);
  const { words: allowed, isRange } = describeAllowed(schema, name);
  const split = splitIn(subject);
  if (split) return { message: `${what} is ${shown}, which no binding allows`, ...split, ...place };
  const guess = typeof value === 'string' ? meantValue(name, value, constants.map(String)) : undefined;
  const message = `${what} is ${shown}, the binding ${constants.length === 1 ? 'needs' : 'allows'} ${allowed}`;
  const listed = suggestList(list, subject, 0, mayLag);
  if (listed) return { message, ...listed, ...place };
  if (guess) {
    const meant = literal(guess.meant);
    const help = constants.length > 1 ? `correct it (the nearest allowed is ${meant})` : `change it to ${meant}`;
    return { message, help, fixes: stringFix(subject, guess), ...place };
  }
  const brief = allowed.length <= 40 ? `${isRange ? 'a value from ' : ''}${allowed}` : undefined;
  const change = `change it to ${brief ?? (constants.length > 0 ? 'one of those' : 'such a value')}`;
  const help = causeHelp(subject, schema, change);
  if (help) return { message, help, ...place };
  // A range or a choice of numbers comes from the data sheet, but drivers gain names and variants.
  const mayBeUnlisted = typeof value === 'string' || constants.length === 1;
  return {
    message,
    help: unlessNeeded(change, mayLag && mayBeUnlisted),
    fixes: mayLag ? [] : constantFix(subject, constants),
    ...place,
  };
}

/** For the values that cannot simply be exchanged for an allowed one. */
function causeHelp(subject: Subject, schema: Schema, change: string): string | undefined {
  const { name = '', value } = subject;
  // What the binding allows there names other chips or boards.
  if (name === 'compatible' && canBeCompatible(String(value)))
    return 'if it names a new device or board, add it to the binding; if not, correct it';
  if (/^#.*-cells$/.test(name)) return `${change}, together with all the values whose cells it counts`;
  if (value === 0 && name.endsWith('-frequency'))
    return `${change}, or leave the property to the boot loader if that sets it`;
  return shiftedAddressHelp(subject, schema);
}

/** Data sheets often give an I2C address with its read bit. */
function shiftedAddressHelp({ name, value }: Subject, { maximum }: Schema): string | undefined {
  if (name !== 'reg' || maximum !== 0x7f || typeof value !== 'number' || value > 0xff) return undefined;
  return `write the 7-bit address, here and in the node's name: ${hex(value >> 1)}, if ${hex(value)} includes the read bit`;
}

interface Guess {
  meant: string;
  certain: boolean;
}

function meantValue(name: string, written: string, allowed: readonly string[]): Guess | undefined {
  const status = allowed.includes('okay') ? meantStatus(written) : undefined;
  if (status && allowed.includes(status.meant)) return status;
  const typo = soleTypo(written, allowed);
  const meant = typo ?? allowed.find((it) => it.endsWith(`,${written}`)) ?? nearest(written, allowed);
  // "enabled" is spelt much like "disabled", and means the opposite.
  if (meant === undefined || (/enable/.test(meant + written) && /disable/.test(meant + written))) return undefined;
  const lacksVendor = meant.endsWith(`,${written}`);
  if (name === 'compatible') return lacksVendor || isSlipFor(written, meant) ? { meant, certain: false } : undefined;
  // In a numbered name, as in "IN1N" and "IN1P", another letter is another pin.
  if (!lacksVendor && !(/\d/.test(written) ? isSlipFor : isTypoOf)(written, meant)) return undefined;
  // One letter tells many clocks, pins and functions apart, as in "hclk" and "pclk".
  const isOpenEnded = /-names$|pins$|groups$|function$/.test(name);
  return { meant, certain: typo !== undefined && (!isOpenEnded || isPlainTypo(written, meant)) };
}

function stringFix({ property, value, indexes }: Subject, { meant, certain }: Guess): Fix[] {
  return property ? replaceString(property, indexes[0] ?? 0, String(value), meant, certain) : [];
}

function constantFix(subject: Subject, [only, ...others]: readonly unknown[]): Fix[] {
  if (others.length > 0) return [];
  if (typeof subject.value === 'string')
    return typeof only === 'string' ? stringFix(subject, { meant: only, certain: false }) : [];
  return isNumber(only) ? replaceNumber(spanOfNumber(subject), literal(only, subject.name)) : [];
}

function spanOfNumber(subject: Subject): Span {
  const [piece, another] = subject.property?.pieces ?? [];
  return piece && !another ? piece : spanOfSubject(subject);
}

interface Allowed {
  words: string;
  /** The words are "a or b". */
  isChoice?: boolean;
  /** They are "1 to 5". */
  isRange?: boolean;
}

function describeAllowed(schema: Subschema | undefined, name: string): Allowed {
  if (!isSchema(schema)) return { words: 'any value' };
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, minLength, maxLength } = schema;
  const [least, most] = [minimum ?? step(exclusiveMinimum, 1), maximum ?? step(exclusiveMaximum, -1)];
  const show = (value: unknown): string => literal(value, name);
  const oneOf = (items: string[]): Allowed => ({ words: alternatives(items), isChoice: items.length > 1 });
  const constants = schemasIn(schema).flatMap(constantsOf);
  if (constants.length > 0) return oneOf([...new Set(constants.map(show))]);
  const pattern = schemasIn(schema).find((it) => it.pattern)?.pattern;
  if (pattern !== undefined)
    return oneOf(formsOf(pattern)?.map((form) => `"${form}"`) ?? [`a string that matches ${quoted(pattern)}`]);
  if (minLength ?? maxLength)
    return { words: `${minLength ?? 0} to ${maxLength ?? 'any number of'} characters`, isRange: true };

  const steps = multipleOf === undefined ? '' : ` in steps of ${show(multipleOf)}`;
  if (least !== undefined && most !== undefined)
    return { words: `${show(least)} to ${show(most)}${steps}`, isRange: true };
  if (least !== undefined) return { words: `at least ${show(least)}${steps}` };
  if (most !== undefined) return { words: `at most ${show(most)}${steps}` };
  return { words: multipleOf === undefined ? 'another value' : `multiples of ${show(multipleOf)}` };
}

function step(bound: WideNumber | undefined, by: number): WideNumber | undefined {
  if (typeof bound === 'bigint') return bound + BigInt(by);
  return bound === undefined ? undefined : bound + by;
}

export function wordCount({ keyword, schema }: Violation, { node }: Subject): Wording {
  const tooFew = keyword === 'minProperties';
  const limit = tooFew ? `needs at least ${schema.minProperties}` : `allows at most ${schema.maxProperties}`;
  return {
    rule: 'schema/length',
    message: `the node has too ${tooFew ? 'few' : 'many'} properties and children, the binding ${limit}`,
    help: tooFew ? 'add what the binding describes' : 'remove what is not needed',
    span: node.span,
  };
}
