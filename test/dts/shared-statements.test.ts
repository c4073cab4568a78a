import { expect, it } from 'vitest';
import { compareSpans, contains, macrosIn } from '../../src/source/span.js';
import { loadTree } from '../../src/tree/load.js';
import { bytesOfTree, inMemory, load, place, plain } from '../helpers.js';

const SOC = '#include "soc.dtsi"\n';
const WITHOUT_CONFIG = { generated: new Map(), prepended: [], appended: [] };

/** Loads two boards in turn from the same sources. */
function inTurn(first, second, files, firstOptions = {}) {
  const options = inMemory({ ...files, 'a.dts': `/dts-v1/;\n${first}`, 'b.dts': `/dts-v1/;\n${second}` });
  return [loadTree('/src/a.dts', { ...options, ...firstOptions }), loadTree('/src/b.dts', options)];
}

function propertyOf({ tree }, name) {
  return tree.root.properties.get(name);
}

it('parses an included statement once, and keeps its place and its macros', () => {
  const soc = '#define ONE 1\n/ {\n\tp = <ONE>;\n};';
  const [a, b] = inTurn(`/* A longer start */\n${SOC}`, SOC, { 'soc.dtsi': soc });
  const { span } = propertyOf(b, 'p');
  expect(propertyOf(b, 'p')).toBe(propertyOf(a, 'p'));
  expect(place(span)).toMatchObject({ file: 'soc.dtsi', at: '3:2', text: 'p = <ONE>;' });
  expect(macrosIn(span).map((use) => [place(use).text, contains(span, use)])).toEqual([['ONE', true]]);
});

it("orders a shared statement before the board's own, whatever its offset was", () => {
  const [a, b] = inTurn(`/*${' '.repeat(500)}*/\n${SOC}`, `${SOC}/ { q; };`, { 'soc.dtsi': '/ { p; };' });
  expect(propertyOf(b, 'p')).toBe(propertyOf(a, 'p'));
  expect(compareSpans(propertyOf(b, 'p').span, propertyOf(b, 'q').span)).toBeLessThan(0);
});

it('parses it again if a macro has another value', () => {
  const [, b] = inTurn(`#define N 1\n${SOC}`, `#define N 2\n${SOC}`, { 'soc.dtsi': '/ { p = <N>; };' });
  expect(propertyOf(b, 'p').value).toBe('\0\0\0\x02');
});

it('does not take the same text from another file', () => {
  const [, b] = inTurn('/ { p; };', '/ { p; };', {});
  expect(place(propertyOf(b, 'p').span).file).toBe('b.dts');
});

it('does not take the same text from another branch', () => {
  const soc = '/ {\n#ifdef A\np;\n#else\np;\n#endif\n};';
  const [, b] = inTurn(`#define A\n${SOC}`, SOC, { 'soc.dtsi': soc });
  expect(place(propertyOf(b, 'p').span).at).toBe('5:1');
});

it('leaves nothing of what the first board did to the nodes', () => {
  const soc = '/ { p = <1>; q; r = <&y>, &y; x: x { }; y: y { }; }; / { q; };';
  const changes = '/ { p = <2>; /delete-property/ q; added; }; /delete-node/ &x;';
  const [a, b] = inTurn(`${SOC}${changes} &y { phandle = <7>; };`, SOC, { 'soc.dtsi': soc });
  expect(bytesOfTree(a.tree)['/']).toEqual({ p: '00000002', r: '000000072f7900', added: '' });
  expect(bytesOfTree(b.tree)).toEqual({
    '/': { p: '00000001', q: '', r: '000000012f7900' },
    '/x': {},
    '/y': { phandle: '00000001' },
  });
});

it('does not carry over the label of a property that a shared one replaced', () => {
  const [, b] = inTurn(`/ { l: p; };\n${SOC}`, `/ { l: n { }; };\n${SOC}`, { 'soc.dtsi': '/ { p; };' });
  expect(b.findings).toEqual([]);
});

