import { expect, it } from 'vitest';
import { load, plain } from '../helpers.js';

// The mistake on the last line shows that reading took up again in the right node.
it.each([
  ['children', 'n ! { m { a; }; k { }; };'],
  ['a brace in a string', 'n ! { a = "}"; };'],
  ['a path in braces', 'a ! <&{/n}>;'],
  ['a semicolon in a string', 'a ! ";",\n\t\t"b";'],
  ['an open string', 'a ! "b;'],
  ['an open string in a list', 'a ! "b,\n\t\t"c";'],
  ['an open string in its block', 'n ! {\n\t\ta = "b;\n\t\tc;\n\t};'],
])('skips all of a broken statement with %s', (_, statement) => {
  const { findings } = load(`/ {\n\t${statement}\n\tright;\n\tlast = <1 x>;\n};`);
  expect(findings.map(plain)).toMatchObject([
    { rule: 'syntax/parse', at: '2:4', text: '!' },
    { rule: 'syntax/parse', text: 'x', message: '`x` is not a defined macro' },
  ]);
});

it('finds an open string in a file that starts with a comment', () => {
  expect(load('// A board\n/dts-v1/;\n/ {\n\ta = "b;\n};').findings.map(plain)).toMatchObject([
    { rule: 'syntax/parse', at: '4:6', message: 'this string is never closed' },
  ]);
});

it('finds an open character literal where the file is cut off', () => {
  expect(load("/dts-v1/;\n/ { a = <'a\n").findings.map(plain)).toContainEqual(
    expect.objectContaining({
      rule: 'syntax/parse',
      at: '2:10',
      message: 'a character literal holds exactly one byte',
    }),
  );
});
