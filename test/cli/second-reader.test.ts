import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { directoryWith, PACKAGE_ROOT } from './harness.js';

const BINDINGS = 1500;

const binding = (n) => `$id: http://devicetree.org/schemas/acme,part${n}.yaml#
properties:
  compatible: { const: 'acme,part${n}' }
required: ${n === BINDINGS - 1 ? 'label' : '[label]'}
`;

/** Counts the summaries that arrive, and holds the main thread back until the other has sent some. */
const SPY = `const threads = require('node:worker_threads');
const receive = threads.receiveMessageOnPort;
let received = 0;
const deadline = Date.now() + Number(process.env.PATIENCE);
threads.receiveMessageOnPort = (port) => {
  let next = receive(port);
  while (!next && received < 10 && Date.now() < deadline) next = receive(port);
  if (next) received++;
  return next;
};
if (threads.isMainThread) process.on('exit', () => console.error('helped:', received > 0));`;

const FILES = {
  ...Object.fromEntries(Array.from({ length: BINDINGS }, (_, n) => [`b/${10_000 + n}.yaml`, binding(n)])),
  'a.dts': `/dts-v1/;\n/ { first { compatible = "acme,part0"; }; last { compatible = "acme,part${BINDINGS - 2}"; }; };\n`,
  'spy.cjs': SPY,
};

function run(jobs, root = PACKAGE_ROOT, patience = 30_000) {
  const args = [
    '-r',
    './spy.cjs',
    join(root, 'dist/dtcheck.cjs'),
    '-j',
    jobs,
    '--no-cache',
    '-f',
    'gcc',
    '-s',
    'b',
    'a.dts',
  ];
  const env = { ...process.env, PATIENCE: `${patience}`, NODE_PATH: join(PACKAGE_ROOT, 'node_modules') };
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: directoryWith(FILES), env, encoding: 'utf8' });
  return { stdout: stdout.replace(/^.*schemas\/core.*\n/gm, ''), helped: /helped: (\w+)/.exec(stderr)?.[1] };
}

test('a second thread reads some of many bindings, and the findings are those of one thread', () => {
  const alone = run('1');
  expect(alone.helped).toBe('false');
  expect(alone.stdout).toMatch(/\/first: .*`label`.*\/last: .*`label`.*b\/11499.yaml:4:1: .*list of names/s);
  expect(run('2')).toEqual({ ...alone, helped: 'true' });
});

test('if that thread cannot start, the findings are the same', () => {
  const copy = directoryWith({});
  for (const part of ['dist', 'schemas']) cpSync(join(PACKAGE_ROOT, part), join(copy, part), { recursive: true });
  rmSync(join(copy, 'dist/summarizer.cjs'));
  expect(run('2', copy, 0)).toEqual(run('1'));
});
