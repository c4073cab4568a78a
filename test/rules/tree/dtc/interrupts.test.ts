import { root, ruleCases } from './cases.js';

const INTC = 'intc: intc { interrupt-controller; #address-cells = <0>; #interrupt-cells = <2>; }; other: other { };';
const board = (body) => root(`interrupt-parent = <&intc>; ${INTC} ${body}`);
const THREE = 'a { interrupts = <1 4>; }; b { interrupts = <2 4>; }; c { interrupts = <3 4>; };';
const nexus = (body) => board(`slot { #address-cells = <1>; #interrupt-cells = <1>; ${body} };`);

ruleCases('tree/interrupt-provider', {
  valid: { 'a controller': board('') },
  invalid: {
    'no count, and not its users': [
      `${board(`${THREE} d { interrupts-extended = <&intc 1 4>, <&intc 2 4>, <99>; };`)} &intc { /delete-property/ #interrupt-cells; };`,
      '/intc',
      '/delete-property/ #interrupt-cells;',
      '`intc` has `interrupt-controller`, but no `#interrupt-cells`',
    ],
    'no role, and not its users': [
      `${board(THREE)} &intc { /delete-property/ interrupt-controller; };`,
      '/intc',
      '/delete-property/ interrupt-controller;',
      '`intc` has `#interrupt-cells`, but neither `interrupt-controller` nor `interrupt-map`',
    ],
  },
  fragments: { 'half of a controller': '&a { interrupt-controller; }; &b { #interrupt-cells = <2>; };' },
});

ruleCases('tree/interrupt-parent', {
  valid: {
    'an ancestor that is a controller': root(
      'pmic { interrupt-controller; #interrupt-cells = <1>; rtc { interrupts = <1>; }; };',
    ),
    'a controller that is its own parent': `${board('')} &intc { interrupts = <9 4>; };`,
    'a link that no interrupt takes': board('a { interrupt-parent = <&other>; };'),
  },
  invalid: {
    'no parent': [
      root('a { interrupts = <1>; };'),
      '/a',
      'interrupts = <1>;',
      '`a` has `interrupts`, but no `interrupt-parent` in it or above it',
    ],
    'no parent for many, once': [
      `${board(THREE)} / { /delete-property/ interrupt-parent; };`,
      '/',
      '/delete-property/ interrupt-parent;',
      '3 nodes have `interrupts`, but no `interrupt-parent` in them or above them',
    ],
    'a link to another kind of node, once': [
      board(`bus { interrupt-parent = <&other>; ${THREE} };`),
      '/bus',
      'interrupt-parent = <&other>;',
      '`interrupt-parent` refers to `other`, which has neither `interrupt-controller` nor `interrupt-map`',
    ],
    'a link to itself': [
      root('a: a { interrupt-parent = <&a>; interrupts = <1>; };'),
      '/a',
      'interrupt-parent = <&a>;',
      '`interrupt-parent` refers to `a`, which has neither `interrupt-controller` nor `interrupt-map`',
    ],
    'a number': [
      board('a { interrupt-parent = <0>; interrupts = <1>; };'),
      '/a',
      'interrupt-parent = <0>;',
      '`interrupt-parent` is 0x0, which is the phandle of no node',
    ],
    'a path': [
      board('a { interrupt-parent = &intc; interrupts = <1>; };'),
      '/a',
      'interrupt-parent = &intc;',
      '`interrupt-parent` has 6 bytes, but must be one reference',
    ],
  },
  fragments: {
    'no parent yet': '/ { a { compatible = "a,b"; interrupts = <1>; }; };',
    'an unknown parent': '&a { interrupt-parent = <&gic>; interrupts = <1>; };',
  },
});

