import { count, nearest } from '../../source/words.js';
import { readable } from '../../tree/facts.js';
import { regExpOf } from '../dialect/patterns.js';
import { constantsOf, isSchema, type Subschema, schemasIn } from '../dialect/schema.js';
import type { Integer } from '../dialect/wide-numbers.js';
import type { Violation } from '../validate/violations.js';
import { suggestList } from './list-help.js';
import { formsOf } from './name-patterns.js';
import { describeSubject, nodeNameOf, type Subject, spanOfSubject } from './subject.js';
import { alternatives, literal, quoted, remedies, type Wording } from './wording.js';

export function wordLength({ keyword, schema }: Violation, subject: Subject): Wording {
  const { name = '', value, whole, indexes } = subject;
  const length = Array.isArray(value) ? value.length : 0;
  const tooFew = keyword === 'minItems';
  const limit = (tooFew ? schema.minItems : schema.maxItems) ?? 0;
  const bound = schema.minItems === schema.maxItems ? '' : tooFew ? 'at least ' : 'at most ';
  const [one, many] = indexes.length > 0 ? ['cell', 'cells'] : ['entry', 'entries'];
  const change = `${tooFew ? 'add' : 'remove'} ${count(Math.abs(length - limit), one, many)}`;
  const single = Array.isArray(whole) && whole.length === 1;
  return {
    rule: 'schema/length',
    message: `${describeSubject(subject)} has ${count(length, one, many)}, the binding ${tooFew ? 'needs' : 'allows'} ${bound}${limit}`,
    help: remedies(
      suggestList(schema, subject, 1) ?? lengthHelp(subject, tooFew) ?? change,
      name === 'compatible' && 'add this list to the binding',
    ),
    span: spanOfSubject(single ? { ...subject, indexes: [] } : subject),
    property: name,
    // Unlike the width of an entry, their number means nothing in a value that cannot be split.
    dependsOn: indexes.length === 0 ? readable(subject.node, name) : [],
  };
}

function lengthHelp({ name = '', indexes, whole, bits, property }: Subject, tooFew: boolean): string | undefined {
  if (indexes.length === 0) {
    const cellsRead = Array.isArray(whole) && Array.isArray(whole[0]) ? whole.flat().length : Number.POSITIVE_INFINITY;
    if ((cellsRead * bits) / 8 < (property?.value.length ?? 0)) {
      return `cell ${cellsRead + 1} should start an entry but is no phandle: give each entry as many cells as its provider asks for`;
    }
    if (name !== 'compatible') return undefined;
    return tooFew
      ? 'start the list with a string for this very device'
      : 'keep only the strings that the binding lists together';
  }
  // The size of these entries is set by another node, so that adding a cell would not help.
  if (name === 'interrupts')
    return 'the `#interrupt-cells` of the interrupt parent set the size of an entry: check both';
  if (!/^(reg|ranges|dma-ranges)$/.test(name)) return undefined;
  const whose = name === 'reg' ? 'the parent' : 'this node and its parent';
  return `the \`#address-cells\` and \`#size-cells\` of ${whose} set the size of an entry: check them and the value`;
}

export function wordValue(violation: Violation, subject: Subject): Wording {
  const { keyword, schema, list } = violation;
  const { name = '', value } = subject;
  const place = { rule: 'schema/value', span: spanOfSubject(subject), property: name };
  const shown = literal(value, name);
  const what = describeSubject(subject);
  switch (keyword) {
    case 'uniqueItems':
      return { ...place, message: `${quoted(name)} has ${shown} twice`, help: 'remove or change the second' };
    case 'contains': {
      const wanted = describeAllowed(schema.contains, name);
      return {
        ...place,
        message: `${what} must include ${wanted}`,
        help: `add ${wanted.includes(' or ') ? 'one of those' : wanted}`,
      };
    }
    case 'not':
      return { ...place, message: `${what} is ${shown}, which the binding rules out`, help: 'use another value' };
    case 'oneOf':
      return {
        ...place,
        message: `${what} fits two alternatives of the binding, of which only one may hold`,
        help: 'if the value is right, the binding needs `anyOf` in place of `oneOf`',
      };
  }
  const constants = constantsOf(schema);
  const allowed = describeAllowed(schema, name);
  const guess = typeof value === 'string' ? meantValue(value, constants.map(String)) : undefined;
  const listed = suggestList(list, subject, 0);
  const ifNew = name === 'compatible' ? 'if it names a new device or board, add it to the binding; if not, ' : '';
  const brief = allowed.length <= 40 ? allowed.replace(/^(?=\S+ to )/, 'a value from ') : undefined;
  const change =
    guess && constants.length > 1
      ? `correct it (the nearest allowed is ${literal(guess)})`
      : `change it to ${brief ?? (constants.length > 0 ? 'one of those' : 'such a value')}`;
  return {
    ...place,
    message: `${what} is ${shown}, the binding ${constants.length === 1 ? 'needs' : 'allows'} ${allowed}`,
    help: listed ? remedies(listed, name === 'compatible' && 'add this list to the binding') : `${ifNew}${change}`,
  };
}

