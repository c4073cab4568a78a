import { describe, expect, test } from 'vitest';
import { dtcheck } from '../cli/harness.js';
import { board, overlay } from '../run/boards.js';
import { repository } from '../run/project.js';

const BOARD = board(
  `/ { model = "A"; compatible = "acme,a"; #address-cells = <1>; #size-cells = <1>; bus: bus { }; };\n`,
);
const FILES = {
  '.dtcheck.yaml': 'overlay-bases:\n  o: a.dts\n  o/lcd.dtso: o/cape.dtso\n',
  'a.dts': BOARD,
  'o/cape.dtso': overlay('&bus { port: port { }; };\n'),
  'o/lcd.dtso': overlay('&port { status = "okey"; };\n'),
  'o/pl.dtsi': overlay('&bus { fpga { }; };\n'),
  'o/part.dtsi': overlay('&bus { rate = <RATE>; };\n'),
  'o/whole.dtso': '#define RATE 1\n#include "part.dtsi"\n',
};

describe.each(['--since HEAD', '--staged'])('%s', (flag) => {
  function afterChange(edits) {
    const made = repository(FILES);
    made.stage(edits);
    return dtcheck(made.root, `-f json ${flag}`);
  }

  test.each([
    ['passes an innocent change under a stack', { 'o/cape.dtso': `\n${FILES['o/cape.dtso']}` }, [], 2],
    [
      'finds the label that a later overlay loses',
      { 'o/cape.dtso': overlay('&bus { port { }; };') },
      ['o/lcd.dtso:3 the base has no label `port`'],
      2,
    ],
    [
      'checks a .dtsi that is an overlay on its base',
      { 'o/pl.dtsi': overlay('&buss { };') },
      ['o/pl.dtsi:3 the base has no label `buss`'],
      1,
    ],
    ['checks one that is included only there', { 'o/part.dtsi': `\n${FILES['o/part.dtsi']}` }, [], 1],
    ['takes a change of the board to every overlay', { 'a.dts': `\n${BOARD}` }, [], 5],
  ])('%s', async (_, edits, expected, boards) => {
    const { diagnostics, summary } = JSON.parse((await afterChange(edits)).stdout);
    const errors = diagnostics.filter(({ rule }) => rule !== 'tree/unknown-status' || expected.length === 0);
    expect(errors.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual(expected);
    expect(summary).toMatchObject({ boards, fragments: 0 });
  });

  test('refuses a change that makes a cycle', async () => {
    const { code, stderr } = await afterChange({
      '.dtcheck.yaml': `${FILES['.dtcheck.yaml']}  o/cape.dtso: o/lcd.dtso\n`,
    });
    expect([code, stderr]).toEqual([2, expect.stringContaining('the bases of overlays form a cycle')]);
  });
});
