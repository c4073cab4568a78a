import { expect, test } from 'vitest';
import { main } from '../../src/cli/main.js';
import { ALL_RULES } from '../../src/rules/index.js';
import { BOARDS, directoryWith, dtcheck, hostIn } from './harness.js';

const FILES = {
  ...BOARDS,
  'macros.dts': '/dts-v1/;\n#include <a.h>\n/ { p = <A B C>; };',
  'inc/a.h': '#define A 10',
  'broken.dts': '/dts-v1/;\n/ { a = ; };',
};
const run = (args: string, options = {}) => dtcheck(directoryWith(FILES), args, options);

test.each([
  'tree --format json -I inc -D B=11 -D C macros.dts',
  '-fjson -Iinc -DB=11 -DC tree macros.dts',
  '--include=inc tree macros.dts --define B=11 --define=C -f json',
])('dtcheck %s', async (args) => {
  const { code, stdout } = await run(args);
  expect([code, JSON.parse(stdout)]).toEqual([0, { '/': { p: '0000000a0000000b00000001' } }]);
});

test.each([
  ['tree good.dts', /atmel,flexcom-mode = .*good\.dts:13/],
  ['show good.dts', /flexcom@f8034000[\s\S]*USART/],
  ['rules', /^flexcom\/\*\n {2}flexcom\/child-mode +error\n +\S/m],
  ['explain kernel-w2', /^kernel-w2: [\s\S]*--rule kernel-w2=warning[\s\S]*tree\/duplicate-unit-address +off/],
  ['explain tree/simple-bus', /In\sthe\sset\s`kernel-w1`/],
  ['explain flexcom/child-mode', /^flexcom\/child-mode: [\s\S]*Wrong:[\s\S]*Right:/],
])('dtcheck %s', async (args, pattern) => {
  expect(await run(args)).toEqual({ code: 0, stdout: expect.stringMatching(pattern), stderr: '' });
});

test('tree reads standard input', async () => {
  const { stdout } = await run('tree -f json -', { stdin: '/dts-v1/; / { a; };' });
  expect(JSON.parse(stdout)).toEqual({ '/': { a: '' } });
});

test('rules lists every rule as JSON', async () => {
  const listed = JSON.parse((await run('rules -f json')).stdout);
  expect(listed.map(({ id }) => id)).toEqual(ALL_RULES.map(({ id }) => id).sort());
  expect(Object.keys(listed[0])).toEqual(['id', 'severity', 'summary']);
});

test('rules fits the terminal', async () => {
  const { host, written } = hostIn(directoryWith({}), { isTTY: true, env: { NO_COLOR: '1' } });
  await main(['rules'], { ...host, stdout: Object.assign(host.stdout, { columns: 50 }) });
  expect(Math.max(...written.stdout.split('\n').map((line) => line.length))).toBe(50);
});

test.each([
  ['tree -f json broken.dts', 1, '--> broken.dts:2:'],
  ['show broken.dts', 1, '--> broken.dts:2:'],
  ['tree gone.dts', 2, 'cannot read gone.dts'],
  ['tree', 2, "missing required argument 'file'"],
  ['tree good.dts bad.dts', 2, 'too many arguments'],
  ['tree -f sarif good.dts', 2, '`tree` has no format sarif, only pretty and json'],
  ['show --staged good.dts', 2, '`show` does not take --staged'],
  ['explain flexcom/child-mod', 2, 'did you mean `flexcom/child-mode`?'],
  ['explain kernel-1', 2, 'did you mean `kernel-w1`?'],
  ['explain no-such-thing', 2, '`dtcheck rules` lists them'],
])('dtcheck %s exits %i and prints no result', async (args, code, text) => {
  expect(await run(args)).toEqual({ code, stdout: '', stderr: expect.stringContaining(text) });
});

test.each(['rules', 'tree', 'lsp'])('a directory named %s is checked as `./` and its name', async (name) => {
  const { code, stdout } = await dtcheck(directoryWith({ [`${name}/bad.dts`]: BOARDS['bad.dts'] }), `./${name}`);
  expect([code, stdout]).toEqual([1, expect.stringContaining('checked 1 board: 1 error')]);
});

test.each(['rules', '-- rules'])('`%s` is the command, even beside a directory of that name', async (args) => {
  const { code, stdout } = await dtcheck(directoryWith({ 'rules/bad.dts': BOARDS['bad.dts'] }), args);
  expect([code, stdout]).toEqual([0, expect.stringContaining('flexcom/child-mode')]);
});
