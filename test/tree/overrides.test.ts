import { describe, expect, it } from 'vitest';
import { bytesOfTree, treeOf } from '../helpers.js';

// Small and large nodes are searched in different ways.
describe.each([3, 100])('a node with %i', (size) => {
  const names = Array.from({ length: size }, (_, index) => `n${index}`);

  it('properties has them overridden, deleted and added', () => {
    const first = names.map((name) => `${name};`).join(' ');
    const later = '/ { n0 = [01]; /delete-property/ n1; new = [02]; }; / { new = [03]; };';
    const { n0, n1, ...rest } = Object.fromEntries(names.map((name) => [name, '']));
    expect(bytesOfTree(treeOf(`/ { ${first} }; ${later}`))).toEqual({ '/': { ...rest, n0: '01', new: '03' } });
  });

  it('children has them extended, deleted and added', () => {
    const first = names.map((name) => `${name} { };`).join(' ');
    const later = '/ { n0 { a; }; /delete-node/ n1; new { a; }; }; / { new { b; }; };';
    const rest = Object.fromEntries(names.slice(2).map((name) => [`/${name}`, {}]));
    expect(bytesOfTree(treeOf(`/ { ${first} }; ${later}`))).toEqual({
      '/': {},
      '/n0': { a: '' },
      ...rest,
      '/new': { a: '', b: '' },
    });
  });
});

// The board that includes it has defined the root already, so dtc merges even its first block.
it.each([
  ['/ { a = [01]; a = [02]; };', { '/': { a: '02' } }],
  ['/ { a; /delete-property/ a; };', { '/': {} }],
  ['/ { n { a; }; n { b; }; };', { '/': {}, '/n': { a: '', b: '' } }],
])('a .dtsi may override itself in %s', (source, expected) => {
  expect(bytesOfTree(treeOf(source, {}, { name: 'soc.dtsi' }))).toEqual(expected);
});
