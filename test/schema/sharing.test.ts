import { expect, test } from 'vitest';
import { IdSet } from '../../src/schema/decode/id-set.js';
import { ListTable } from '../../src/schema/decode/list-table.js';
import { memoizeLong } from '../../src/source/collections.js';
import { device, deviceBinding, messages, openFiles, TYPES } from './bindings.js';

test('a table never gives the value of another list, whatever their hashes', () => {
  const table = new ListTable();
  const keys = Array.from({ length: 200_000 }, (_, at) => [at % 1000, Math.floor(at / 1000), at % 7]);
  for (const [at, key] of keys.entries()) table.set(key, at);
  const found = keys.map((key) => table.get([...key]));
  expect(found.every((value, at) => value === at || value === undefined)).toBe(true);
  // Those that are lost had the hash of a later one.
  expect(found.filter((value) => value === undefined).length).toBeGreaterThan(0);
  expect(found.filter((value) => value === undefined).length).toBeLessThan(200);
});

test('a set of ids has just those that were added', () => {
  const set = new IdSet();
  const added = [0, 15, 16, 31, 32, 999];
  for (const id of added) set.add(id);
  expect([...Array(1100).keys()].filter((id) => set.has(id))).toEqual(added);
});

test('long texts of one length are told apart, and only the later is remembered', () => {
  const asked = [];
  const numberOf = memoizeLong((text) => asked.push(text), 10);
  expect(['ab', 'ab', 'cd', 'x', 'cd', 'ab'].map(numberOf)).toEqual([1, 1, 2, 3, 2, 4]);
});

test('a property that has passed one schema is still held to another', () => {
  const rest = `if: { required: [narrow] }\nthen: { properties: { width: { maximum: 4 }, narrow: true } }`;
  const { check } = openFiles(deviceBinding(`width: { $ref: '${TYPES}/uint32' }, narrow: { type: boolean }`, rest));
  expect(check(device('width = <8>;'))).toEqual([]);
  expect(messages(check(device('width = <8>; narrow;')))).toEqual([expect.stringContaining('`width` is 8')]);
});

test('equal bytes are split by the cell counts of each board', () => {
  const { check } = openFiles(deviceBinding('reg: { maxItems: 1 }, clocks: { maxItems: 1 }'));
  const board = device('reg = <1 2>; clocks = <&pll 1>;');
  expect(check(board)).toEqual([]);
  const other = board
    .replace('#size-cells = <1>', '#size-cells = <0>')
    .replace('#clock-cells = <1>', '#clock-cells = <0>');
  expect(check(other).map(({ rule, property }) => `${rule} ${property}`)).toEqual([
    'schema/length reg',
    'schema/length clocks',
  ]);
  expect(check(board)).toEqual([]);
});

test('a child is not taken to have passed because the property that it hides has', () => {
  const { check } = openFiles(deviceBinding('port: { type: boolean }, other: { type: boolean }'));
  expect(check(device('port;'))).toEqual([]);
  expect(check(device('port; port { };')).map(({ node }) => node)).toEqual(['/dev/port']);
});

test("a node's name is not taken to have passed because a child of that name has", () => {
  const { check } = openFiles(deviceBinding('$nodename: { const: dev }'));
  expect(check(device('bad { };'))).toEqual([]);
  expect(messages(check(device('', 'bad')))).toEqual(['the node is named `bad`, the binding needs `dev`']);
});

const NESTED = "{ $ref: '#/$defs/nested' }";

test.each([
  `{ allOf: [{ properties: { sub: ${NESTED} } }, { properties: { sub: ${NESTED} } }] }`,
  `{ type: object, unevaluatedProperties: { allOf: [${NESTED}, ${NESTED}] } }`,
])('a child that passes is not tested again at every level of %s', (nested) => {
  const { check } = openFiles(deviceBinding(`sub: ${NESTED}`, `$defs: { nested: ${nested} }`));
  expect(check(device('sub { '.repeat(30) + '}; '.repeat(30)))).toEqual([]);
});
