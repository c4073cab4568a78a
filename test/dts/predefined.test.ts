import { expect, test } from 'vitest';
import { readCell, readString } from '../../src/tree/values.js';
import { load, plain, preprocess, treeOf } from '../helpers.js';

test('the macros that tell where and when a file is read', () => {
  const inner = '/ { name-of = __FILE_NAME__; base = __BASE_FILE__; level = <__INCLUDE_LEVEL__>; };';
  const source = '/dts-v1/;\n#include "sub/a.dtsi"\n/ { top = <__INCLUDE_LEVEL__>; built = __TIMESTAMP__; };';
  const { root } = treeOf(source, { 'sub/a.dtsi': '#include "b.dtsi"', 'sub/b.dtsi': inner });
  expect(['name-of', 'base', 'built'].map((name) => readString(root, name))).toEqual([
    'b.dtsi',
    '/src/board.dts',
    '??? ??? ?? ??:??:?? ????',
  ]);
  expect([readCell(root, 'level'), readCell(root, 'top')]).toEqual([2, 0]);
});

test('__has_include_next looks past the directory of the file, and _Pragma leaves nothing', () => {
  const header = '#if __has_include_next(<x.h>)\n#define MORE 1\n#else\n#define MORE 0\n#endif\n';
  const more = (files) =>
    readCell(
      treeOf('#include <x.h>\n/ { more = <MORE>; };', files, { includePaths: ['/src/a', '/src/b'] }).root,
      'more',
    );
  expect([more({ 'a/x.h': header }), more({ 'a/x.h': header, 'b/x.h': '' })]).toEqual([0, 1]);
  expect(preprocess('a _Pragma("GCC diagnostic push") b').split(/\s+/).filter(Boolean)).toEqual(['a', 'b']);
});

// The values are those of cpp 12.2 and dtc.
test.each([
  ['"a   b  \n\t  c   d\t\te"', 'a   b  \n   c d e'],
  ['"a\nb /* gone */ c  \n\n\t"', 'a\nb c\n\n '],
  ['"a\nit\'s   kept"', "a\nit's   kept"],
  ['"a\n\\"b   c\\"   d"', 'a\n"b   c"   d'],
])('white space in the string %j', (written, value) => {
  expect(readString(treeOf(`/ { text = ${written};\n\tother = "x   y"; };`).root, 'text')).toBe(value);
  expect(readString(treeOf(`/ { text = ${written};\n\tother = "x   y"; };`).root, 'other')).toBe('x   y');
});

test('a finding after such a string keeps its place', () => {
  const { findings } = load('/ { text = "a\n\t\tb    c"; x = <&gone>; };');
  expect(findings.map(plain)).toMatchObject([{ rule: 'syntax/reference', at: '2:17', text: '&gone' }]);
});
