import { describe, expect, it } from 'vitest';
import { load, plain } from '../helpers.js';

const findings = (source, options) => load(source, {}, options).findings.map(plain);

/** The line stands third in a board that is right without it. */
const board = (line) => `/ {\n\tbus {\n\t\t${line}\n\t\tb = <2>;\n\t\tchild { };\n\t};\n};\n`;

describe('one fault gives one finding', () => {
  it.each([
    ['a = <1>', '>', 'expected `;` after `a`'],
    ['flag', 'g', 'expected `;` after `flag`'],
    ['a = <1;', ';', 'expected a number or `>`, found `;`'],
    ['a = <1, 2>;', ',', 'expected a number or `>`, found `,`'],
    ['a = <1> <2>;', '>', 'expected `,` between the parts of a value'],
    ['a = <-1>;', '-', 'expected a number or `>`, found `-`'],
    ['a = <(1 + 2>;', ';', 'expected a number, found `;`'],
    ['a = <(1 2)>;', '2', 'expected an operator or `)`, found `2`'],
    ['a = <(1 / 0)>;', '/ 0', 'division by zero'],
    ['a = <09>;', '09', '`09` is not a number'],
    ['a = <1u>;', '1u', '`1u` is not a number'],
    ['a = <0x10000000000000000>;', '0x10000000000000000', '`0x10000000000000000` does not fit in 64 bits'],
    ["a = <'ab'>;", "'ab'", 'a character literal holds exactly one byte'],
    ['a = <GPIO_LOW>;', 'GPIO_LOW', '`GPIO_LOW` is not a defined macro'],
    ['PINS(1);', 'PINS', '`PINS` is not a defined macro'],
    ['a = <& b>;', '&', 'expected a label right after `&`'],
    ['a = 1;', '1', 'expected a value, found `1`'],
    ['a = okay;', 'okay', 'expected a value, found `okay`'],
    ['a = ;', ';', 'expected a value, found `;`'],
    ['a <1>;', '<', 'expected `=`, `;` or `{` after `a`, found `<`'],
    ['a = "open;', '"', 'this string is never closed'],
    ['a = "\\xg";', '"\\xg"', '`\\x` needs a hexadecimal digit after it'],
    ['a = [0x1];', '0x1', 'expected a byte or `]`, found `0x1`'],
    ['a = /bits/ 7 <1>;', '7', '`/bits/` takes 8, 16, 32 or 64, not 7'],
    ['a = /bits/ 8 <&b>;', '&b', 'a reference takes 32 bits, but these cells have 8'],
    ['my-label: a;', 'my-label', '`my-label` is not a valid label'],
    ['/delete-propery/ a;', '/delete-propery/', 'expected a property, a node or `}`, found `/delete-propery/`'],
    ['/delete-node/ &a;', '&a', 'expected a name, found `&a`'],
    ['&other { a; };', '&other', 'expected a property, a node or `}`, found `&other`'],
    [';', ';', 'expected a property, a node or `}`, found `;`'],
  ])('%s', (line, text, message) => {
    expect(findings(board(line))).toMatchObject([{ rule: 'syntax/parse', line: 3, text, message }]);
  });

  it.each([
    ['/ {\n\tn { };\n\ta;\n\tb;\n};', '3:2', 'the property `a` comes after a child node'],
    ['/ {\n\ta = <1>,\n\tb;\n};', '2:9', 'no value follows this `,`'],
    ['/ {\n\ta = <1>,\n\tx: n { };\n};', '2:9', 'no value follows this `,`'],
    ['/ {\n\ta = <1>\n\n\tx: n { };\n};', '2:8', 'expected `;` after `a`'],
    ['/ {\n\ta = <1>\n\tx: y: #b-cells = <1>;\n};', '2:8', 'expected `;` after `a`'],
    ['/ {\n\ta = <1>\n\tx: /omit-if-no-ref/ n { };\n};', '2:8', 'expected `;` after `a`'],
    ['/ {\n\ta =\n\t\tx: PIN_A;\n};', '3:6', '`PIN_A` is not a defined macro'],
    ['/ {\n\tn { }\n\tm { };\n};', '2:6', 'expected `;` after `}`'],
    ['/ {\n\tn@1\n\t\ta;\n\t};\n};', '2:2', 'expected `{` after `n@1`'],
    ['/ {\n\tn {\n\t\ta;\n\tm { };\n};\n&x { };', '2:2', '`n` is never closed'],
    ['/ { x: n { }; };\n&x {\n\ta;\n\n&x {\n\tb;\n};', '2:1', '`&x` is never closed'],
    ['/ {\n\ta;\n', '1:1', '`/` is never closed'],
    ['/ {\n\tn { };\n\t};\n\tm { };\n\tk { };\n};', '4:2', '`m` is outside any node'],
    ['/ { };\n};\n/ { };', '2:1', 'expected `/ {` or `&label {`, found `}`'],
    ['/ {\n/* open\n};', '2:1', 'this comment is never closed'],
    ['/ { };\n/memreserve/ 1 2;', '2:1', '`/memreserve/` comes after a node'],
    ['/dts-v1/;\n/ { };\n/dts-v1/;', '3:1', '`/dts-v1/;` comes too late'],
    ['/dts-v1/;\n/plugin/;\n/dts-v1/;\n/ { };', '3:1', 'the headers disagree about `/plugin/`'],
    ['/dts-v1/;', '1:9', 'expected a root node, found the end of the file'],
    ['/ { a; }; #include "x"', '1:11', '`#include` is not preprocessed here'],
  ])('%j', (source, at, message) => {
    expect(findings(source)).toMatchObject([{ rule: 'syntax/parse', at, message }]);
  });

  it.each([
    ['', 'expected `/dts-v1/;`, found the end of the file'],
    ['/ { };', 'expected `/dts-v1/;`, found `/`'],
  ])('a board with no header: %j', (source, message) => {
    expect(findings(source, { raw: true })).toMatchObject([{ rule: 'syntax/parse', at: '1:1', message }]);
  });
});

