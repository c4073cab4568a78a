import { expect, it } from 'vitest';
import { load, plain } from '../helpers.js';

const lines = (amount, line) => Array.from({ length: amount }, (_, index) => line(index)).join('\n');
const EXPANSION = 'macros expand to more than 16 MiB';

it.each([
  [
    'an include cycle',
    '#include "board.dts"',
    '`board.dts` includes itself, directly or through other files, without end',
  ],
  [
    'a cycle of /include/',
    '/include/ "board.dts"',
    '`board.dts` includes itself, directly or through other files, without end',
  ],
  ['a doubling macro', `${lines(40, (n) => `#define M${n} M${n + 1} M${n + 1}`)}\nM0`, EXPANSION],
  ['a doubling argument', `#define D(x) x x\n${'D('.repeat(40)}1${')'.repeat(40)}`, EXPANSION],
  ['a doubling paste', `#define P(x) x##x\n#define D(x) P(x)\n${'D('.repeat(40)}a${')'.repeat(40)}`, EXPANSION],
  ['a doubling quote', `#define Q(x) #x\n#define D(x) Q(x)\n${'D('.repeat(40)}a${')'.repeat(40)}`, EXPANSION],
  ['a long chain of macros', `${lines(300, (n) => `#define M${n} M${n + 1}`)}\nM0`, 'macros nest more than 256 deep'],
  ['deep calls', `#define F(x) x\n${'F('.repeat(300)}${')'.repeat(300)}`, 'macros nest more than 256 deep'],
  ['too many nodes', `/ {${'n{};'.repeat(200_000)}};`, 'the board has more than 200000 nodes'],
  [
    'too many cells',
    `/ { p = <${'1 '.repeat(1e6)}>; };`,
    'the board has more than 1000000 nodes, properties and values',
  ],
  ['too many words', 'a '.repeat(2e6), 'the board reads more than 2000000 words and directives'],
  ['a long path', `/ { ${'n'.repeat(4096)} { }; };`, 'the path of this node is longer than 4096 bytes'],
  [
    'many long paths',
    `/ { p = ${'&l, '.repeat(9000)}&l; l: ${'n'.repeat(4000)} { }; };`,
    'references expand to more than 32 MiB of paths',
  ],
  ['one label on many nodes', `/ { ${lines(101, (n) => `l: n${n} { };`)} };`, 'more than 100 nodes have the label `l`'],
  [
    'deleting a large node over and over',
    `/ { n { ${lines(3000, (n) => `c${n} { };`)} }; };\n${'/ { /delete-node/ n; n { }; };'.repeat(3000)}`,
    'the board deletes more than 4000000 nodes and properties',
  ],
  ['deep nodes', `/ {${'n {'.repeat(100_000)}`, 'nodes nest more than 256 deep'],
  ['deep brackets', `/ { p = <${'('.repeat(100_000)}`, 'the expression nests more than 256 deep'],
  ['deep signs', `/ { p = <(${'-'.repeat(100_000)}`, 'the expression nests more than 256 deep'],
  ['deep choices', `/ { p = <(${'1 ? 1 : '.repeat(100_000)}`, 'the expression nests more than 256 deep'],
  ['a deep condition', `#if ${'('.repeat(100_000)}\n#endif`, 'the condition nests more than 256 deep'],
  [
    'nodes nested through labels',
    `/ { l0: n { }; };\n${lines(300, (n) => `&l${n} { l${n + 1}: n { }; };`)}`,
    'nodes nest more than 256 deep',
  ],
])('refuses %s', (_, source, message) => {
  const { findings } = load(`/dts-v1/;\n${source}`);
  expect(findings.map(plain)).toMatchObject([{ rule: 'syntax/limit', file: 'board.dts', message }]);
});

it('refuses includes that double', () => {
  const files = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [`${n}.h`, `#include "${n + 1}.h"\n`.repeat(2)]),
  );
  const { findings } = load('#include "0.h"', { ...files, '40.h': '' });
  expect(findings).toMatchObject([{ rule: 'syntax/limit', message: 'the board reads more than 50000 files' }]);
});

it.each([
  ['of syntax', `/ {\n${'= 1;\n'.repeat(500)}};`],
  ['of directives', '#error x\n'.repeat(500)],
  ['of includes', '/include/ "none"\n'.repeat(500)],
  ['of references', `/ { };\n${lines(500, (n) => `&l${n} { };`)}`],
  ['of references in values', `/ {\n${lines(500, (n) => `p${n} = <&l${n}>;`)}};`],
  ['of unknown macros', `/ {\n${lines(500, (n) => `p = <M${n}>;`)}};`],
])('stops after 100 errors %s', (_, source) => {
  const { findings } = load(source);
  expect(findings).toHaveLength(101);
  expect(findings[100]).toMatchObject({ rule: 'syntax/limit', message: 'stopped after 100 errors' });
});