/** "enabled" is spelt much like "disabled", and means the opposite. */
function meantValue(written: string, allowed: readonly string[]): string | undefined {
  if (/^(enabled?|ok|on)$/i.test(written) && allowed.includes('okay')) return 'okay';
  const guess = nearest(written, allowed);
  return guess && /enable/.test(guess + written) && /disable/.test(guess + written) ? undefined : guess;
}

function describeAllowed(schema: Subschema | undefined, name: string): string {
  if (!isSchema(schema)) return 'any value';
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, minLength, maxLength } = schema;
  const [least, most] = [minimum ?? step(exclusiveMinimum, 1), maximum ?? step(exclusiveMaximum, -1)];
  const show = (value: unknown): string => literal(value, name);
  const constants = schemasIn(schema).flatMap(constantsOf);
  if (constants.length > 0) return alternatives([...new Set(constants.map(show))]);
  const pattern = schemasIn(schema).find((it) => it.pattern)?.pattern;
  if (pattern !== undefined) return describePattern(pattern);
  if (minLength ?? maxLength) return `${minLength ?? 0} to ${maxLength ?? 'any number of'} characters`;

  const steps = multipleOf === undefined ? '' : ` in steps of ${show(multipleOf)}`;
  if (least !== undefined && most !== undefined) return `${show(least)} to ${show(most)}${steps}`;
  if (least !== undefined) return `at least ${show(least)}${steps}`;
  if (most !== undefined) return `at most ${show(most)}${steps}`;
  return multipleOf === undefined ? 'another value' : `multiples of ${show(multipleOf)}`;
}

function step(bound: Integer | undefined, by: number): Integer | undefined {
  if (typeof bound === 'bigint') return bound + BigInt(by);
  return bound === undefined ? undefined : bound + by;
}

function describePattern(pattern: string): string {
  const forms = formsOf(pattern);
  return forms ? alternatives(forms.map((form) => `"${form}"`)) : `a string that matches ${quoted(pattern)}`;
}

export function wordNodeName({ schema }: Violation, { node }: Subject): Wording {
  const { pattern } = schema;
  const constants = constantsOf(schema).map(String);
  const forms = pattern === undefined ? constants : formsOf(pattern);
  const fitting = forms?.filter((form) => form.includes('@') === node.name.includes('@'));
  const names = (fitting?.length ? fitting : (forms ?? [])).map(quoted);
  const allowed = names.length > 0 ? alternatives(names) : pattern && `a name that matches ${quoted(pattern)}`;
  const address = node.name.replace(/^[^@]*@?/, '');
  const example = fitting?.map((form) => form.replace('<address>', () => address)).find((form) => !form.includes('<'));
  const sure = example !== undefined && (pattern === undefined || regExpOf(pattern).test(example));
  return {
    rule: 'schema/node-name',
    message: `the node is named ${quoted(nodeNameOf(node))}, the binding needs ${allowed ?? 'another name'}`,
    help: constants.includes('/')
      ? 'its `compatible` is that of a whole board or SoC: use it on the root node only'
      : `rename the node${sure ? `${names.length > 1 ? ', for example' : ''} to ${quoted(example)}` : ''}`,
    span: node.span,
  };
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
