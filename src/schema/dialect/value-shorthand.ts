import { asList } from '../../source/collections.js';
import { constantsOf, isSchema, membersOf, OFFSETS, type Schema, type Subschema } from './schema.js';
import { isNumber } from './wide-numbers.js';

/** What the shorthand of a value depends on, of all that lies above it in the binding. */
export interface Surroundings {
  /** The nearest name under `properties` or `$defs`. */
  name: string;
  /** Under `then` or `else`, where one bound on a length does not imply the other. */
  conditional: boolean;
}

/** Units whose properties are lists, although a binding may describe one number. */
const LIST_UNIT =
  /-(kBps|bits|percent|bp|db|mhz|sec|[munp]s|mm|nanoamp|ohms|micro(amp|watt)(-hours)?|milliwatt|(femto|pico)farads|(milli)?celsius|kelvin|k?pascal)$/;
/** Units whose properties are matrices. */
const MATRIX_UNIT = /-(hz|microvolt)$/;

const SCALAR_KEYWORDS = ['const', 'enum', 'pattern', 'minimum', 'maximum', 'multipleOf'] as const;

/** Rewrites the schema of a property, in place, to fit the lists and matrices that values are decoded to. */
export function expandValue(schema: Subschema | undefined, around: Surroundings): void {
  if (!isSchema(schema)) return;
  joinConstants(schema);
  for (const member of membersOf(schema)) expandValue(member, around);
  expandValue(schema.then, { name: around.name, conditional: true });

  if (around.name === 'reg') wrapAddress(schema);
  countDescribedItems(schema);
  if (schema.$ref === undefined) wrapUnit(schema, around.name);
  if (describesString(schema)) schema.items = [takeScalar(schema)];
  implyLengths(schema, around.conditional);
}

export function describesString(schema: Subschema | undefined): boolean {
  return isSchema(schema) && (schema.pattern !== undefined || typeof constantsOf(schema)[0] === 'string');
}

function describesNumber(schema: Subschema | undefined): schema is Schema {
  if (!isSchema(schema)) return false;
  return [constantsOf(schema)[0], schema.minimum, schema.maximum].some(isNumber);
}

/** Moves the constraints on a single value out of the schema, into a new one. */
function takeScalar(schema: Schema): Schema {
  const scalar: Schema = { [OFFSETS]: schema[OFFSETS] };
  for (const keyword of SCALAR_KEYWORDS) {
    if (keyword in schema) Object.assign(scalar, { [keyword]: schema[keyword] });
    delete schema[keyword];
  }
  return scalar;
}

/** A choice among constants is an `enum` with room for descriptions. */
function joinConstants(schema: Schema): void {
  const choices = schema.anyOf ?? schema.oneOf;
  if (!choices) {
    if (isSchema(schema.items)) joinConstants(schema.items);
  } else if (choices.every((choice) => isSchema(choice) && 'const' in choice)) {
    schema.enum = choices.flatMap(constantsOf);
    delete schema.anyOf;
    delete schema.oneOf;
  }
}

/** A number for `reg` means one entry of one cell. */
function wrapAddress(schema: Schema): void {
  const cell = Array.isArray(schema.items) ? schema.items[0] : (schema.items ?? schema);
  if (describesNumber(cell)) schema.items = [{ items: [takeScalar(cell)] }];
}

/** A list of items that only have descriptions says how many there are. */
function countDescribedItems(schema: Subschema): void {
  if (!isSchema(schema) || schema.items === undefined) return;
  const { items } = schema;
  for (const item of asList(items)) countDescribedItems(item);
  if (!Array.isArray(items) || !items.every(onlyDescribes)) return;
  schema.type ??= 'array';
  schema.minItems ??= items.length;
  schema.maxItems ??= items.length;
  delete schema.items;
}

function onlyDescribes(schema: Subschema): boolean {
  return !isSchema(schema) || Object.keys(schema).every((keyword) => keyword === 'description');
}

function wrapUnit(schema: Schema, name: string): void {
  if (LIST_UNIT.test(name)) {
    if (describesNumber(schema)) schema.items = [takeScalar(schema)];
  } else if (MATRIX_UNIT.test(name) && !asList(schema.items).some(describesList)) {
    if (describesList(schema)) {
      schema.items = [{ ...schema }];
      delete schema.minItems;
      delete schema.maxItems;
    } else if (describesNumber(schema)) {
      schema.items = [{ items: [takeScalar(schema)] }];
    }
  }
}

export function describesList(schema: Subschema | undefined): boolean {
  return isSchema(schema) && (schema.items ?? schema.minItems ?? schema.maxItems) !== undefined;
}

function implyLengths(schema: Subschema, conditional: boolean): void {
  if (!isSchema(schema)) return;
  if (schema.items !== undefined) {
    schema.type = 'array';
    if (Array.isArray(schema.items)) {
      schema.minItems ??= schema.items.length;
      schema.maxItems ??= schema.items.length;
    }
    for (const item of asList(schema.items)) implyLengths(item, conditional);
  } else if (!conditional && describesList(schema)) {
    schema.minItems ??= schema.maxItems;
    schema.maxItems ??= schema.minItems;
  }
}
