import { expect, it } from 'vitest';
import { valueAsWritten } from '../../src/report/value-text.js';
import { blobOf } from '../blob.js';
import { treeOf } from '../helpers.js';

const MACROS = `#define ONE 1
#define PAIR(a) a 2
#define CELLS <1 2>
#define TEXT "text"
#define NAME(n) node##n
#define WHOLE p = <ONE>
`;

function written(tree, name = 'p') {
  return valueAsWritten(tree, tree.root, tree.root.properties.get(name));
}

it.each([
  ['p = <ONE 0x02 010>, <&node1 (ONE | 4)>', '<ONE 0x02 010>, <&node1 (ONE | 4)>'],
  ['p = <PAIR(ONE) PAIR( 3 )>', '<PAIR(ONE) PAIR( 3 )>'],
  ['p = <1 /* one */\n\t(2 + // two\n\t3)>', '<1 (2 + 3)>'],
  ['p = TEXT, "a  /* b */", "é", &node1, [0A0b]', 'TEXT, "a  /* b */", "é", &node1, [0A 0b]'],
  ['p = /bits/ 64 <ONE>, <&NAME(1) &{/n}>', '/bits/ 64 <ONE>, <&NAME(1) &{/n}>'],
  ['p = /incbin/("data")', '/incbin/("data")'],
  ['p = CELLS', '<1 2>'],
  ['WHOLE', '<1>'],
  ['p', ''],
])('gives %j as it is written', (property, expected) => {
  expect(written(treeOf(`${MACROS}/ { ${property}; node1: n { }; };`, { data: 'abc' }))).toBe(expected);
});

it.each(['/include/ "more.dtsi"', '/ { text = "two\n   lines"; };'])('macros are kept in a board with %j', (other) => {
  const source = `${MACROS}/ { o = <ONE>; };\n${other}\n/ { p = <ONE PAIR(3)>; };`;
  const tree = treeOf(source, { 'more.dtsi': '/ { q = <1>; };' });
  expect(['o', 'p'].map((name) => written(tree, name))).toEqual(['<ONE>', '<ONE PAIR(3)>']);
});

it.each([
  ['clocks', '<&a 1 &b &a 2>', '<&a 0x1>, <&{/b}>, <&a 0x2>'],
  ['cs-gpios', '<0 &a 1 2>', '<0x0>, <&a 0x1 0x2>'],
  ['interrupt-map', '<7 &a 1 8 &a 2>', '<0x7 &a 0x1>, <0x8 &a 0x2>'],
  ['msi-map', '<0 &a 0 16>', '<0x0 &a 0x0 0x10>'],
  ['gpio-ranges', '<&a 0 1 2>', '<&a 0x0 0x1 0x2>'],
  ['gpio-ranges', '<&a 0 0 0 1 &a 1 0 1 1>', '<&a 0x0 0x0 0x0 0x1>, <&a 0x1 0x0 0x1 0x1>'],
  ['vdd-supply', '<&b>', '<&{/b}>'],
  ['gpio-line-names', '"", "é", ""', '"", "é", ""'],
  ['clock-frequency', '<0x41424300>', '<0x41424300>'],
  ['unknown', '<&a 1>', '<0x1 0x1>'],
])('decodes `%s` in a blob', (name, value, expected) => {
  const source = treeOf(`/ { ${name} = ${value}; #interrupt-cells = <1>; #gpio-cells = <3>;
    a: a { #clock-cells = <1>; #gpio-cells = <2>; #interrupt-cells = <1>; }; b: b { #clock-cells = <0>; }; };`);
  source.byLabel.delete('b');
  expect(written(treeOf(blobOf(source, { symbols: true }), {}, { name: 'a.dtb' }), name)).toBe(expected);
});