it('reports several faults in one run, and each unknown macro once', () => {
  const source =
    '/ {\n\ta = <1>\n\tb = <X>;\n\tc = <X>;\n\tn {\n\t\td = "x;\n\t\te = "y";\n\t};\n\tm { f = [1]; };\n};';
  const { tree, findings } = load(source);
  expect(findings.map((finding) => plain(finding).line)).toEqual([2, 3, 6, 9]);
  expect(tree).toBeUndefined();
});

it.each([
  [
    '#define GPIO_LOW 1\n/ { a = <GPIO_LWO>; };',
    'did you mean `GPIO_LOW`? If not, `#include` the header that defines it',
  ],
  ['#define PIN(x) x\n/ { a = <PIN>; };', '`PIN` takes arguments, as in `PIN(...)`'],
  ['/ { a = <gpio0>; };', 'write `&gpio0` if it is a label'],
  ['/ { a = <1f00>; };', 'hexadecimal numbers start with 0x'],
  [
    '#define MODE_SPI 2\n#define MODE_TWI 3\n/ { a = <MODE_I2C>; };',
    'did you mean `MODE_SPI` or `MODE_TWI`? If not, `#include` the header that defines it',
  ],
  ['/ {\n<<<<<<< HEAD\n\ta;\n};', expect.stringContaining('merge conflict')],
  ['/ {\n+\ta = <1>;\n};', expect.stringContaining('from a patch')],
  ['/ {\n\t# the name\n\ta;\n};', 'a comment starts with `//` or `/*`, not with `#`'],
  ['/ { };\ninclude "a.dtsi"', 'write `#include`'],
  ['/ {\n\tstatus: "okay";\n};', 'a property takes `=`, not `:`'],
  ['/ {\n\ta = <1>;\n\t<2>;\n};', expect.stringContaining('end that line with `,`')],
  ['#define A 1;\n/ { a = <A>; };', expect.stringContaining('out of the `#define`')],
  ['/ { l: n { }; };\nl { a; };', expect.stringContaining('write `&l` if it is a label')],
  ['/ { /delete-prop/ a; };', expect.stringContaining('`/delete-property/`')],
  ['/ { /delete_node/ a; };', 'did you mean `/delete-node/`?'],
])('helps with %j', (source, help) => {
  expect(findings(source)).toMatchObject([{ help }]);
});

describe('pasted characters are named', () => {
  it.each([
    [board('a\u00a0=\u00a0<1>;'), '3:4', 'a no-break space (U+00A0) is not allowed here'],
    [board('a = <1\u200b>;'), '3:9', 'an invisible character (U+200B) is not allowed here'],
    [board('a = \u201cx\u201d;'), '3:7', 'a curly quote (U+201C) is not allowed here'],
    [board('a = "x\u201d;'), '3:9', 'a curly quote (U+201D) is not allowed here'],
    [board('clock\u2013names = "x";'), '3:8', 'a typographic dash (U+2013) is not allowed here'],
    [board('a = <1>\u037e'), '3:10', 'a look-alike of the semicolon (U+037E) is not allowed here'],
    [board('a\x00;'), '3:4', 'the character U+0000 is not allowed here'],
    ['#include\u00a0"a.h"', '1:9', 'a no-break space (U+00A0) is not allowed here'],
    ['#include \u201ca.h\u201d', '1:10', 'a curly quote (U+201C) is not allowed here'],
    ['#define\u00a0A 1', '1:8', 'a no-break space (U+00A0) is not allowed here'],
    ['#define A\u00a01\n/ { a = <A>; };', '1:10', 'a no-break space (U+00A0) is not allowed here'],
    [
      '\u00a0#include <dt-bindings/gpio/gpio.h>\n/ { a = <GPIO_PULL_UP>; };',
      '1:1',
      'a no-break space (U+00A0) is not allowed here',
    ],
    [Buffer.from('/ {\xa0};', 'latin1'), '1:4', 'a no-break space (U+00A0) is not allowed here'],
    [Buffer.from('/ { a = \x93x\x94; };', 'latin1'), '1:9', 'a curly quote (U+201C) is not allowed here'],
  ])('%#', (source, at, message) => {
    expect(findings(source)).toMatchObject([{ rule: 'syntax/character', at, message }]);
  });

  it('but not in strings and comments', () => {
    expect(findings(board('a = "\u00a0\u201c"; /* \u2013 */'))).toEqual([]);
  });
});

it.each(['a = <1>\n\t\tx: y:;', 'a = <1>\n\t\tx: /* and */ ,\n\t\ty: "b";', 'a =\n\t\tx: /bits/ 8 <1>;'])(
  'a label of a value may start a line: %j',
  (line) => {
    expect(findings(board(line))).toEqual([]);
  },
);
