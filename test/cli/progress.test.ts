import { expect, test } from 'vitest';
import { startProgress } from '../../src/cli/progress.js';
import { hostIn } from './harness.js';

function shownAt(times: number[], options) {
  const { host, written } = hostIn('.', options);
  let now = 0;
  const progress = startProgress(host, () => now);
  times.forEach((time, index) => {
    now = time;
    progress.update(index + 1, 8);
  });
  progress.clear();
  return written.stderr;
}

test('a long run on a terminal shows a line, at intervals, and takes it away', () => {
  expect(shownAt([100, 600, 610, 800], { isTTY: true })).toBe(
    '\r\x1b[Kchecking: 2 of 8 (25%)\r\x1b[Kchecking: 4 of 8 (50%)\r\x1b[K',
  );
});

test.each([
  ['a short run', [100, 400], { isTTY: true }],
  ['a pipe', [600, 800], {}],
  ['a dumb terminal', [600, 800], { isTTY: true, env: { TERM: 'dumb' } }],
])('%s shows nothing', (_, times, options) => {
  expect(shownAt(times, options)).toBe('');
});
