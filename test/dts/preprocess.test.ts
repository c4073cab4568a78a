import { describe, expect, it } from 'vitest';
import { bytesOfTree, load, plain, preprocess, treeOf } from '../helpers.js';

const output = (source, files) => preprocess(source, files).replace(/\s+/g, ' ').trim();
const findings = (source, files, options) => load(source, files, options).findings.map(plain);

describe('macros', () => {
  it.each([
    ['a constant', '#define A 1\nA AA "A" \'A\' /* A */', '1 AA "A" \'A\' /* A */'],
    ['a chain', '#define A B\n#define B 2\nA', '2'],
    ['#undef', '#define A 1\n#undef A\nA', 'A'],
    ['self-reference', '#define A A B\n#define B A\nA', 'A A'],
    ['a frozen name in an argument', '#define F(x) x\n#define A F(A)\nF(A)', 'A'],
    ['arguments with brackets', '#define F(a, b) b a\nF((1, 2), 3)', '3 (1, 2)'],
    ['a call over several lines', '#define F(a, b) a*b\nF /* c */\n(1,\n2)', '1*2'],
    ['a name without a call', '#define F(a) a\nF; F', 'F; F'],
    ['a call completed by the text', '#define F(a) [a]\n#define G F\nG(1)', '[1]'],
    ['a directive among arguments', '#define F(a) [a]\nF(\n#ifdef X\n1\n#else\n2\n#endif\n) 3', '[2] 3'],
    ['continued lines', '#define A 1 \\\n 2 \\  \n 3\nA', '1 2 3'],
    ['a comment that runs on', '#define A 1 /* x\n y */ 2\nA', '1 2'],
    ['#', '#define S(x) #x\nS( a  "b\\n" )', '"a \\"b\\\\n\\""'],
    ['# before its argument is expanded', '#define S(x) #x\n#define T(x) S(x)\n#define A 1\nS(A) T(A)', '"A" "1"'],
    ['# before a word that is no parameter', '#define N(x) #size-cells = <x>\nN(0)', '#size-cells = <0>'],
    ['##', '#define P(a, b) a ## b\n#define xy 5\nP(x, y) P(, y) P(x, ) P(0x, 1f)', '5 y x 0x1f'],
    ['## that makes no token', '#define U(a) uart@##a\nU(100) U( 100)', 'uart@100 uart@ 100'],
    ['variadic arguments', '#define V(a, ...) a: __VA_ARGS__\nV(1, 2, 3) V(1)', '1: 2, 3 1:'],
    ['named variadic arguments', '#define V(rest...) <rest>\nV(1, 2)', '<1, 2>'],
    ['a comma before ##', '#define V(a, ...) a , ##__VA_ARGS__;\nV(1) V(1, 2)', '1; 1 , 2;'],
    ['__VA_OPT__', '#define V(a, ...) a __VA_OPT__(+ __VA_ARGS__)\nV(1); V(1, 2);', '1 ; 1 + 2;'],
    ['a macro inside a name', '#define N 4\nuart@N bus-N N-pins', 'uart@4 bus-4 4 -pins'],
    ['tokens that must not join', '#define M -\n#define L <\n-M L<', '- - < <'],
    ['marks that cannot join', '#define M -\n--M', '---'],
    ['a number that swallows a name', '#define A 1\n0x1e+A 0x1d+A', '0x1e+A 0x1d+1'],
    ['a number with a sign after a name', '#define J(a) a\nJ(x)1e-2 J(x)12', 'x1e-2 x 12'],
    ['# at the start of a line', '#define ONE 1\n#address-cells = <ONE>;', '#address-cells = <1>;'],
    ['computed macros', '\n__LINE__ __COUNTER__ __COUNTER__ __DTS__ __FILE__', '2 0 1 1 "/src/board.dts"'],
    ['no macros of the host', 'linux,code unix', 'linux,code unix'],
    ['names of Object', '#define constructor 1\nconstructor toString __proto__', '1 toString __proto__'],
  ])('%s', (_, source, expected) => {
    expect(output(source)).toBe(expected);
  });

  it('takes defines from the options', () => {
    const tree = treeOf('/ { a = <A B F(3)>; };', {}, { defines: ['A', 'B=2', 'F(x)=x'] });
    expect(bytesOfTree(tree)['/'].a).toBe('000000010000000200000003');
  });
});

describe('conditionals', () => {
  it.each([
    ['1 + 2 * 3 == 7', true],
    ['-1 < 0', true],
    ['-1 < 0U', false],
    ['-7 / 2 == -3 && -7 % 2 == -1', true],
    ['0xffffffffffffffff > 0', true],
    ['1 || 1 / 0', true],
    ['0 ? 1 / 0 : 010 == 8', true],
    ['unknown', false],
    ['defined A && defined(A) && !defined B', true],
    ['IS_A', true],
    ["'a' == 97", true],
    ['__has_include("other.h") && !__has_include(<none.h>)', true],
  ])('#if %s', (condition, holds) => {
    const source = `#define A\n#define IS_A defined(A)\n#if ${condition}\nyes\n#else\nno\n#endif`;
    expect(output(source, { 'other.h': '' })).toBe(holds ? 'yes' : 'no');
  });

  it('takes one branch, and skips what is inside the others', () => {
    const source = '#if 0\n#if (\n#error no\n#endif\n#elifdef X\na\n#elif 1\nb\n#elif 1/0\nc\n#else\nd\n#endif\ne';
    expect(output(source)).toBe('b e');
  });
});

