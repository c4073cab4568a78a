import { describe, expect, it } from 'vitest';
import { bytesOfTree, load, plain, treeOf } from '../helpers.js';

describe('a .dtsi', () => {
  const name = 'soc.dtsi';

  it.each([
    ['a root with no space before its brace', '/{a;};', { '/': { a: '' } }],
    ['a node that may be omitted', '/omit-if-no-ref/ n { a; };', { '/': {}, '...': {}, '.../n': { a: '' } }],
    ['a deletion of a node', 'n { }; /delete-node/ n;', { '/': {}, '...': {} }],
    ['a deletion of a property', 'a; b; /delete-property/ a;', { '/': {}, '...': { b: '' } }],
    ['a deletion by label', '/ { l: n { }; }; /delete-node/ &l;', { '/': {} }],
    ['an omission by label', '/ { l: n { }; }; /omit-if-no-ref/ &l;', { '/': {}, '/n': {} }],
    ['`/plugin/` with no header', '/plugin/; &bus { a; };', { '/': {}, '&bus': { a: '' } }],
  ])('may have %s', (_, source, expected) => {
    expect(bytesOfTree(treeOf(source, {}, { name }))).toEqual(expected);
  });

  it.each([
    ['/ { };\n};', '}'],
    ['/ { };\n= <1>;', '='],
    ['/ { };\n/delete/ &l;', '/delete/'],
  ])('may not have %j', (source, text) => {
    expect(load(source, {}, { name }).findings.map(plain)).toMatchObject([
      { rule: 'syntax/parse', at: '2:1', text, message: `expected \`/ {\` or \`&label {\`, found \`${text}\`` },
    ]);
  });
});

describe('a board', () => {
  it('may have no space in its root', () => {
    expect(bytesOfTree(treeOf('/{a;};'))).toEqual({ '/': { a: '' } });
  });

  it.each([
    ['/soc { };', '2:1', 'expected `/ {` or `&label {`, found `/`'],
    ['/plugin/;', '2:1', 'expected `/ {` or `&label {`, found `/plugin/`'],
    ['l: / { };', '2:4', 'expected a reference after this label, found `/`'],
    ['a: b: &{/} { };', '2:4', 'a reference can have only one label before it'],
    ['/delete-node/ n;', '2:15', 'expected a reference such as `&label`, found `n`'],
    ['&{ /n } { };', '2:1', 'expected a path and `}` after `&{`'],
  ])('may not have %s', (line, at, message) => {
    expect(load(`/ { n { }; };\n${line}`).findings.map(plain)).toMatchObject([{ rule: 'syntax/parse', at, message }]);
  });
});
