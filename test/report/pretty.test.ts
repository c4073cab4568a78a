import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { createPaint } from '../../src/report/paint.js';
import { summaryLines } from '../../src/report/phrases.js';
import { formatPretty } from '../../src/report/pretty.js';
import { diagnostic, IN_A_BLOB, report } from './samples.js';

const pretty = (...args: Parameters<typeof report>) => formatPretty(report(...args), createPaint(false));

test('a finding, a notice and the summary', () => {
  expect(pretty([diagnostic()], {}, { notices: ['no core schemas were found'] })).toBe(`\
error[flexcom/child-mode]: the mode selects SPI, but the enabled child is a USART
  --> board.dts:41:2
   |
41 |     atmel,flexcom-mode = <2>;
   |     ^^^^^^^^^^^^^^^^^^^^^^^^^ /soc/flexcom@e1824000
  note: serial@200 is enabled at som.dtsi:88:3
  help: use ATMEL_FLEXCOM_MODE_USART

note: no core schemas were found
checked 1 board: 1 error
5 nodes with a \`compatible\`: 3 with a binding, 2 without
`);
});

test('a finding in a blob names its node and property', () => {
  expect(pretty([IN_A_BLOB])).toContain(`\
  --> board.dtb
  node: /soc/flexcom@e1824000
  property: atmel,flexcom-mode
  note: serial@200 is enabled in board.dtb
`);
});

test('the margin grows with the line number', () => {
  expect(pretty([diagnostic({ line: 1234, endLine: 1234 })])).toContain('    --> board.dts:1234:2\n     |\n1234 | ');
});

test('colour changes nothing else', () => {
  const coloured = formatPretty(report([diagnostic()]), createPaint(true));
  expect(coloured).toContain('\x1b[31m');
  expect(stripVTControlCharacters(coloured)).toBe(pretty([diagnostic()]));
});

describe('code frames', () => {
  /** The span is marked with « and »; without » it runs on to the next line. */
  function frame(marked: string) {
    const [column, endColumn] = [marked.indexOf('«') + 1, marked.indexOf('»')];
    const place = { column, endColumn, endLine: endColumn < 0 ? 42 : 41, lineText: marked.replace(/[«»]/g, '') };
    const lines = pretty([diagnostic({ ...place, node: null })]).split('\n');
    return lines.slice(3, 5).map((line) => line.slice('41 | '.length));
  }

  test.each([
    ['tabs, to their stops', 'a\t«b\tc»;', 'a   b   c;', '    ^^^^^'],
    ['wide characters', '/*板子*/ «"板"»', '/*板子*/ "板"', '         ^^^^'],
    ['a tab after a wide character', '板\t«a»', '板  a', '    ^'],
    ['combining marks', 'e\u0301 «a»', 'e\u0301 a', '  ^'],
    ['characters beyond 16 bits', '😀 «a»', '😀 a', '   ^'],
    ['control characters', '\x1b «\u202e»', '\\x1b \\u202e', '     ^^^^^^'],
    ['an empty span at the end', 'a = <1>«»', 'a = <1>', '       ^'],
    ['an empty line', '«»', '', '^'],
    ['a span over several lines', '  «a = <1  ', '  a = <1', '  ^^^^^^...'],
    [
      'a long line',
      `${'a'.repeat(1e6)}«b»${'c'.repeat(1e6)}`,
      `...${'a'.repeat(40)}b${'c'.repeat(79)}...`,
      `${' '.repeat(43)}^`,
    ],
    ['the end of a long line', `${'a'.repeat(500)}«b»`, `...${'a'.repeat(119)}b`, `${' '.repeat(122)}^`],
    ['a long span', `«${'a'.repeat(500)}»`, `${'a'.repeat(120)}...`, '^'.repeat(120)],
    ['a cut inside a pair', `«a»${'😀'.repeat(99)}`, `a${'😀'.repeat(59)}...`, '^'],
  ])('%s', (_, marked, text, underline) => {
    expect(frame(marked)).toEqual([text, underline]);
  });
});

test.each([
  [['a.dts'], 1, undefined],
  [['board.dts'], 9, undefined],
  [['a.dts'], 9, '  board: a.dts'],
  [['a.dts', 'b.dts', 'c.dts'], 9, '  boards: a.dts, b.dts and c.dts'],
  [['a.dts', 'b.dts', 'c.dts', 'd.dts'], 9, '  boards: a.dts, b.dts and 2 more'],
])('the boards %j of a run over %i', (boards, total, line) => {
  expect(/^ {2}boards?: .*/m.exec(pretty([diagnostic({ boards })], { boards: total }))?.[0]).toBe(line);
});

test.each([
  [{}, 'checked 1 board: no errors, no warnings'],
  [{ boards: 2, fragments: 1, errors: 1, warnings: 2 }, 'checked 2 boards and 1 partial tree: 1 error and 2 warnings'],
  [{ warnings: 1, heldBack: 2 }, 'checked 1 board: 1 warning; 2 inherited findings held back'],
  [{ suppressed: 1 }, 'checked 1 board: no errors, no warnings; 1 finding silenced by comments'],
  [{ boards: 0 }, 'checked no boards'],
  [{ boards: 0, errors: 1 }, 'checked no boards; 1 error'],
])('the verdict on %j', (summary, verdict) => {
  expect(summaryLines(report([], summary))[0]).toBe(verdict);
});

test('the summary says what was not checked', () => {
  const failures = [{ file: 'gone.dts', message: 'there is no such file' }];
  expect(summaryLines(report([], { errors: 1, unchecked: 1 }, { failures }))).toEqual([
    'checked 1 board: 1 error',
    'errors in the source kept the nodes of 1 input from being checked',
    '1 input could not be checked',
  ]);
});
