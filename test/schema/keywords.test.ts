import { describe, expect, test } from 'vitest';
import { binding, device, deviceBinding, openFiles, TYPES } from './bindings.js';

describe('a note points at the keyword that implies the limit', () => {
  // biome-ignore format: a table
  test.each([
    ['string-array', 'minItems: 2', 'x = "a", "b", "c";', '`x` has 3 entries, the binding allows 2'],
    ['string-array', 'maxItems: 2', 'x = "a";', '`x` has 1 entry, the binding needs 2'],
    ['string-array', 'items: [{ const: a }]', 'x = "a", "b";', '`x` has 2 entries, the binding allows 1'],
    ['string-array', 'items: [{ const: a }, { const: b }]', 'x = "a";', '`x` has 1 entry, the binding needs 2'],
    ['string-array', 'enum: [a, b]', 'x = "a", "b";', '`x` has 2 entries, the binding allows 1'],
    ['uint32', 'oneOf: [{ const: 1 }, { const: 2 }]', 'x = <3>;', '`x` is 3, the binding allows 1 or 2'],
    ['uint32', 'anyOf: [{ const: 1 }, { const: 2 }]', 'x = <3>;', '`x` is 3, the binding allows 1 or 2'],
  ])('%s with %s', (type, keyword, line, message) => {
    const { check } = openFiles(deviceBinding(`x: { $ref: '${TYPES}/${type}',\n    ${keyword} }`));
    expect(check(device(line))).toMatchObject([{ at: '3:1', message, notes: [{ file: 'dev.yaml', at: '5:5' }] }]);
  });
});

test('cells that only have descriptions are counted', () => {
  const row = 'items: [{ description: a }, { description: b }]';
  const { check } = openFiles(deviceBinding(`clocks: { items: [{ ${row} }, { description: c }] }`));
  expect(check(device('clocks = <&pll 7 &osc>;'))).toEqual([]);
  expect(check(device('clocks = <&osc &osc>;'))).toMatchObject([
    { rule: 'schema/length', at: '3:11', message: 'entry 1 of `clocks` has 1 cell, the binding needs 2' },
  ]);
});

test('`dependencies` may hold a schema', () => {
  const flags = 'a: { type: boolean }, b: { type: boolean }';
  const { check } = openFiles(deviceBinding(flags, 'dependencies: { a: { required: [b] } }'));
  expect([check(device('')), check(device('a; b;'))]).toEqual([[], []]);
  expect(check(device('a;'))).toMatchObject([
    { rule: 'schema/required', at: '3:1', message: '`a` needs `b`, which is missing' },
  ]);
});

test.each([
  ['dependencies: [a]', '2:1', '`dependencies` must be a mapping'],
  ['dependencies: { a: b }', '2:17', '`a` must be a mapping, `true` or `false`'],
  ['dependencies: { a: [1] }', '2:17', '`a` must be a list of names'],
  ['dependentRequired: { a: b }', '2:22', '`a` must be a list of names'],
  ['dependentSchemas: { a: [b] }', '2:21', '`a` must be a mapping, `true` or `false`'],
])('a binding with %s is broken', (body, at, reason) => {
  expect(openFiles({ 'x.yaml': binding('x.yaml', body) }).problems).toMatchObject([
    { rule: 'schema/broken-binding', file: 'x.yaml', at, message: `the binding is ignored, because ${reason}` },
  ]);
});

test('a `$ref` to a core schema that is missing from the others is reported', () => {
  const message =
    '`$ref` names /schemas/graph.yaml, which is not among the bindings, so what it stands for is not checked';
  expect(openFiles({ 'x.yaml': binding('x.yaml', '$ref: /schemas/graph.yaml#') }).problems).toMatchObject([
    { rule: 'schema/broken-binding', file: 'x.yaml', at: '2:1', message },
  ]);
});

test.each([
  ["const: 'test,a'", 1],
  ["pattern: '^test,[ab]$'", 1],
  ["pattern: '^test,.*'", 0],
])('a node that `select` takes by %s counts as %i with a binding', (match, nodesWithBinding) => {
  const select = `select: { properties: { compatible: { contains: { ${match} } } }, required: [compatible] }`;
  const { result } = openFiles({ 'x.yaml': binding('x.yaml', `${select}\nrequired: [reg]`) });
  expect(result('/ { n { compatible = "test,a"; }; };')).toMatchObject({
    findings: [{ rule: 'schema/required', property: 'reg' }],
    nodesWithBinding,
  });
});
