import { describe, expect, it } from 'vitest';
import { bytesOfTree, load, plain, treeOf } from '../helpers.js';

const findings = (source) => load(source).findings.map(plain);

describe('a reference to a deleted node', () => {
  const finding = { rule: 'syntax/reference', message: 'the node with the label `l` has been deleted' };

  it('is the mistake if it comes after the deletion', () => {
    expect(findings('/ { l: n { }; };\n/delete-node/ &l;\n/ { p = <&l>; };')).toMatchObject([
      { ...finding, at: '3:10', notes: [{ message: 'it is deleted', at: '2:15' }] },
    ]);
  });

  it('makes the deletion of an ancestor the mistake if it comes before', () => {
    expect(findings('/ { p = <&l>; bus { l: n { }; }; };\n/ { /delete-node/ bus; };')).toMatchObject([
      { ...finding, at: '2:5', notes: [{ message: 'it is referred to', at: '1:10' }] },
    ]);
  });
});

it.each([
  ['/soc/ethernet', '`soc` has no child `ethernet`'],
  ['/soc/serail', '`soc` has no child `serail`; did you mean `serial`?'],
  ['soc/i2c', '`soc` has no child `i2c`; did you mean `i2c@1`?'],
  ['/soc/timer', '`soc` has no child `timer`'],
])('says where the path %s ends', (path, help) => {
  const source = '/ { soc: soc { serial { }; i2c@1 { }; t: timer { }; }; }; /delete-node/ &t;';
  expect(findings(`${source}\n&{${path}} { };`)).toMatchObject([
    { rule: 'syntax/reference', at: '2:1', message: `no node has the path \`${path}\``, help },
  ]);
});

describe('a label', () => {
  it('may be given to its node again', () => {
    const tree = treeOf('/ { a: a: n { }; }; / { b: a: n { }; }; b: &a { }; c: &b { }; c: &a { };');
    expect(tree.byLabel.get('c').labels).toEqual(['a', 'b', 'c']);
  });

  it('may be given to its property again', () => {
    expect(bytesOfTree(treeOf('/ { l: p; }; / { l: p = <1>; };'))).toEqual({ '/': { p: '00000001' } });
  });

  it('is a duplicate where it was written last, wherever that node is', () => {
    expect(findings('/ { a { }; l: b { }; };\n/ { l: a { }; };')).toMatchObject([
      {
        rule: 'syntax/duplicate',
        node: '/a',
        at: '2:5',
        message: 'the label `l` is already used in /b',
        notes: [{ message: 'it is first defined', at: '1:12' }],
      },
    ]);
  });
});
