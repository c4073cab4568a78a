import { describe, expect, test } from 'vitest';
import { binding, device, deviceBinding, openFiles, TYPES } from './bindings.js';

const typed = (type, more = '') => `x: { $ref: '${TYPES}/${type}', ${more} }`;

const beside = (own, other) =>
  openFiles({ ...deviceBinding(own), 'other.yaml': binding('other.yaml', `properties: { ${other} }`) });

describe.each([8, 16, 64])('%i-bit numbers that another binding has as a matrix', (bits) => {
  const matrix = typed(`uint${bits}-matrix`);
  const line = (numbers) => device(`x = /bits/ ${bits} <${numbers}>;`);

  test('keep their width as the items of a list', () => {
    const { check } = beside(typed(`uint${bits}-array`, `items: { typeSize: ${bits}, maximum: 9 }`), matrix);
    expect(check(line('1 2 3'))).toEqual([]);
    expect(check(line('1 10 3'))).toMatchObject([
      { rule: 'schema/value', line: 3, text: '10', message: 'entry 2 of `x` is 10, the binding allows at most 9' },
    ]);
  });

  test('keep their width where each item refers to a type', () => {
    const { check } = beside(typed(`uint${bits}-array`, `items: { $ref: '${TYPES}/uint${bits}' }`), matrix);
    expect(check(line('1 2 3'))).toEqual([]);
  });
});

test('the width of an item is checked in a list that another binding has as a matrix', () => {
  const { check } = beside(typed('uint16-array', 'items: { typeSize: 32 }'), typed('uint16-matrix'));
  expect(check(device('x = /bits/ 16 <1 2 3>;'))).toMatchObject([
    { rule: 'schema/type', at: '3:1', message: '`x` has 6 bytes, the binding needs cells' },
  ]);
});

test.each([
  ['uint8', '8 <0x80>', 128],
  ['uint16', '16 <0xfffe>', 65534],
  ['uint32', '32 <0x80000000>', 2147483648],
  ['int8', '8 <0x80>', -128],
  ['int16', '16 <0xfffe>', -2],
  ['int16', '16 <0x7fff>', 32767],
  ['int64', '64 <(-2)>', -2],
])('a %s of /bits/ %s is %i', (type, written, number) => {
  const { check } = openFiles(deviceBinding(typed(type, 'const: 1')));
  expect(check(device(`x = /bits/ ${written};`))).toMatchObject([
    { rule: 'schema/value', at: '3:1', message: `\`x\` is ${number}, the binding needs 1` },
  ]);
});

test.each([8, 16])('a number of %i bits is checked although another binding has a cell of that name', (bits) => {
  const { check } = beside('x: { maximum: 5 }', typed('uint32'));
  expect(check(device(`x = /bits/ ${bits} <6>;`))).toMatchObject([
    { rule: 'schema/value', at: '3:1', message: '`x` is 6, the binding allows at most 5' },
  ]);
});
