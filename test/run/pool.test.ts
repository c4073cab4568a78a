import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { Pool } from '../../src/run/pool.js';
import { project } from './project.js';

const WORKER = `
const { parentPort, threadId } = require('node:worker_threads');
parentPort.on('message', (unit) => {
  if (unit.entry === 'throws') throw new Error('a bug');
  if (unit.entry === 'exits') process.exit(7);
  parentPort.postMessage([JSON.stringify({ kind: 'board', threadId })]);
});
parentPort.postMessage('ready');
`;

function poolOf(source) {
  const script = pathToFileURL(project({ 'worker.cjs': source }).path('worker.cjs'));
  const opened = new Pool({ script, threads: 2, setup: {}, checkHere: () => ['{"kind":"here"}'] });
  onTestFinished(() => opened.close());
  return opened;
}

async function pool(entries, source = WORKER, opened = poolOf(source)) {
  const outcomes = new Map();
  await opened.check(
    entries.map((entry) => ({ entry, overlays: [] })),
    ({ entry }, outcome) => {
      expect(outcomes.has(entry)).toBe(false);
      outcomes.set(entry, JSON.parse(outcome[0]));
    },
  );
  return entries.map((entry) => outcomes.get(entry));
}

test('later work goes to the same threads', async () => {
  const opened = poolOf(WORKER);
  const first = await pool(['a', 'b'], WORKER, opened);
  expect(await pool(['c', 'd'], WORKER, opened)).toEqual(first);
});

test('each unit is checked once, and neighbours stay on one thread', async () => {
  const outcomes = await pool(Array.from({ length: 500 }, (_, index) => `board ${index}`));
  const switches = outcomes.filter(({ threadId }, index) => index > 0 && threadId !== outcomes[index - 1].threadId);
  // Each theft halves a run, so 500 units allow nine of them.
  expect(switches.length).toBeLessThan(20);
});

test('a thread that dies costs only the unit that it had', async () => {
  const outcomes = await pool(['a', 'throws', 'b', 'c', 'exits', 'd']);
  expect(outcomes.map(({ kind }) => kind)).toEqual(['board', 'failed', 'board', 'board', 'failed', 'board']);
  expect(outcomes[1]).toMatchObject({ file: 'throws', message: 'the thread that checked it died: a bug' });
  expect(outcomes[4].message).toContain('exited with code 7');
});

test('the work is done here if no thread starts', async () => {
  expect(await pool(['a', 'b', 'c'], 'throw new Error()')).toEqual(Array(3).fill({ kind: 'here' }));
});
