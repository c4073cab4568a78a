import { expect, test } from 'vitest';
import { check, DTC_RULES } from '../../../helpers.js';
import { root, ruleCases } from './cases.js';

const bus = (address, size, body) => root(`bus { #address-cells = <${address}>; #size-cells = <${size}>; ${body} };`);
const THREE = 'a@1 { reg = <1 1>; }; b@2 { reg = <2 1>; }; c@3 { reg = <3 1>; };';

ruleCases('tree/reg-size', {
  valid: {
    'several entries, however they are bracketed': root('a@1 { reg = <1>, <2 3 4>; };'),
    'no size': bus(1, 0, 'a@1 { reg = <1>; };'),
  },
  invalid: {
    'a missing cell': [
      bus(2, 1, 'a@1 { reg = <1 2>; };'),
      '/bus/a@1',
      'reg = <1 2>;',
      '`reg` has 2 cells, but each entry on this bus has 3 cells',
      'write 2 address cells and 1 size cell for each entry, or fix the counts of the parent',
    ],
    bytes: [
      root('a@1 { reg = [01 02]; };'),
      '/a@1',
      'reg = [01 02];',
      '`reg` has 2 bytes, but each entry on this bus has 2 cells',
    ],
    'a bus with no cells': [
      bus(0, 0, 'a { reg = <1>; };'),
      '/bus/a',
      'reg = <1>;',
      '`reg` has 1 cell, but each entry on this bus has 0 cells',
    ],
    'no value': [root('a { reg; };'), '/a', 'reg;', '`reg` is empty'],
    'the root': [root('reg = <0 1>;'), '/', 'reg = <0 1>;', 'the root has `reg`, but is on no bus'],
    'a count that no child fits, once': [
      `${bus(1, 1, `ranges; ${THREE}`)} &{/bus} { #address-cells = <2>; };`,
      '/bus',
      '#address-cells = <2>;',
      '`bus` has 2 address cells and 1 size cell, which 4 of the 4 `reg` and `ranges` properties on that bus do not fit',
    ],
  },
  fragments: {
    'unknown counts': '&bus { a@1 { reg = <1 2 3 4 5>; }; };',
    'a target that has `reg`': '&a { reg = <1>; };',
  },
});

ruleCases('tree/ranges-size', {
  valid: {
    entries: bus(2, 1, 'ranges = <0 0 0 1>; dma-ranges = <0 0 0 1>;'),
    'an empty value between equal counts': bus(1, 1, 'ranges;'),
  },
  invalid: {
    'a missing cell': [
      bus(2, 1, 'ranges = <0 0 1>;'),
      '/bus',
      'ranges = <0 0 1>;',
      '`ranges` has 3 cells, but each entry has 4 cells',
      "in each entry, write 2 cells for the address on this bus, 1 for that on the parent's and 1 for the size",
    ],
    'an empty value between unequal counts': [
      bus(2, 2, 'dma-ranges;'),
      '/bus',
      'dma-ranges;',
      '`dma-ranges` is empty, but `#address-cells` is 2 here and 1 in the parent, and `#size-cells` is 2 here and 1 in the parent',
    ],
    'counts that are left to their defaults': [
      root('a { dma-ranges; };'),
      '/a',
      'dma-ranges;',
      '`dma-ranges` is empty, but `#address-cells` is 2 by default here and 1 in the parent',
    ],
    'the root': [root('ranges;'), '/', 'ranges;', 'the root has `ranges`, but no parent to map addresses to'],
  },
  fragments: {
    'a root whose counts a board may change': bus(2, 2, 'ranges;'),
    'an unknown parent': '&bus { #address-cells = <1>; #size-cells = <1>; ranges = <0 0 0 0 0>; };',
  },
});

ruleCases('tree/default-cells', {
  valid: { 'children without addresses': '/ { a { }; };' },
  invalid: {
    'a child, and not the size of its `reg`': [
      '/ { a@1 { reg = <1>; }; };',
      '/a@1',
      'reg = <1>;',
      '`a@1` has `reg`, but its parent has no `#address-cells` or `#size-cells`',
    ],
    'the directive that deleted the count': [
      `${root('a@1 { reg = <1 1>; };')} / { /delete-property/ #size-cells; };`,
      '/a@1',
      '/delete-property/ #size-cells;',
      '`a@1` has `reg`, but its parent has no `#size-cells`',
    ],
    'a misspelt count': [
      root('bus { #address-cells = <1>; size-cells = <0>; a@1 { reg = <0x1>; }; };'),
      '/bus/a@1',
      'reg = <0x1>;',
      '`a@1` has `reg`, but its parent has no `#size-cells`',
      'in `bus`, write `#size-cells` for `size-cells`',
    ],
    'many children, once': [
      root(`bus { #size-cells = <1>; ${THREE} };`),
      '/bus',
      'bus',
      '`bus` has no `#address-cells`, but 3 of its children have `reg` or `ranges`',
    ],
  },
  fragments: { 'a root without counts': '/ { a@1 { reg = <1 1>; }; };' },
});

