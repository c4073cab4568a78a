import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MALFORMED, MEMBERS, PASSED, UNTYPED } from '../../src/schema/decode/value.js';
import { lower } from '../../src/schema/dialect/lower.js';
import { compileOutline, outlineOf } from '../../src/schema/validate/compile.js';
import { Library } from '../../src/schema/validate/library.js';

const ID = 'http://devicetree.org/schemas/test.yaml';
const name = fc.constantFrom('a', 'b', 'c');
const number = fc.nat(2);
const constant = fc.oneof(name, number, fc.constantFrom(true, null, [1], 2n ** 60n));
const few = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const byName = (item) => fc.dictionary(name, item, { maxKeys: 2, noNullPrototype: true });
const type = fc.constantFrom('array', 'boolean', 'integer', 'number', 'null', 'object', 'string');
const valueType = fc.constantFrom(
  'flag',
  'string',
  'string-array',
  'uint32',
  'uint32-array',
  'uint32-matrix',
  'phandle',
);

function schemaOf(depth) {
  const below = depth === 0 ? fc.boolean() : fc.oneof(fc.boolean(), schemaOf(depth - 1), schemaOf(depth - 1));
  const keywords = [
    { type: fc.oneof(type, fc.uniqueArray(type, { minLength: 1, maxLength: 3 })) },
    { const: constant },
    { enum: few(constant) },
    { pattern: name },
    { $ref: valueType.map((it) => `/schemas/types.yaml#/definitions/${it}`) },
    { uniqueItems: fc.boolean() },
    { required: few(name) },
    { dependentRequired: byName(few(name)) },
    { items: fc.oneof(below, few(below)), additionalItems: below },
    { if: below, ...Object.fromEntries(['then', 'else'].map((branch) => [branch, below])) },
    ...['minimum', 'maximum', 'minItems', 'maxItems', 'minProperties'].map((it) => ({ [it]: number })),
    ...['items', 'contains', 'not', 'additionalProperties', 'unevaluatedProperties'].map((it) => ({ [it]: below })),
    ...['allOf', 'anyOf', 'oneOf'].map((it) => ({ [it]: few(below) })),
    ...['properties', 'patternProperties', 'dependentSchemas'].map((it) => ({ [it]: byName(below) })),
  ];
  return few(fc.oneof(...keywords.map((it) => fc.record(it)))).map((parts) => Object.assign({}, ...parts));
}

const value = fc.oneof(
  fc.constantFrom(true, UNTYPED, MALFORMED, 2n ** 60n),
  number,
  few(name),
  few(number),
  few(few(number)),
);
const member = fc.oneof(value, byName(value));

/** Each library needs its own, since a node remembers what it has passed. */
function decoded(data) {
  if (typeof data !== 'object' || Array.isArray(data)) return data;
  const members = Object.entries(data).map(([key, it]) => [key, decoded(it)]);
  return Object.assign(Object.create(null), Object.fromEntries(members), {
    [MEMBERS]: Object.keys(data).map((name, at) => ({ name, id: 2 * at, nameId: 2 * at + 1 })),
    [PASSED]: new Map(),
  });
}

function passes(schema, data) {
  const library = new Library({
    catalog: { ids: [ID] },
    schemaOf: () => schema,
    codeOf: (part) => compileOutline(outlineOf(part.schema)),
  });
  return library.passes(library.rootOf(0), decoded(data));
}

/** A keyword that has no shortcut, and that every value passes, leaves each schema to Ajv. */
function forAjv(schema) {
  if (Array.isArray(schema)) return schema.map(forAjv);
  if (typeof schema !== 'object' || schema === null) return schema;
  const copy = Object.fromEntries(Object.entries(schema).map(([key, it]) => [key, forAjv(it)]));
  return '$at' in schema ? { ...copy, minLength: 0 } : copy;
}

test('the shortcut gives the verdict of Ajv', () => {
  const verdicts = [];
  const data = fc.array(fc.oneof(value, name, byName(member), byName(member)), { minLength: 8, maxLength: 8 });
  const property = fc.property(schemaOf(2), data, (written, values) => {
    const schema = lower(written, ID);
    for (const each of values) {
      verdicts.push(passes(schema, each));
      expect(verdicts.at(-1)).toBe(passes(forAjv(schema), each));
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) });
  const share = verdicts.filter(Boolean).length / verdicts.length;
  expect(Math.min(share, 1 - share)).toBeGreaterThan(0.2);
}, 0);
