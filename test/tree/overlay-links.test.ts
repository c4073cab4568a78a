import { describe, expect, it } from 'vitest';
import { bytesOfTree, load, plain, treeOf } from '../helpers.js';

const HEADER = '/dts-v1/; /plugin/;\n';
const BASE = '/ { p = <&clk>; clk: clk { }; bus: bus { old: old { }; }; };';

const apply = (source) => load(BASE, { 'a.dtso': HEADER + source }, { overlays: ['/src/a.dtso'] });
const alone = (source) => treeOf(HEADER + source, {}, { name: 'a.dtso' });
const cells = (...values) => values.map((value) => value.toString(16).padStart(8, '0')).join('');

describe('phandles', () => {
  it('are filled in between the other cells of a value', () => {
    const tree = bytesOfTree(apply('&bus { q = <7 &clk 8 9 &new 10>, "s"; new: new { }; };').tree);
    const [clk, added] = [tree['/clk'].phandle, tree['/bus/new'].phandle];
    expect(tree['/bus'].q).toBe(`${cells(7)}${clk}${cells(8, 9)}${added}${cells(10)}7300`);
    expect(added).not.toBe(clk);
  });

  it('go to the new nodes that have one in the overlay, and to no others', () => {
    const tree = bytesOfTree(apply('&bus { a { phandle = <1>; }; b { }; };').tree);
    expect(tree['/bus/a'].phandle).toMatch(/^0000000[2-9]$/);
    expect(tree['/bus/b']).toEqual({});
  });

  it('may be used in the root of an overlay, which is not applied', () => {
    const { tree, findings } = apply('/ { q = <&new>; }; &bus { new: new { }; };');
    expect(findings).toEqual([]);
    expect(bytesOfTree(tree)['/']).toEqual({ p: cells(1) });
  });
});

describe('labels', () => {
  it('are added to those of the base, once each', () => {
    const { tree } = apply('&bus { old: also: old { }; new: new { }; };');
    const labels = ['also', 'new'].map((label) => tree.byLabel.get(label).labels);
    expect(labels).toEqual([['old', 'also'], ['new']]);
  });

  it('name no node of a base that is not given', () => {
    const tree = alone('/ { f { target = <&bus>; body: __overlay__ { new: new { }; }; }; };');
    expect([...tree.byLabel.keys()]).toEqual(['new']);
  });
});

it('resolves the path of the root in an overlay that has no root block', () => {
  const { tree, findings } = apply('&bus { a; };\n&{/} { q = &{/}; };');
  expect(findings).toEqual([]);
  expect(bytesOfTree(tree)['/'].q).toBe('2f00');
});

// biome-ignore format: a table
it.each([
  ['&bus { q = <1 &none 2>; };', '&none', 'the base has no label `none`'],
  ['/ { f { target-path = "/none"; __overlay__ { }; }; };', 'target-path = "/none";', 'the base has no node `/none`'],
  ['/ { f { target-path = "bus9"; __overlay__ { }; }; };', 'target-path = "bus9";', 'the base has no node `bus9`'],
  ['/ { f { target-path = <1>; __overlay__ { }; }; };', 'target-path = <1>;', 'the `target-path` is not a string'],
  ['/ { f { target-path = ""; __overlay__ { }; }; };', 'target-path = "";', 'the `target-path` is empty'],
  ['/ { f { target = <0>; __overlay__ { }; }; };', 'target = <0>;', '`f` has no target'],
  ['/ { f { target = <&bus 1>; __overlay__ { }; }; };', 'target = <&bus 1>;', 'the `target` is not one phandle'],
  ['/ { f { target = <99>; __overlay__ { }; }; };', 'target = <99>;', 'the target is no node of the base, nor of an earlier fragment'],
  ['/ { __fixups__ { clk = "/none:q:0"; }; };', 'clk = "/none:q:0";', 'the fixup for `clk` points at no cell'],
  ['/ { q = <0>; __fixups__ { clk = "/:q:1"; }; };', 'clk = "/:q:1";', 'the fixup for `clk` points at no cell'],
])('points at the mistake in %s', (source, text, message) => {
  const { tree, findings } = apply(source);
  expect(findings.map(plain)).toMatchObject([{ rule: 'overlay/target', file: 'a.dtso', line: 2, text, message }]);
  // Only corrupt fixups leave nothing to check.
  expect(tree === undefined).toBe(message.includes('fixup'));
});

it('does not go on to check an overlay that has an error of its own', () => {
  const { findings } = load(`${HEADER}/ { a; a; n { }; };`, {}, { name: 'a.dtso' });
  expect(findings.map(plain)).toMatchObject([
    { rule: 'syntax/duplicate', at: '2:8', message: '`a` is defined twice in one block' },
  ]);
});
