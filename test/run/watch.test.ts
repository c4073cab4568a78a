import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { print } from '../../src/cli/terminal.js';
import { Watcher } from '../../src/files/watcher.js';
import { watchChecks } from '../../src/run/watch.js';
import { BIN, dtcheck, hostIn } from '../cli/harness.js';
import { board, family, SOC, SPI, USART, useUart } from './boards.js';
import { BINDINGS, brief, DTS, fan, fanBinding, linux, ROOT } from './kernel-tree.js';
import { project, repository } from './project.js';

const WRONG_MODE = ['som.dtsi:5 flexcom/child-mode'];
const LONG = { timeout: 60_000, interval: 20 };

/** `settlesOn` waits until the last round has given these findings, or these reasons why it could not run. */
function watch({ root }, paths, options = {}) {
  const stop = new AbortController();
  const rounds = [];
  const given = { cwd: root, config: { near: paths }, ...options };
  const running = (async () => {
    for await (const round of watchChecks(paths, given, stop.signal)) rounds.push(round);
  })();
  onTestFinished(() => {
    stop.abort();
    return running;
  });
  const last = () => {
    const { outcome } = rounds.at(-1);
    return outcome.reasons ?? [...brief(outcome), ...outcome.failures.map(({ message }) => message)];
  };
  const settlesOn = (expected) => vi.waitFor(() => expect(last()).toEqual(expected), LONG);
  const changes = () => rounds.flatMap(({ changed }) => changed).map((path) => relative(root, path));
  return { settlesOn, changes };
}

test('follows a file that an editor saves by renaming, time and again', async () => {
  const made = project(family(USART));
  const { settlesOn, changes } = watch(made, ['a.dts']);
  await settlesOn([]);
  for (const mode of [SPI, USART, SPI]) {
    made.write({ 'b.dts': '', 'notes.txt': '' });
    writeFileSync(made.path('.som.dtsi.new'), family(mode)['som.dtsi']);
    renameSync(made.path('.som.dtsi.new'), made.path('som.dtsi'));
    await settlesOn(mode === SPI ? WRONG_MODE : []);
  }
  expect([...new Set(changes())]).toEqual(['som.dtsi']);
});

test('waits for a missing include, in a directory that is yet to be made, and for the board itself', async () => {
  const made = project({ 'a.dts': board('new/soc.dtsi') });
  const { settlesOn } = watch(made, ['a.dts']);
  await settlesOn(['a.dts:2 syntax/include']);
  made.write({ 'new/soc.dtsi': SOC });
  await settlesOn([]);
  made.write({ 'a.dts': null });
  await settlesOn([expect.stringContaining('no such file')]);
  made.write({ 'a.dts': board('new/soc.dtsi', useUart(SPI)) });
  await settlesOn(['a.dts:6 flexcom/child-mode']);
});

test('takes in a new board of a directory', async () => {
  const made = project({ 'boards/a.dts': board(SOC) });
  const { settlesOn } = watch(made, ['boards']);
  await settlesOn([]);
  made.write({ 'boards/acme/b.dts': board(SOC, useUart(SPI)) });
  await settlesOn(['b.dts:53 flexcom/child-mode']);
});

test('outlives settings that are broken, from the start or later', async () => {
  const made = project({ ...family(SPI), '.dtcheck.yaml': 'rules: [' });
  const { settlesOn } = watch(made, ['a.dts']);
  await settlesOn([expect.stringContaining('.dtcheck.yaml:1')]);
  made.write({ '.dtcheck.yaml': 'rules: { flexcom/child-mode: "off" }' });
  await settlesOn([]);
  made.write({ '.dtcheck.yaml': '\nruls: {}' });
  await settlesOn([expect.stringContaining('.dtcheck.yaml:2')]);
  made.write({ '.dtcheck.yaml': null });
  await settlesOn(WRONG_MODE);
});

test('takes in an edit to a binding', async () => {
  const made = project(linux({ 'a.dts': board(ROOT, fan('fan', 4)) }));
  const { settlesOn } = watch(made, [`${DTS}/a.dts`]);
  await settlesOn([]);
  for (const maximum of [3, 4]) {
    made.write({ [`${BINDINGS}/acme,fan.yaml`]: fanBinding(maximum) });
    await settlesOn(maximum === 3 ? ['a.dts:3 schema/value'] : []);
  }
});

test('takes in an edit to a binding behind a link', async () => {
  const made = project({
    'a.dts': board(ROOT, fan('fan', 4)),
    'kept/fan.yaml': fanBinding(),
    'bindings/fan.yaml': { link: '../kept/fan.yaml' },
  });
  const { settlesOn } = watch(made, ['a.dts'], { schemas: ['bindings'] });
  await settlesOn([]);
  for (const maximum of [3, 4, 3]) {
    made.write({ 'kept/fan.yaml': fanBinding(maximum) });
    await settlesOn(maximum === 3 ? ['a.dts:3 schema/value'] : []);
  }
  made.write({ 'kept/fan.yaml': null });
  await settlesOn([expect.stringContaining('no usable binding')]);
  made.write({ 'kept/fan.yaml': fanBinding(4) });
  await settlesOn([]);
});

test('follows a link to a directory that is made to lead elsewhere', async () => {
  const made = project({ 'a.dts': board('now/soc.dtsi'), 'good/soc.dtsi': SOC, 'bad/soc.dtsi': SOC + useUart(SPI) });
  symlinkSync('good', made.path('now'));
  const { settlesOn } = watch(made, ['a.dts']);
  await settlesOn([]);
  for (const target of ['bad', 'good', 'bad']) {
    symlinkSync(target, made.path('next'));
    renameSync(made.path('next'), made.path('now'));
    await settlesOn(target === 'bad' ? ['soc.dtsi:52 flexcom/child-mode'] : []);
  }
});

