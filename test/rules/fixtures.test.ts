import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runCheck } from '../../src/run/check.js';

const FIXTURES = fileURLToPath(new URL('../../fixtures', import.meta.url));
const boards = readdirSync(FIXTURES, { recursive: true }).filter((name) => name.endsWith('.dts'));

/** A fixture marks each line that must be reported with a comment such as `// error: flexcom/window`. */
function marksIn(board) {
  const lines = readFileSync(join(FIXTURES, board), 'utf8').split(/\r?\n/);
  return lines.flatMap((text, index) => {
    const [, severity, rule] = /\/\/ (error|warning): (\S+)$/.exec(text) ?? [];
    return rule ? { line: index + 1, severity, rule } : [];
  });
}

test.each(boards)('%s gives the findings that it marks, and no others', async (board) => {
  const marks = marksIn(board);
  expect(marks.length > 0).toBe(basename(board).startsWith('bad'));
  const { diagnostics, summary } = await runCheck([board], { cwd: FIXTURES });
  expect(summary).toMatchObject({ boards: 1, unchecked: 0 });
  expect(diagnostics).toMatchObject(marks);
});
