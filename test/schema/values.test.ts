import { describe, expect, test } from 'vitest';
import { binding, device, deviceBinding, messages, openFiles, TYPES } from './bindings.js';

const typed = (type, more = '') => `x: { $ref: '${TYPES}/${type}', ${more} }`;

// The schema of a property, a value that it allows, one that it does not, and the rule, text and message for that.
// biome-ignore format: a table
const VALUES = [
  [typed('uint32', 'enum: [1, 2]'), 'x = <2>;', 'x = <3>;', 'value', 'x = <3>;', '`x` is 3, the binding allows 1 or 2'],
  [typed('uint32', 'minimum: 2, maximum: 8, multipleOf: 2'), 'x = <4>;', 'x = <5>;', 'value', 'x = <5>;', '`x` is 5, the binding allows 2 to 8 in steps of 2'],
  [typed('uint32', 'oneOf: [{ const: 1, description: a }, { const: 2 }]'), 'x = <1>;', 'x = <0>;', 'value', 'x = <0>;', '`x` is 0, the binding allows 1 or 2'],
  [typed('uint32', 'not: { const: 3 }'), 'x = <1>;', 'x = <3>;', 'value', 'x = <3>;', '`x` is 3, which the binding rules out'],
  [typed('int32', 'minimum: -5'), 'x = <(-5)>;', 'x = <(-6)>;', 'value', 'x = <(-6)>;', '`x` is -6, the binding allows at least -5'],
  [typed('int8', 'minimum: -5'), 'x = [fb];', 'x = [fa];', 'value', 'x = [fa];', '`x` is -6, the binding allows at least -5'],
  [typed('uint64', 'maximum: 0x100000000'), 'x = <1 0>;', 'x = <1 1>;', 'value', 'x = <1 1>;', '`x` is 4294967297, the binding allows at most 4294967296'],
  [typed('uint16-array', 'items: { maximum: 9 }'), 'x = /bits/ 16 <1 9>;', 'x = /bits/ 16 <1 10 2>;', 'value', '10', 'entry 2 of `x` is 10, the binding allows at most 9'],
  [typed('uint32-array', 'uniqueItems: true'), 'x = <1 2>;', 'x = <1 2 0x1>;', 'value', '0x1', '`x` has 1 twice'],
  [typed('uint32-matrix', 'items: { items: [{ const: 1 }, { maximum: 3 }] }'), 'x = <1>, <2 1 3>;', 'x = <1 2>, <1 4>;', 'value', '4', 'cell 2 of entry 2 of `x` is 4, the binding allows at most 3'],
  [typed('uint32'), 'x = [00 00 00 01];', 'x = "seven77";', 'type', 'x = "seven77";', '`x` is a string, the binding needs one cell'],
  [typed('uint32'), 'x = <1>;', 'x = <1 2>;', 'type', 'x = <1 2>;', '`x` has 2 cells, the binding needs one cell'],
  [typed('uint32', 'enum: [1]'), 'x = <1>;', 'x;', 'type', 'x;', '`x` has no value, the binding needs one cell'],
  [typed('uint32'), 'x = <1>;', 'x = /bits/ 8 <1>;', 'type', 'x = /bits/ 8 <1>;', '`x` has 1 byte, the binding needs one cell'],
  [typed('uint8'), 'x = /bits/ 8 <1>;', 'x = <1>;', 'type', 'x = <1>;', '`x` has 1 cell, the binding needs one 8-bit value'],
  [typed('uint32', 'typeSize: 32'), 'x = <1>;', 'x = /bits/ 16 <1>;', 'type', 'x = /bits/ 16 <1>;', '`x` has 2 bytes, the binding needs one cell'],
  [typed('string'), 'x = "a";', 'x = <1>;', 'type', 'x = <1>;', '`x` has 1 cell, the binding needs one string'],
  [typed('string', 'enum: [a]'), 'x = "a";', 'x = <0>;', 'type', 'x = <0>;', '`x` has 1 cell, the binding needs one string'],
  ['x: { enum: [a] }', 'x = "a";', 'x = <0>;', 'type', 'x = <0>;', '`x` has 1 cell, the binding needs strings'],
  [typed('string'), 'x = "é";', 'x = "a", "b";', 'type', 'x = "a", "b";', '`x` has 2 strings, the binding needs one string'],
  [typed('string-array'), 'x = "a", "b";', 'x = "a", "b", "a";', 'value', '"a"', '`x` has "a" twice'],
  [typed('phandle'), 'x = <&osc>;', 'x = <&pll 1>;', 'type', 'x = <&pll 1>;', '`x` has 2 cells, the binding needs one phandle'],
  ['x: { type: boolean }', 'x;', 'x = <0>;', 'type', 'x = <0>;', '`x` has 1 cell, the binding needs a flag without a value'],
  ['x: { enum: [rgmii, sgmii] }', 'x = "sgmii";', 'x = "mii";', 'value', '"mii"', '`x` is "mii", the binding allows "rgmii" or "sgmii"'],
  ["x: { pattern: '^ch\\,[0-9]\\Z' }", 'x = "ch,1";', 'x = "ch";', 'value', '"ch"', '`x` is "ch", the binding allows a string that matches `^ch\\,[0-9]\\Z`'],
  [typed('string-array', 'contains: { const: a }'), 'x = "b", "a";', 'x = "b";', 'value', 'x = "b";', '`x` must include "a"'],
  ['x-ms: { maximum: 9 }', 'x-ms = <9>;', 'x-ms = <10>;', 'value', '10', '`x-ms` is 10, the binding allows at most 9'],
  ['x-microvolt: { minimum: -1 }', 'x-microvolt = <(-1)>;', 'x-microvolt = <(-2)>;', 'value', '(-2)', '`x-microvolt` is -2, the binding allows at least -1'],
  ['x-microvolt: { maxItems: 2 }', 'x-microvolt = <1 2>;', 'x-microvolt = <1 2 3>;', 'length', 'x-microvolt = <1 2 3>;', '`x-microvolt` has 3 cells, the binding allows 2'],
  ['clocks: { maxItems: 2 }', 'clocks = <&osc &pll 1>;', 'clocks = <&pll 1>;', 'length', 'clocks = <&pll 1>;', '`clocks` has 1 entry, the binding needs 2'],
  ['clocks: { minItems: 1, items: [{ description: a }, { description: b }] }', 'clocks = <&pll>, <1>;', 'clocks = <&osc 0 &osc>;', 'length', 'clocks = <&osc 0 &osc>;', '`clocks` has 3 entries, the binding allows at most 2'],
  ['cs-gpios: { maxItems: 2 }', 'cs-gpios = <0>, <&gpio 1 0>;', 'cs-gpios = <&gpio 1 0>;', 'length', 'cs-gpios = <&gpio 1 0>;', '`cs-gpios` has 1 entry, the binding needs 2'],
  ['interconnects: { maxItems: 1 }', 'interconnects = <&pll 1 &pll 2>;', 'interconnects = <&pll 1 &pll 2 &pll 3 &pll 4>;', 'length', 'interconnects = <&pll 1 &pll 2 &pll 3 &pll 4>;', '`interconnects` has 2 entries, the binding allows 1'],
  ['reg: { maxItems: 1 }', 'reg = <1>, <2>;', 'reg = <1 2 3 4>;', 'length', 'reg = <1 2 3 4>;', '`reg` has 2 entries, the binding allows 1'],
  ['ranges: { maxItems: 1 }', '#address-cells = <2>; #size-cells = <1>; ranges = <1 2 3 4>;', '#address-cells = <1>; #size-cells = <0>; ranges = <1 2 3 4>;', 'length', 'ranges = <1 2 3 4>;', '`ranges` has 2 entries, the binding allows 1'],
  ['interrupts: { maxItems: 1 }', 'interrupts = <1>, <2>;', 'interrupts = <1 2 3 4>;', 'length', 'interrupts = <1 2 3 4>;', '`interrupts` has 2 entries, the binding allows 1'],
  ['interrupts: { maxItems: 1 }', 'interrupts-extended = <&intc 1 2>;', 'interrupts-extended = <&intc 1 2 &intc 3 4>;', 'length', 'interrupts-extended = <&intc 1 2 &intc 3 4>;', '`interrupts-extended` has 2 entries, the binding allows 1'],
  ['interrupt-map: { maxItems: 1 }', '#interrupt-cells = <1>; interrupt-map = <1 &intc 2 3>;', '#interrupt-cells = <1>; interrupt-map = <1 &intc 2 3 4 &intc 5 6>;', 'length', 'interrupt-map = <1 &intc 2 3 4 &intc 5 6>;', '`interrupt-map` has 2 entries, the binding allows 1'],
];