describe('includes', () => {
  it('looks beside the file for quotes, and only on the path for angle brackets', () => {
    const files = { 'a.h': '#define A 1', 'inc/a.h': '#define B 2\n#include "b.h"', 'inc/b.h': '#define C 3' };
    const source = '#include "a.h"\n#include <a.h>\n/ { x = <A B C>; };';
    const tree = treeOf(source, files, { includePaths: ['/src/inc'] });
    expect(bytesOfTree(tree)['/'].x).toBe('000000010000000200000003');
  });

  it('takes a name from a macro, honours #pragma once, and ends a last comment', () => {
    const files = { 'a.h': '#pragma once\na // no newline' };
    expect(preprocess('#define H "a.h"\n#include H\n#include H\nb', files)).toMatch(/^\s*a \/\/ no newline\n\s*b\s*$/);
  });

  it('goes on along the path for #include_next', () => {
    const files = { 'one/a.h': '#include_next <a.h>', 'two/a.h': '#define A 2' };
    const tree = treeOf('#include <a.h>\n/ { x = <A>; };', files, { includePaths: ['/src/one', '/src/two'] });
    expect(bytesOfTree(tree)['/'].x).toBe('00000002');
  });

  it('reads /include/ anywhere, without macros, but not in comments or strings', () => {
    const source = '#define a b\n/ { // /include/ "none"\n s = "/include/ \\"none\\"";\n/include/ "in.dtsi"\n};';
    const { tree, files } = load(source, { 'in.dtsi': '# 7 "x.dtsi"\na = <1>;' });
    expect([...tree.root.properties.keys()]).toEqual(['s', 'a']);
    expect(files).toContain('/src/in.dtsi');
  });

  it('says where it looked for a missing file, and reports nothing that follows from it', () => {
    const [finding, ...rest] = findings('#include "pins.h"\n/ { a = <PIN>; };', {}, { includePaths: ['/src/inc'] });
    expect(finding).toMatchObject({ rule: 'syntax/include', at: '1:1', message: 'cannot find `pins.h`' });
    expect(finding.help).toMatch(
      /^looked in `.*src` and `.*src\/inc`; name the kernel tree .* with --kernel, or add the directory that holds it with -I$/,
    );
    expect(rest).toEqual([]);
  });

  it('has fallback headers only when asked', () => {
    const source =
      '#include <dt-bindings/interrupt-controller/arm-gic.h>\n/ { a = <GIC_CPU_MASK_SIMPLE(2) IRQ_TYPE_LEVEL_LOW>; };';
    expect(bytesOfTree(treeOf(source))['/'].a).toBe('0000030000000008');
    expect(findings(source, {}, { fallbackHeaders: false })).toMatchObject([{ rule: 'syntax/include' }]);
  });
});

describe('faults', () => {
  it.each([
    ['#error pick a revision', '1:1', '#error pick a revision'],
    ['\n#ifdef A', '2:1', '`#ifdef` has no `#endif`'],
    ['#endif', '1:1', '`#endif` has no `#if`'],
    ['#if 1\n#else\n#elif 1\n#endif', '3:1', '`#elif` comes after `#else`'],
    ['#if 1 +\n#endif', '1:1', 'expected a number in the condition, found the end of the line'],
    ['#if 1 2\n#endif', '1:1', 'expected an operator in the condition, found `2`'],
    ['#if 1 % 0\n#endif', '1:1', 'the condition divides by zero'],
    ['#ifdef\n#endif', '1:1', '`#ifdef` needs a macro name'],
    ['#define 1', '1:1', '`#define` needs a macro name'],
    ['#define F(a, a) a', '1:1', 'the parameters of `F` are malformed'],
    ['#define F(a) a ##\nF(1)', '1:1', '`##` cannot start or end the body of `F`'],
    ['#include pins.h', '1:1', '`#include` needs a file name in "quotes" or <angle brackets>'],
    ['#define F(a, b)\n  F(1)', '2:3', '`F` takes 2 arguments, but is given 1'],
    ['#define F(a)\nF(1', '2:1', 'the call of `F` has no closing `)`'],
  ])('%j', (source, at, message) => {
    expect(findings(source)).toMatchObject([{ rule: 'syntax/preprocessor', at, message }]);
  });

  it('goes on after a #warning', () => {
    const { tree, findings } = load('#warning old header\n/ { };');
    expect(findings.map(plain)).toMatchObject([{ rule: 'syntax/warning-directive', message: '#warning old header' }]);
    expect(tree.nodes).toHaveLength(1);
  });
});
