import { describe, expect, it } from 'vitest';
import { bytesOfTree, load, place, plain, treeOf } from '../helpers.js';

const cell = (value) => value.toString(16).padStart(8, '0');

describe('merging', () => {
  it.each([
    ['overrides', '/ { a = <1>; b; }; / { a = <2>; a = <3>; };', { '/': { a: cell(3), b: '' } }],
    [
      'by label and path',
      '/ { l: n { m { }; }; }; &l { a; }; &{/n} { b; }; &{l/m} { c; };',
      { '/': {}, '/n': { a: '', b: '' }, '/n/m': { c: '' } },
    ],
    ['a label added later', '/ { l: n { }; }; k: &l { }; &k { a; };', { '/': {}, '/n': { a: '' } }],
    [
      'deletions',
      '/ { a; n { }; l: m { }; }; / { /delete-property/ a; /delete-node/ n; }; /delete-node/ &l;',
      { '/': {} },
    ],
    ['a node defined again', '/ { n { a; m { }; }; }; / { /delete-node/ n; n { b; }; };', { '/': {}, '/n': { b: '' } }],
    ['a deletion in a first definition', '/ { a; /delete-property/ a; };', { '/': { a: '' } }],
    [
      'a label on two nodes for a while',
      '/ { l: a { }; l: b { }; }; /delete-node/ &l; &l { p; };',
      { '/': {}, '/b': { p: '' } },
    ],
    ['a template of binman', '/ { @fdt-SEQ { }; };', { '/': {}, '/@fdt-SEQ': {} }],
    ['a right `name`', '/ { n@1 { name = "n"; }; };', { '/': {}, '/n@1': {} }],
    [
      '/omit-if-no-ref/',
      '/ { p = &a; /omit-if-no-ref/ a: a { }; /omit-if-no-ref/ b { k { }; }; c: c { }; }; /omit-if-no-ref/ &c;',
      { '/': { p: '2f6100' }, '/a': {} },
    ],
  ])('%s', (_, source, expected) => {
    expect(bytesOfTree(treeOf(source))).toEqual(expected);
  });

  it('numbers phandles in the order of references, around explicit ones', () => {
    const tree = treeOf(
      '/ { p = <&c &b &a &d>; a: a { }; b: b { phandle = <2>; }; c: c { }; d: d { phandle = <&d>; }; };',
    );
    expect(bytesOfTree(tree)['/'].p).toBe([1, 2, 3, 4].map(cell).join(''));
    expect(tree.byPhandle.get(4).path).toBe('/d');
  });

  it('gives a property that is defined again its old place', () => {
    const source = '/ { p; q = <&b>; a: a { }; b: b { }; }; / { /delete-property/ p; }; / { p = <&a>; };';
    expect(bytesOfTree(treeOf(source))['/']).toEqual({ p: cell(1), q: cell(2) });
  });

  it('enables a node only under enabled ancestors', () => {
    const { nodes } = treeOf('/ { a { status = "disabled"; b { status = "okay"; }; }; c { status = "ok"; }; };');
    expect(nodes.filter((node) => node.enabled).map((node) => node.path)).toEqual(['/', '/c']);
  });

  it('records deletions that delete nothing', () => {
    const { idleDeletions } = treeOf('/ { /delete-property/ a; l: n { }; };\n/ { /delete-node/ l; };');
    expect(idleDeletions.map((it) => [it.kind, it.name, it.inFirstDefinition, place(it.span).at])).toEqual([
      ['property', 'a', true, '1:5'],
      ['node', 'l', false, '2:5'],
    ]);
  });
});

