import { expect, test } from 'vitest';
import { board, directoryWith, dtcheck } from './harness.js';

const INCLUDING = '/dts-v1/;\n#include "som.dtsi"\n';
const moduleWith = (mode) => board(mode).replace('/dts-v1/;', '');

test('standard input finds the includes and the config file of its name, and is reported under it', async () => {
  const root = directoryWith({
    'dts/som.dtsi': moduleWith(1),
    'dts/.dtcheck.yaml': 'rules: { flexcom/child-mode: warning }',
  });
  const stdin = `${INCLUDING}&flx { atmel,flexcom-mode = <2>; };`;
  const { code, stdout } = await dtcheck(root, '-f gcc --stdin-name dts/new.dts -', { stdin });
  expect(code).toBe(0);
  expect(stdout).toMatch(/^dts\/new\.dts:3:8: warning: .* the mode selects SPI.*\[flexcom\/child-mode\]/);
});

test('as a .dtsi, it takes the place of the saved file in the boards that include it', async () => {
  const root = directoryWith({ 'a.dts': INCLUDING, 'som.dtsi': moduleWith(1) });
  const { stdout } = await dtcheck(root, '-f json --stdin-name som.dtsi -', { stdin: moduleWith(2) });
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    { rule: 'flexcom/child-mode', file: 'som.dtsi', line: 13, boards: ['a.dts'] },
  ]);
});

test('as an overlay, it is applied to its base', async () => {
  const root = directoryWith({ 'a.dts': board(1), '.dtcheck.yaml': 'overlay-bases: { "*.dtso": a.dts }' });
  const stdin = '/dts-v1/;\n/plugin/;\n&flx { atmel,flexcom-mode = <2>; };';
  const { stdout } = await dtcheck(root, '-f json --stdin-name cape.dtso -', { stdin });
  expect(JSON.parse(stdout).diagnostics).toMatchObject([{ rule: 'flexcom/child-mode', file: 'cape.dtso', line: 3 }]);
});

test.each([
  ['--stdin-name a.dts a.dts', '--stdin-name names the file that `-` stands for, but `-` is not among the paths'],
  ['--stdin-name dts -', 'standard input cannot stand for dts, which is a directory'],
])('refuses %s', async (args, message) => {
  const result = await dtcheck(directoryWith({ 'a.dts': board(1), 'dts/b.dts': board(1) }), args);
  expect(result).toEqual({ code: 2, stdout: '', stderr: `dtcheck: error: ${message}\n` });
});
