import { describe, expect, it } from 'vitest';
import { preprocess } from '../helpers.js';

// Each result is what `cpp -P -undef -x assembler-with-cpp` prints.
const output = (source) => preprocess(source).replace(/\s+/g, ' ').trim();

describe('at the end of an expansion', () => {
  const joined = (left, right) => output(`#define ID(x) x\nID(${left})${right}`);

  it.each([
    ...['> >', '> =', '< <', '< %', '< :', '< =', '+ +', '+ =', '- -', '- >', '- =', '/ =', '% :', '% ='],
    ...['& &', '& =', '| |', '| =', ': :', ': >', '. .', '. 1', '= =', '! =', '* =', '^ =', '<< =', '>> ='],
    ...['<= >', '-> *', '1 .', '1 +', '1 -', '1 a', 'a b', 'a 1', "a 'b'", 'a "b"'],
  ])('a space keeps `%s` apart', (pair) => {
    expect(joined(...pair.split(' '))).toBe(pair);
  });

  it.each(['a .', 'a +', 'a -', 'a @', '1 @', '1 ,', '1 "b"', '++ +', '&& &', '|| |', '== =', '>= =', '<= =', '@ 1'])(
    'nothing comes between `%s`',
    (pair) => {
      expect(joined(...pair.split(' '))).toBe(pair.replace(' ', ''));
    },
  );
});

it.each([
  ['a paste that fails keeps the space after `##`', '#define U(a) a ## @1\nU(uart)', 'uart @1'],
  ['a paste that fails drops the space before `##`', '#define U(a) a ##@1\nU(uart)', 'uart@1'],
  ['a paste takes its arguments unexpanded', '#define A 1\n#define P(a, b) a##b a\nP(A, A)', 'AA 1'],
  ['a paste joins only the tokens that meet', '#define P(a, b) a##b\nP(w x, y z)', 'w xy z'],
  ['an empty last argument keeps the comma', '#define V(a, ...) a, ##__VA_ARGS__;\nV(1,) V(1)', '1,; 1;'],
  ['an empty only argument drops the comma', '#define V(...) a, ##__VA_ARGS__;\nV() V(1)', 'a; a,1;'],
  ['a call may have no arguments', '#define F() x\nF() F( ) F', 'x x F'],
  ['a name stays unexpanded in a call that its own macro leaves open', '#define F(x) [x]\n#define A F(A\nA)', '[A]'],
])('%s', (_, source, expected) => {
  expect(output(source)).toBe(expected);
});
