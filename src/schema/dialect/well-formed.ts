import type { ErrorObject, ValidateFunction } from 'ajv';
import { ajvLibrary } from '../libraries.js';
import { BrokenBinding } from './broken-binding.js';
import { regExpOf } from './patterns.js';
import { stepInto, stepsOf } from './pointer.js';
import { isSchema, LIST_KEYWORDS, MAP_KEYWORDS, OFFSETS, SCHEMA_KEYWORDS, type Schema } from './schema.js';

const TYPES = ['object', 'array', 'string', 'integer', 'number', 'boolean', 'null'];

// Each `title` completes "`<key>` must be".
const SCHEMA = { $ref: '#' };
const REGEXP = { title: 'a valid regular expression', type: 'string', format: 'regexp' };
const NAME = { title: 'a list of names', type: 'string' };
const NAMES = { title: 'a list of names', type: 'array', items: NAME };
const TYPE = { title: `one of ${TYPES.join(', ')}`, enum: TYPES };

function each(keywords: readonly string[], shape: object): Record<string, object> {
  return Object.fromEntries(keywords.map((keyword) => [keyword, shape]));
}

function mapOf(shape: object): object {
  return { title: 'a mapping', type: 'object', additionalProperties: shape };
}

function listOr(list: object, single: object): object {
  return Object.fromEntries([
    ['if', { type: 'array' }],
    ['then', list],
    ['else', single],
  ]);
}

/** The shapes that the `Schema` type promises. Like dt-validate, it lets unknown keywords pass. */
const SHAPES = {
  title: 'a mapping, `true` or `false`',
  type: ['object', 'boolean'],
  properties: {
    ...each(SCHEMA_KEYWORDS, SCHEMA),
    ...each(LIST_KEYWORDS, { title: 'a list of schemas', type: 'array', minItems: 1, items: SCHEMA }),
    ...each(MAP_KEYWORDS, mapOf(SCHEMA)),
    ...each(['$id', '$ref'], { title: 'a string', type: 'string' }),
    ...each(['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'], { title: 'a number', type: 'number' }),
    ...each(
      ['Items', 'Length', 'Properties', 'Contains'].flatMap((what) => [`min${what}`, `max${what}`]),
      { title: 'a whole number', type: 'integer', minimum: 0 },
    ),
    ...each(['multipleOf', 'typeSize'], { title: 'a positive number', type: 'number', exclusiveMinimum: 0 }),
    patternProperties: { ...mapOf(SCHEMA), propertyNames: REGEXP },
    pattern: REGEXP,
    enum: { title: 'a list of values', type: 'array', minItems: 1 },
    uniqueItems: { title: '`true` or `false`', type: 'boolean' },
    type: listOr({ items: TYPE }, TYPE),
    items: listOr({ items: SCHEMA }, SCHEMA),
    required: NAMES,
    dependentRequired: mapOf(NAMES),
    dependencies: mapOf(listOr(NAMES, SCHEMA)),
  },
};

let validate: ValidateFunction | undefined;

/** Throws `BrokenBinding` at the first keyword whose value has the wrong shape. */
export function assertWellFormed(binding: unknown): asserts binding is Schema {
  validate ??= new (ajvLibrary().Ajv2019)({
    strict: false,
    meta: false,
    validateSchema: false,
    verbose: true,
    formats: { regexp: isRegExp },
  }).compile(SHAPES);
  const error = validate(binding) ? undefined : validate.errors?.[0];
  if (error) throw explain(error, binding);
}

function isRegExp(pattern: string): boolean {
  try {
    regExpOf(pattern);
    return true;
  } catch {
    return false;
  }
}

function explain({ instancePath, propertyName, parentSchema }: ErrorObject, binding: unknown): BrokenBinding {
  let value = binding;
  let key = '';
  let offset = 0;
  for (const step of [...stepsOf(instancePath), ...(propertyName === undefined ? [] : [propertyName])]) {
    if (isSchema(value)) {
      key = step;
      offset = value[OFFSETS]?.[step] ?? offset;
    }
    value = stepInto(value, step);
  }
  return new BrokenBinding(`\`${key}\` must be ${parentSchema?.title}`, offset);
}
