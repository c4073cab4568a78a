import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { binding, device, openFiles, TYPES } from './bindings.js';

const name = fc.constantFrom(
  'a',
  'c',
  'reg',
  'clocks',
  'clock-names',
  'x-ms',
  'x-microvolt',
  'interrupts',
  '$nodename',
);
const constant = fc.constantFrom(0, 1, 2, 'x', 'y', true, null, [1]);
const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const all = (keywords, value) => Object.fromEntries(keywords.split(' ').map((keyword) => [keyword, value]));

const { schema } = fc.letrec((tie) => {
  const below = fc.oneof({ maxDepth: 3, depthIdentifier: 'schema' }, fc.boolean(), tie('schema'), tie('schema'));
  const keywords = {
    ...all('not if then else contains additionalItems additionalProperties unevaluatedProperties propertyNames', below),
    ...all('allOf anyOf oneOf', some(below)),
    ...all('properties patternProperties dependentSchemas', fc.dictionary(name, below, { maxKeys: 3 })),
    ...all('minItems maxItems minimum maximum minProperties minLength minContains', fc.nat(2)),
    items: fc.oneof(below, some(below)),
    const: constant,
    enum: some(constant),
    pattern: fc.constantFrom('^x', '(a|b)@[0-9]+$', ''),
    required: some(name),
    dependencies: fc.dictionary(name, some(name), { maxKeys: 2 }),
    uniqueItems: fc.boolean(),
    typeSize: fc.constantFrom(8, 32),
    type: fc.constantFrom('object', 'array', 'boolean', 'integer', 'string'),
    $ref: fc.constantFrom(
      '#',
      '#/properties/a',
      'gone.yaml',
      ...['uint8', 'string', 'phandle', 'uint32-matrix'].map((it) => `${TYPES}/${it}`),
    ),
  };
  const entry = fc.oneof(...Object.entries(keywords).map(([keyword, value]) => value.map((it) => [keyword, it])));
  return { schema: some(entry).map(Object.fromEntries) };
});

const BOARD = device(
  'a = <1>; reg = <1 2>; clocks = <&pll 1>; clock-names = "x", "z"; x-ms = <3>; x-microvolt; c { a = "x"; c { }; };',
);

test('any binding gives findings that say something, and never an exception', () => {
  let findings = 0;
  const property = fc.property(schema, name, fc.boolean(), (part, key, atTop) => {
    const written = { select: true, ...(atTop ? part : { properties: { [key]: part } }) };
    const { check, problems } = openFiles({ 'any.yaml': binding('any.yaml', stringify(written)) });
    for (const { message, help } of [...problems, ...check(BOARD)]) {
      expect(`${message} ${help}`).not.toMatch(/undefined|\[object|``|NaN| {2}/);
      findings++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 200) });
  expect(findings).toBeGreaterThan(200);
});