describe.each(VALUES)('%s', (schema, right, wrong, rule, text, message) => {
  test(`allows ${right} and refuses ${wrong}`, () => {
    const { check } = openFiles(deviceBinding(schema));
    expect(check(device(right))).toEqual([]);
    expect(check(device(wrong))).toMatchObject([
      { rule: `schema/${rule}`, node: '/dev', line: 3, text, message, notes: [{ file: 'dev.yaml', line: 4 }] },
    ]);
  });
});

test('a number for `reg` means one entry of one cell', () => {
  const { check } = openFiles(deviceBinding('chip: { properties: { reg: { maximum: 0x10 } } }'));
  const chip = (reg) => device(`#address-cells = <1>; #size-cells = <0>; chip { reg = <${reg}>; };`);
  expect(check(chip('0x10'))).toEqual([]);
  expect(messages(check(chip('0x11')))).toEqual(['`reg` is 0x11, the binding allows at most 0x10']);
});

test('under `then`, one bound on a length does not imply the other', () => {
  const { check } = openFiles(
    deviceBinding('clocks: true', 'if: true\nthen: { properties: { clocks: { maxItems: 2 } } }'),
  );
  expect(check(device('clocks = <&osc>;'))).toEqual([]);
  expect(messages(check(device('clocks = <&osc &osc &osc>;')))).toEqual([
    '`clocks` has 3 entries, the binding allows at most 2',
  ]);
});