it.each([
  ['a warning', '/ { p = /bits/ 8 <256>; };', 'syntax/truncated', '1:19'],
  ['an error', '/ { p = <1> };', 'syntax/parse', '1:11'],
])('reports %s for each board', (_, soc, rule, at) => {
  const [, b] = inTurn(SOC, SOC, { 'soc.dtsi': soc });
  expect(b.findings.map(plain)).toMatchObject([{ rule, at, file: 'soc.dtsi' }]);
});

it.each([
  ['the first board had it in an earlier statement', '/ { q = <CONFIG_N>; };', {}],
  ['the first board was read for an editor', '/ { };', { isLenient: true }],
  ['the first board was one of U-Boot without a .config', '/ { };', { steps: WITHOUT_CONFIG }],
])('reports an unknown macro although %s', (_, own, options) => {
  const [, b] = inTurn(`${own}\n${SOC}`, `/ { };\n${SOC}`, { 'soc.dtsi': '/ { p = <CONFIG_N>; };' }, options);
  expect(b.findings.map(plain)).toMatchObject([{ message: '`CONFIG_N` is not a defined macro', file: 'soc.dtsi' }]);
});

it.each(['a.overlay', '.overlay'])("does not take from %s a statement that only Zephyr's parser accepts", (name) => {
  const board = `/dts-v1/;\n${SOC}`;
  const options = inMemory({ 'soc.dtsi': '/ { n { }; p; };', [name]: board, 'b.dts': board });
  expect(loadTree(`/src/${name}`, options).findings).toEqual([]);
  expect(loadTree('/src/b.dts', options).findings.map(plain)).toMatchObject([{ rule: 'syntax/parse', at: '1:12' }]);
});

it.each([SOC, '/ { };'])('does not blame an earlier statement for an unclosed node, after %j', (first) => {
  const [, b] = inTurn(first, `${SOC}uart0 {\n\tp;\n`, { 'soc.dtsi': '/ {\n\tsoc {\n\t\tp;\n};\n};\n' });
  expect(b.findings.map(plain)[0]).toMatchObject({ message: '`uart0` is never closed', file: 'b.dts', at: '3:1' });
});

it('starts afresh after a very large board', () => {
  const [a, b] = inTurn(`${SOC}/ { q = "${'x'.repeat(5e6)}"; };`, SOC, { 'soc.dtsi': '/ { p; };' });
  expect(propertyOf(b, 'p')).not.toBe(propertyOf(a, 'p'));
});

it("keeps the later of two definitions in an editor's tree, although the first has a reference", () => {
  const loaded = load('/ { p = <&x>; p = <7>; x: x { }; };', {}, { isLenient: true });
  expect(propertyOf(loaded, 'p').value).toBe('\0\0\0\x07');
});

it('reads the file of an /incbin/ for each board', () => {
  const [, b] = inTurn(SOC, SOC, { 'soc.dtsi': '/ { p = /incbin/("data"); };', data: 'x' });
  expect(b.files).toContain('/src/data');
});

it.each([
  ['in it', '/ {\n// dtcheck-disable-next tree/chosen\np; };', SOC],
  ['before it', '/ { p; };', `// dtcheck-disable-next tree/chosen\n${SOC}`],
])('gives a suppression comment %s its target', (_, soc, second) => {
  const [, b] = inTurn(SOC, second, { 'soc.dtsi': soc });
  expect(b.suppressions.map(({ target }) => contains(target, propertyOf(b, 'p').span))).toEqual([true]);
});

it.each([
  ['n { };', 100_000, 'the board has more than 200000 nodes'],
  [`p = <${'1 '.repeat(999)}>;`, 501, 'the board has more than 1000000 nodes, properties and values'],
])('counts a shared statement towards the limits (%#)', (member, times, message) => {
  const half = `/ { ${member.repeat(times)} };\n`;
  const [, before] = inTurn(SOC, SOC + half, { 'soc.dtsi': half });
  const [, after] = inTurn(`/ { };\n${SOC}`, half + SOC, { 'soc.dtsi': half });
  expect(before.findings.map(plain)).toMatchObject([{ message, file: 'b.dts' }]);
  expect(after.findings.map(plain)).toMatchObject([{ message, file: 'soc.dtsi' }]);
});
