import { describe, expect, test } from 'vitest';
import { binding, device, deviceBinding, openFiles, TYPES } from './bindings.js';

const typed = (type, more = '') => `{ $ref: '${TYPES}/${type}', ${more} }`;
const between = (least, most) => `minItems: ${least}, maxItems: ${most}`;
const matrix = (rows, cells) => typed('uint32-matrix', `${rows && `${rows}, `}items: { ${cells} }`);
const phandles = (more) => typed('phandle-array', more);

/** Other bindings give the property its shape. The device's own asks for too many entries, so its finding counts them. */
function expectEntries(line, declarations, entries, around = '') {
  const [name] = line.split(' ');
  const others = declarations.map((it, n) => [`${n}.yaml`, binding(`${n}.yaml`, `properties: { ${name}: ${it} }`)]);
  const own = deviceBinding(`${name}: true`, `if: true\nthen: { properties: { ${name}: { minItems: 99 } } }`);
  const { check } = openFiles({ ...own, ...Object.fromEntries(others) });
  const message = `\`${name}\` has ${entries} ${entries === 1 ? 'entry' : 'entries'}, the binding needs at least 99`;
  expect(check(device(`${line} ${around}`))).toMatchObject([{ rule: 'schema/length', at: '3:1', text: line, message }]);
}

describe('a matrix', () => {
  test.each([
    ['rows of a fixed width', matrix('', between(2, 2)), 3],
    ['a fixed number of rows', matrix(between(2, 2), between(1, 6)), 2],
    ['as few rows as hold its cells', matrix(between(1, 6), between(1, 3)), 2],
  ])('has %s', (_, declaration, entries) => {
    expectEntries('x = <1 2 3 4 5 6>;', [declaration], entries);
  });

  test.each([
    ['the fewest rows', matrix(between(1, 3), between(2, 6)), matrix(between(2, 3), between(2, 6)), 1],
    ['the most rows', matrix(between(1, 2), between(1, 2)), matrix(between(1, 3), between(1, 2)), 3],
    ['any number of rows', matrix(between(1, 2), between(1, 2)), matrix('', between(1, 2)), 3],
    ['the widest rows', matrix('', between(2, 2)), matrix('', between(3, 3)), 2],
  ])('of two bindings may have %s that either allows', (_, one, other, entries) => {
    expectEntries('x = <1 2 3 4 5 6>;', [one, other], entries);
    expectEntries('x = <1 2 3 4 5 6>;', [other, one], entries);
  });
});

describe('a list of phandles', () => {
  test("is split by its own binding's width, where another binding leaves the width open", () => {
    const { check } = openFiles({
      ...deviceBinding(`peer: ${phandles('maxItems: 2, minItems: 1, items: { maxItems: 1 }')}`),
      'other.yaml': binding('other.yaml', `properties: { peer: ${phandles('items: [{ description: a }]')} }`),
    });
    expect(check(device('peer = <&osc>, <&pll>;'))).toEqual([]);
    expect(check(device('peer = <&osc>, <&pll>, <&gpio>;'))).toMatchObject([
      { rule: 'schema/length', message: '`peer` has 3 entries, the binding allows at most 2' },
    ]);
  });

  test.each([
    ['that may have several entries', between(1, 3), 2],
    ['that has one entry', 'maxItems: 1', 1],
    ['whose entries have two cells', `items: { ${between(2, 2)} }`, 1],
  ])('%s follows its binding where no provider has a cell count', (_, shape, entries) => {
    expectEntries('peers = <&osc &pll>;', [phandles(shape)], entries);
  });

  // dt-validate cuts this into two rows of three, where the kernel reads three clocks.
  test('follows its providers where the binding leaves a choice', () => {
    expectEntries('clocks = <&pll 70 &pll 71 &pll 72>;', [phandles(between(2, 3))], 3);
  });

  test('that is named as GPIOs is not taken for the number that another binding has', () => {
    expectEntries('cs-gpios = <0>;', [phandles(between(2, 4)), typed('uint32')], 1);
  });

  test('keeps 0 for an empty slot', () => {
    const { check } = openFiles(deviceBinding('clocks: { items: { items: [{ minimum: 1 }] } }'));
    expect(check(device('clocks = <&osc 0>;'))).toMatchObject([
      { rule: 'schema/value', at: '3:16', message: 'entry 2 of `clocks` is 0, the binding allows at least 1' },
    ]);
  });
});

// biome-ignore format: a table
test.each([
  ['interrupt-map = <70 71 &intc 72 73 80 81 &intc 82 83>;', '#address-cells = <1>; #interrupt-cells = <1>;', 2],
  ['interrupt-map = <70 &p 71 72 73 80 &intc 81 82>;', '#interrupt-cells = <1>; p: p { #address-cells = <2>; #interrupt-cells = <1>; };', 2],
  ['dma-ranges = <1 2 3 4 5 6 7 8 9 10>;', '#address-cells = <2>; #size-cells = <2>;', 2],
  ['iommu-map = <0 &p 70 8 8 &p 80 8>;', 'p: p { #iommu-cells = <1>; };', 2],
  ['iommu-map = <0 &p 70 71 8 8 &p 80 81 8>;', 'p: p { #iommu-cells = <2>; };', 2],
  ['interrupts = <70 71 72>;', 'interrupt-parent = <&p>; p: p { #interrupt-cells = <1>; };', 3],
  ['interrupts = <70 71 72>;', 'interrupt-parent = <&p>; p: p { #interrupt-cells = <0>; };', 1],
])('%s is split by the cell counts in %s', (line, around, entries) => {
  expectEntries(line, [typed('uint32-matrix')], entries, around);
});