ruleCases('tree/interrupts-size', {
  valid: {
    'two interrupts': board('a { interrupts = <1 4 2 4>; };'),
    'two controllers that are parents of each other': root(
      'a: a { interrupt-controller; #interrupt-cells = <1>; interrupt-parent = <&b>; interrupts = <1>; }; b: b { interrupt-controller; #interrupt-cells = <1>; interrupt-parent = <&a>; interrupts = <1>; };',
    ),
  },
  invalid: {
    'a missing cell': [
      board(`${THREE} d { interrupts = <7>; };`),
      '/d',
      'interrupts = <7>;',
      '`interrupts` has 1 cell, but `intc` takes 2 for each interrupt',
    ],
    bytes: [
      board('a { interrupts = [01]; };'),
      '/a',
      'interrupts = [01];',
      '`interrupts` has 1 byte, which is no whole number of cells',
    ],
    'a count that no user fits, once': [
      `${board(THREE)} &intc { #interrupt-cells = <3>; };`,
      '/intc',
      '#interrupt-cells = <3>;',
      '`intc` has `#interrupt-cells = <3>`, which 3 of the 3 `interrupts` properties that go to it do not fit',
    ],
  },
  fragments: { 'a node that may get a parent of its own': board('a { interrupts = <1>; };') },
});

ruleCases('tree/interrupt-map', {
  valid: {
    'entries and a mask': nexus('interrupt-map-mask = <0 7>; interrupt-map = <0 1 &intc 9 4>, <0 2 &intc 10 4>;'),
  },
  invalid: {
    'a short last entry': [
      nexus('interrupt-map = <0 1 &intc 9 4>, <0 2 &intc 10>;'),
      '/slot',
      '0 2 &intc 10',
      'entry 2 of `interrupt-map` has 4 cells, but needs 5',
      'in each entry, write 1 address cell and 1 interrupt cell, a reference to the controller, then 0 address cells and 2 interrupt cells for `intc`',
    ],
    'cells left over': [
      nexus('interrupt-map = <0 1 &intc 9 4 77>;'),
      '/slot',
      '77',
      'entry 2 of `interrupt-map` has 1 cell, but needs at least 3',
    ],
    'an entry out of step': [
      nexus('interrupt-map = <1 &intc 99 4>;'),
      '/slot',
      '99',
      'entry 1 of `interrupt-map` has 0x63 for its controller, which is the phandle of no node',
    ],
    'a node that is no controller': [
      nexus('interrupt-map = <0 1 &other 9 4>;'),
      '/slot',
      '&other',
      'entry 1 of `interrupt-map` refers to `other`, which has no `#interrupt-cells`',
    ],
    'a short mask': [
      nexus('interrupt-map-mask = <7>; interrupt-map = <0 1 &intc 9 4>;'),
      '/slot',
      'interrupt-map-mask = <7>;',
      "`interrupt-map-mask` has 1 cell, but a child's address and interrupt have 2 cells",
    ],
    bytes: [
      nexus('interrupt-map = [00];'),
      '/slot',
      'interrupt-map = [00];',
      '`interrupt-map` has 1 byte, which is no whole number of cells',
    ],
    'no `#address-cells`': [
      board('slot { #interrupt-cells = <1>; interrupt-map = <1 &intc 9 4>; };'),
      '/slot',
      'interrupt-map = <1 &intc 9 4>;',
      '`slot` has `interrupt-map`, but no `#address-cells`',
    ],
  },
  fragments: {
    'an unknown controller': '&slot { #address-cells = <0>; #interrupt-cells = <1>; interrupt-map = <1 &gic 9>; };',
  },
});

const BARE = 'gic: gic { interrupt-controller; #interrupt-cells = <1>; };';
const TO_BARE = `${BARE} slot { #address-cells = <0>; #interrupt-cells = <1>; interrupt-map = <1 &gic 8>, <2 &gic 9>; };`;

ruleCases('tree/interrupt-map-parent', {
  valid: { 'a controller that no map refers to': root(BARE) },
  invalid: {
    'each controller once': [
      root(TO_BARE),
      '/slot',
      '&gic',
      '`interrupt-map` refers to `gic`, which has no `#address-cells`',
      'add `#address-cells = <0>;` to `/gic`',
    ],
  },
  fragments: { 'a controller that may get the count elsewhere': root(TO_BARE) },
});