describe('what dtc rejects', () => {
  it.each([
    ['/ { a;\na; };', 'syntax/duplicate', '2:1', '`a` is defined twice in one block'],
    ['/ { n { };\nn { }; };', 'syntax/duplicate', '2:1', '`n` is defined twice in one block'],
    ['/ { l: n { }; };\n/ { l: p; };', 'syntax/duplicate', '2:5', 'the label `l` is already used in /n'],
    ['/ { p = l: <1 l: 2>; };', 'syntax/duplicate', '1:15', 'the label `l` is already used in /'],
    ['/ { p = <&l>;\nq = <&l>; };', 'syntax/reference', '1:10', 'no node has the label `l`'],
    ['/ { p = <&k>; };\n&l { k: n { }; };', 'syntax/reference', '2:1', 'no node has the label `l`'],
    ['/ { };\n/delete-node/ &l;', 'syntax/reference', '2:15', 'no node has the label `l`'],
    ['/ { p = &{/n}; n@1 { }; };', 'syntax/reference', '1:9', 'no node has the path `/n`'],
    ['&{/} { };', 'syntax/reference', '1:1', 'no node has the path `/`'],
    [
      '/ { p = <&l>; l: n { }; };\n/delete-node/ &l;',
      'syntax/reference',
      '2:15',
      'the node with the label `l` has been deleted',
    ],
    ['/ { @1 { }; };', 'syntax/name', '1:5', '`@1` is not a valid node name'],
    [
      '/ { l: n { }; };\n/delete-node/ &l;\n&l { };',
      'syntax/reference',
      '3:1',
      'the node with the label `l` has been deleted',
    ],
    ['/ { n@1@2 { }; };', 'syntax/name', '1:5', '`n@1@2` is not a valid node name'],
    ['/ { p@1; };', 'syntax/name', '1:5', 'the property name `p@1` holds an `@`'],
    ['/ { n { name = "m"; }; };', 'syntax/name', '1:9', '`name` must be the node\'s own name, "n"'],
    ['/ { phandle = <0>; };', 'syntax/phandle', '1:5', '`phandle` cannot be 0x0'],
    ['/ { phandle = <1 2>; };', 'syntax/phandle', '1:5', '`phandle` must be one cell'],
    ['/ { phandle = <&l>; l: n { }; };', 'syntax/phandle', '1:5', '`phandle` refers to another node'],
    ['/ { phandle = <1>; linux,phandle = <2>; };', 'syntax/phandle', '1:20', '`linux,phandle` differs from `phandle`'],
    ['/ { phandle = <1>; n { phandle = <1>; }; };', 'syntax/phandle', '1:24', '`phandle` is 0x1, which / already has'],
  ])('%j', (source, rule, at, message) => {
    const { tree, findings } = load(source);
    expect(findings.map(plain)).toMatchObject([{ rule, at, message }]);
    expect(tree).toBeUndefined();
  });

  it.each([
    ['/ { uart0: n { }; }; &urat0 { };', 'did you mean `&uart0`?'],
    [
      '/ { gcc: n { }; }; &gmac { };',
      'define it, or include the file that does; `&label { ... };` must come after the definition',
    ],
    ['/ { soc@0 { }; }; &{/soc/x} { };', '`/` has no child `soc`; did you mean `soc@0`?'],
  ])('suggests a name for %j', (source, help) => {
    expect(load(source).findings).toMatchObject([{ help }]);
  });
});

describe('a .dtsi alone', () => {
  const fragment = (source) => load(source, {}, { name: 'soc.dtsi' });

  it('may extend, name and delete what it does not define', () => {
    const { tree, findings } = fragment('&bus { p = <&clk>; a; }; &bus { n { }; }; &{/x} { }; /delete-node/ &old;');
    expect(findings).toEqual([]);
    expect(tree.kind).toBe('partial');
    expect(bytesOfTree(tree)).toEqual({ '/': {}, '&bus': { p: 'ffffffff', a: '' }, '&bus/n': {}, '&{/x}': {} });
  });

  it('may be the inside of a node', () => {
    expect(bytesOfTree(fragment('a;\nn { };').tree)).toEqual({ '/': {}, '...': { a: '' }, '.../n': {} });
  });

  it('leaves open what a board could complete', () => {
    const { tree } = fragment('&bus { a { compatible = "x"; b { }; }; l: c { compatible = "x"; }; d { }; };');
    expect(tree.nodes.filter((node) => !node.open).map((node) => node.name)).toEqual(['a', 'b']);
  });

  it('says which macros it lacks, and leaves their nodes open', () => {
    const { tree, findings } = fragment('/ { n { compatible = "x"; p = <PIN(1)>; q; }; };');
    const message = '`PIN` is not defined in this file or its includes, so the properties that use it are not checked';
    expect(findings.map(plain)).toMatchObject([{ rule: 'syntax/unknown-macro', at: '1:32', message }]);
    expect(tree.root.children[0].open).toBe(true);
    expect([...tree.root.children[0].properties.keys()]).toEqual(['compatible', 'q']);
  });
});
