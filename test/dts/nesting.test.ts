import { expect, it } from 'vitest';
import { load, plain } from '../helpers.js';

const nested = (open, inside, close) => (depth) => open.repeat(depth) + inside + close.repeat(depth);
const value = (expression) => (depth) => `/ { p = <${expression(depth)}>; };`;
const EXPRESSION = 'the expression nests more than 256 deep';

it.each([
  ['nodes', (depth) => `/ {${nested('n {', '', '};')(depth - 1)}};`, 'nodes nest more than 256 deep'],
  ['brackets', value(nested('(', '1', ')')), EXPRESSION],
  ['signs', value((depth) => `(${'~'.repeat(depth - 1)}0)`), EXPRESSION],
  ['first choices', value((depth) => `(${nested('1 ? ', '1', ' : 0')(depth - 1)})`), EXPRESSION],
  ['second choices', value((depth) => `(${nested('0 ? 0 : ', '1', '')(depth - 1)})`), EXPRESSION],
  [
    'conditions',
    (depth) => `#if ${nested('(', '1', ')')(depth)}\n#endif\n/ { };`,
    'the condition nests more than 256 deep',
  ],
])('takes %s 256 deep, and no deeper', (_, source, message) => {
  expect(load(source(256)).findings).toEqual([]);
  expect(load(source(257)).findings.map(plain)).toMatchObject([{ rule: 'syntax/limit', line: 1, message }]);
});

it('refuses a constant that is used until the text is too long', () => {
  const source = `#define S "${'s'.repeat(2 ** 20)}"\n/ { p = ${'S, '.repeat(32)}S; };`;
  expect(load(source).findings.map(plain)).toMatchObject([
    {
      rule: 'syntax/limit',
      line: 2,
      text: 'S',
      message: 'with its includes and macros the board has more than 32 MiB of text',
    },
  ]);
});