describe('a name to which another binding gives another type', () => {
  const beside = (own, other) =>
    openFiles({ ...deviceBinding(own), 'other.yaml': binding('other.yaml', `properties: { ${other} }`) });

  test.each([
    [typed('uint32', 'maximum: 5'), typed('uint32-array'), '<5>', '<6>'],
    [typed('uint32', 'maximum: 5'), typed('phandle-array'), '<1>', '<99>'],
    [typed('uint32-array', 'items: [{ maximum: 5 }]'), typed('uint32'), '<5>', '<6>'],
    [typed('uint32', 'maximum: 5'), typed('string'), '<5>', '<6>'],
    [typed('string', 'const: abc'), typed('uint32'), '"abc"', '"abd"'],
    [typed('uint8-array', 'maxItems: 4'), typed('uint32-array'), '[01 02 03 04]', '[01 02]'],
    [typed('uint32-array', 'maxItems: 2'), typed('uint8-array'), '<1 2>', '<1>'],
  ])('is still judged by %s beside %s', (own, other, right, wrong) => {
    const { check } = beside(own, other);
    expect(check(device(`x = ${right};`))).toEqual([]);
    expect(check(device(`x = ${wrong};`))).toMatchObject([
      { property: 'x', rule: expect.stringMatching(/value|length/) },
    ]);
  });
});

test('nodes with the same bytes are told apart by what those mean', () => {
  const { check } = openFiles(deviceBinding('clocks: { maxItems: 1 }'));
  const board = (cells) =>
    `/ { c: c { #clock-cells = <${cells}>; }; dev { compatible = "acme,dev"; clocks = <&c 0>; }; };`;
  expect([1, 0, 1].map((cells) => check(board(cells)).length)).toEqual([0, 1, 0]);
});

test('names of JavaScript objects are names like any other', () => {
  const { check } = openFiles(deviceBinding('a: true', 'required: [constructor]\nadditionalProperties: false'));
  expect(messages(check(device('__proto__ = <1>; toString;'))).sort()).toEqual([
    'the binding does not allow `__proto__` on this node',
    'the binding does not allow `toString` on this node',
    'the binding requires `constructor`, which is missing',
  ]);
});

test('a list that is short because an entry lacks a cell says so', () => {
  const { check } = openFiles(deviceBinding('clocks: { maxItems: 2 }'));
  expect(check(device('clocks = <&pll>, <&pll 77>;'))).toMatchObject([
    { rule: 'schema/length', help: expect.stringMatching(/^cell 3 should start an entry but is no phandle/) },
  ]);
});

test('a value that cannot be of its type is an error only where a binding of the node gives that type', () => {
  const net = binding(
    'net.yaml',
    "select: true\npatternProperties: { '^[a-z]': { type: [object, integer, array, boolean] } }",
  );
  const { check } = openFiles({ ...deviceBinding('x: { type: boolean }'), 'net.yaml': net });
  expect(check(device('x = <1>;'))).toMatchObject([{ rule: 'schema/type' }]);
  expect(check(device('c { x = <1>; };'))).toMatchObject([{ rule: 'schema/undocumented-property' }]);
});
