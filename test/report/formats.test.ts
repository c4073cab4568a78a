import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatGcc } from '../../src/report/gcc.js';
import { formatGithub } from '../../src/report/github.js';
import { formatJson } from '../../src/report/json.js';
import { createPaint } from '../../src/report/paint.js';
import { formatPretty } from '../../src/report/pretty.js';
import type { Report } from '../../src/report/report.js';
import { formatSarif } from '../../src/report/sarif.js';
import { diagnostic, IN_A_BLOB, report, reportFullOf } from './samples.js';

test('gcc starts every line with a place', () => {
  const shared = diagnostic({ boards: ['a.dts', 'b.dts'] });
  expect(formatGcc(report([shared, { ...IN_A_BLOB, help: null }], { boards: 3 }))).toBe(`\
board.dts:41:2: error: /soc/flexcom@e1824000: the mode selects SPI, but the enabled child is a USART [flexcom/child-mode]
som.dtsi:88:3: note: serial@200 is enabled here
board.dts:41:2: note: use ATMEL_FLEXCOM_MODE_USART
board.dts:41:2: note: boards: a.dts and b.dts
board.dtb: error: /soc/flexcom@e1824000: the mode selects SPI, but the enabled child is a USART [flexcom/child-mode]
board.dtb: note: serial@200 is enabled in this file
`);
  expect(formatGcc(report([]))).toBe('');
});

test('json has the promised keys and no others', () => {
  const { lineText: _text, ...promised } = diagnostic();
  const input = report([diagnostic()], {}, { failures: [{ file: 'gone.dts', message: 'there is no such file' }] });
  expect(JSON.parse(formatJson(input))).toEqual({
    version: 1,
    diagnostics: [promised],
    summary: { ...input.summary, failures: 1 },
    notices: [],
  });
});

describe('github', () => {
  const firstLine = (changes) => formatGithub(report([diagnostic(changes)])).split('\n')[0];

  test('annotates a finding, and keeps notices, failures and the summary', () => {
    const rest = { notices: ['skipped'], failures: [{ file: 'gone.dts', message: 'no such file' }] };
    expect(formatGithub(report([diagnostic()], {}, rest)).split('\n')).toEqual([
      '::error file=board.dts,line=41,endLine=41,col=2,endColumn=27,title=flexcom/child-mode::' +
        'the mode selects SPI, but the enabled child is a USART%0Aat board.dts:41:2%0Anode: /soc/flexcom@e1824000' +
        '%0Anote: serial@200 is enabled at som.dtsi:88:3%0Ahelp: use ATMEL_FLEXCOM_MODE_USART',
      '::error file=gone.dts,title=dtcheck::cannot check gone.dts: no such file',
      '::notice title=dtcheck::skipped',
      'checked 1 board: 1 error',
      '5 nodes with a `compatible`: 3 with a binding, 2 without',
      '1 input could not be checked',
      '',
    ]);
  });

  test.each([
    [{ severity: 'warning', endLine: 43 }, '::warning file=board.dts,line=41,endLine=43,title='],
    [IN_A_BLOB, '::error file=board.dtb,title='],
    [{ file: 'a,line=1::b%0A.dts' }, '::error file=a%2Cline=1%3A%3Ab%250A.dts,line=41,'],
    [{ message: '100%0A\n::error::a' }, '::100%250A\\n::error::a%0A'],
  ])('case %#', (changes, expected) => {
    expect(firstLine(changes)).toContain(expected);
  });
});

describe("users' text stays text", () => {
  const pieces = ['\n', '\r', '\x1b[2J', '\x9b', '\x7f', '\u202e', '\u2028', '\ud800', '::', '##[', '#', '[', ' ', 'a'];
  const texts = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1 });
  const commandsIn = (output: string) => output.match(/^\s*::\w*/gm) ?? [];

  test.each([
    ['pretty', (input: Report) => formatPretty(input, createPaint(false))],
    ['gcc', formatGcc],
    ['json', formatJson],
    ['sarif', (input: Report) => formatSarif(input, [], '1.0.0')],
    ['github', formatGithub],
  ])('in %s', (_, format) => {
    const harmless = format(reportFullOf('a'));
    const holds = (text: string) => {
      const output = format(reportFullOf(text));
      expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e\u2028]|##\[/u);
      expect(output.split('\n')).toHaveLength(harmless.split('\n').length);
      expect(commandsIn(output)).toEqual(commandsIn(harmless));
    };
    fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 200, examples: [[' :']] });
  });
});