ruleCases('tree/unused-cells', {
  valid: {
    'no children': bus(1, 0, ''),
    'a child with `reg`': bus(1, 0, 'a { }; b@1 { reg = <1>; };'),
    '`ranges`': bus(1, 1, 'ranges; a { };'),
  },
  invalid: {
    'children that are all deleted': [
      `${bus(1, 0, 'a: a@1 { reg = <1>; };')} /delete-node/ &a;`,
      '/bus',
      '#size-cells = <0>;',
      '`bus` has `#address-cells` and `#size-cells`, but no child has `reg` or `ranges`',
      expect.stringContaining('all deleted'),
    ],
    'children without addresses': [
      bus(1, 0, 'a { };'),
      '/bus',
      '#size-cells = <0>;',
      '`bus` has `#address-cells` and `#size-cells`, but no child has `reg` or `ranges`',
    ],
  },
  fragments: { 'a bus that may get more children': bus(1, 0, 'a { };') },
});

ruleCases('tree/unit-address-format', {
  valid: { 'zero, and zero before a comma': root('a@0 { }; b@0,10 { };') },
  invalid: {
    '`0x`': [
      root('a@0x010 { };'),
      '/a@0x010',
      'a@0x010',
      'the unit address `0x010` starts with `0x`',
      'rename the node to `a@10`',
    ],
    zeros: [root('a@00 { };'), '/a@00', 'a@00', 'the unit address `00` has leading zeros', 'rename the node to `a@0`'],
    'an I2C device, once': [
      root('i2c { #address-cells = <1>; #size-cells = <0>; a@0c { reg = <12>; }; };'),
      '/i2c/a@0c',
      'a@0c',
      'the unit address `0c` has leading zeros',
    ],
  },
});

ruleCases('tree/unit-address-reg', {
  valid: {
    both: root('a@1 { reg = <1 1>; };'),
    'an empty `ranges`': bus(1, 1, 'ranges;'),
  },
  invalid: {
    'no unit address': [root('a { reg = <1 1>; };'), '/a', 'reg = <1 1>;', '`a` has `reg`, but no unit address'],
    'no `reg`': [root('a@1 { };'), '/a@1', 'a@1', '`a@1` has a unit address, but no `reg` and no entry in `ranges`'],
  },
  fragments: { 'a node that it only extends': '&bus { a@1 { status = "okay"; }; };' },
});

ruleCases('tree/duplicate-unit-address', {
  valid: {
    'one address on two buses': root(
      'a@1 { reg = <1 1>; #address-cells = <1>; #size-cells = <0>; b@1 { reg = <1>; }; };',
    ),
  },
  invalid: {
    'the later of two': [
      root('a@1 { reg = <1 1>; }; b@1 { reg = <1 1>; status = "disabled"; };'),
      '/a@1',
      'b@1',
      '`a@1` and `b@1` have the same unit address',
    ],
  },
});

const at1 = (name, status) => `${name}@1 { reg = <1 1>; ${status ? `status = "${status}";` : ''} };`;
const BOTH = '`a@1` and `c@1` have the same unit address, and neither is disabled';

ruleCases('tree/duplicate-enabled-address', {
  valid: {
    'a disabled node on either side': root(at1('a', 'disabled') + at1('b') + at1('c', 'disabled')),
  },
  invalid: {
    'two with a disabled one between': [root(at1('a') + at1('b', 'disabled') + at1('c')), '/a@1', 'c@1', BOTH],
    'a reserved node': [root(at1('a', 'reserved') + at1('c', 'okay')), '/a@1', 'c@1', BOTH],
    'a disabled bus': [bus(1, 1, `status = "disabled"; ${at1('a')} ${at1('c')}`), '/bus/a@1', 'c@1', BOTH],
  },
  fragments: { 'nodes that a board may disable': root(at1('a') + at1('c')) },
});

test('with both sets on, each pair at one unit address is reported once', () => {
  expect(check(root(at1('a') + at1('b') + at1('c', 'disabled')), DTC_RULES)).toMatchObject([
    { rule: 'tree/duplicate-unit-address', node: '/a@1', text: 'b@1' },
    { rule: 'tree/duplicate-unit-address', node: '/b@1', text: 'c@1' },
  ]);
});