test('follows a link to bindings that is made to lead elsewhere', async () => {
  const made = project({
    'a.dts': board(ROOT, fan('fan', 4)),
    '3/fan.yaml': fanBinding(3),
    '4/fan.yaml': fanBinding(4),
  });
  symlinkSync('4', made.path('now'));
  const { settlesOn } = watch(made, ['a.dts'], { schemas: ['now'] });
  await settlesOn([]);
  for (const target of ['3', '4', '3']) {
    symlinkSync(target, made.path('next'));
    renameSync(made.path('next'), made.path('now'));
    await settlesOn(target === '3' ? ['a.dts:3 schema/value'] : []);
  }
});

test('follows a directory that takes the place of one above the boards', async () => {
  const made = project({ 'layer/boards/a.dts': board(SOC) });
  const { settlesOn } = watch(made, ['layer/boards']);
  await settlesOn([]);
  for (const [at, mode] of [SPI, USART, SPI, USART].entries()) {
    made.write({ 'next/boards/a.dts': board(SOC, useUart(mode)) });
    renameSync(made.path('layer'), made.path(`old${at}`));
    renameSync(made.path('next'), made.path('layer'));
    await settlesOn(mode === SPI ? ['a.dts:53 flexcom/child-mode'] : []);
  }
  made.write({ 'layer/boards/b.dts': board(SOC, useUart(SPI)) });
  await settlesOn(['b.dts:53 flexcom/child-mode']);
});

test('watches a replaced directory anew, even before it has been told of the change', async () => {
  const made = project({ 'boards/a.dts': '', 'next/a.dts': '' });
  const watcher = new Watcher(() => true);
  onTestFinished(() => watcher.close());
  const watched = { files: [], trees: [made.path('boards')] };
  await watcher.follow(watched);
  renameSync(made.path('boards'), made.path('old'));
  renameSync(made.path('next'), made.path('boards'));
  expect(await watcher.follow(watched)).toBe(true);
  made.write({ 'boards/b.dts': '' });
  expect(await watcher.changes()).toContain(made.path('boards/b.dts'));
});

test('outlives a switch to a branch that lacks the directory, and back', async () => {
  const made = repository({ keep: '' });
  made.git('switch', '-qc', 'board');
  made.commit({ 'boards/a.dts': board(SOC) });
  const { settlesOn } = watch(made, ['boards/a.dts']);
  await settlesOn([]);
  made.git('switch', '-q', 'main');
  await settlesOn([expect.stringContaining('no such file')]);
  made.git('switch', '-q', 'board');
  await settlesOn([]);
  made.git('switch', '-q', 'main');
  made.git('switch', '-q', 'board');
  made.write({ 'boards/a.dts': board(SOC, useUart(SPI)) });
  await settlesOn(['a.dts:53 flexcom/child-mode']);
});

test('under --since, follows the work tree and the commits', async () => {
  const made = repository(family(USART));
  const { settlesOn } = watch(made, [], { since: 'HEAD' });
  await settlesOn([]);
  made.write(family(SPI));
  await settlesOn(WRONG_MODE);
  made.commit();
  await settlesOn([]);
});

test('under --since, follows the branch that it names, and settings outside the repository', async () => {
  const made = repository(family(USART));
  const outside = project({ 'settings.yaml': 'rules: {}' });
  made.git('branch', 'base');
  made.commit(family(SPI));
  const { settlesOn } = watch(made, [], { since: 'base', config: { file: outside.path('settings.yaml'), near: [] } });
  await settlesOn(WRONG_MODE);
  for (const [branch, expected] of [
    ['HEAD', []],
    ['HEAD~1', WRONG_MODE],
  ]) {
    made.git('branch', '-f', 'base', branch);
    await settlesOn(expected);
  }
  outside.write({ 'settings.yaml': 'rules: { flexcom/child-mode: "off" }' });
  await settlesOn([]);
});

test('the command prints a report for each change', async () => {
  const made = project(family(USART));
  const child = spawn(process.execPath, [BIN, '--watch', '-f', 'gcc', 'a.dts'], { cwd: made.root });
  onTestFinished(() => void child.kill());
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  await vi.waitFor(() => expect(output.stderr).toContain('watching for changes; press Ctrl-C to stop'), LONG);
  made.write(family(SPI));
  await vi.waitFor(() => expect(output.stdout).toMatch(/^som.dtsi:5:\d+: error: .*\[flexcom\/child-mode\]/), LONG);
});

test('the command ends once nobody reads its reports', async () => {
  const made = project(family(SPI));
  const child = spawn(process.execPath, [BIN, '--watch', 'a.dts'], { cwd: made.root });
  onTestFinished(() => void child.kill());
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([2, null]);
});

test('many reports leave one listener on the output', async () => {
  const { host } = hostIn('.');
  for (const text of ['one', 'two']) await print(host, text);
  expect(host.stdout.listenerCount('error')).toBe(1);
});

test.each([
  ['--watch --fix a.dts', "option '--watch' cannot be used with option '--fix'"],
  ['--watch -', '--watch cannot watch standard input'],
  ['--watch tree a.dts', '`tree` does not take --watch'],
  ['--watch --since HEAD', '--since needs a git work tree'],
])('refuses %s', async (args, message) => {
  expect(await dtcheck(project(family(USART)).root, args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
