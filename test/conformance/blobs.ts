// Compares the findings of each board of a kernel with those of its DTB, with every rule turned on.
// Usage: [DTC=dtc] npx tsx test/conformance/blobs.ts <kernel> [--every N] [-s <bindings>]...
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { check } from '../../src/index.js';
import { walk } from '../../src/run/files/walk.js';
import { kernelBuild } from './kernel-build.js';

/** What these rules report is not in a blob. */
const ABOUT_SOURCE = /^(syntax|suppression)\/|delet/;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { every: { type: 'string', default: '1' }, schemas: { type: 'string', short: 's', multiple: true } },
});
const { kernel, compile } = kernelBuild(positionals[0]);
const all = walk(join(kernel, 'arch'), (name) => name.endsWith('.dts')).files;
const boards = all.filter((_, index) => index % Number(values.every) === 0);
const blobs = [];
for (const board of boards) blobs.push(await compile(board, '.dtb'));

/** For each input, its findings as "rule node property". Messages may differ, since a source has labels to name. */
async function findingsOf(inputs) {
  const rules = [{ rule: '*', severity: 'warning' }];
  const { diagnostics, failures } = await check(inputs, { rules, schemas: values.schemas });
  if (failures.length > 0) throw new Error(`${failures[0].file}: ${failures[0].message}`);
  const found = new Map(inputs.map((input) => [relative('', input), new Set()]));
  for (const { rule, node, property, boards } of diagnostics.filter(({ rule }) => !ABOUT_SOURCE.test(rule))) {
    for (const board of boards) found.get(board).add(`${rule} ${node} ${property}`);
  }
  return [...found.values()];
}

const [ofSources, ofBlobs] = [await findingsOf(boards), await findingsOf(blobs)];
let same = 0;
for (const [index, board] of boards.entries()) {
  const only = (a, b, side) => [...a[index]].filter((line) => !b[index].has(line)).map((line) => `${side} ${line}`);
  const lines = [...only(ofSources, ofBlobs, 'source only:'), ...only(ofBlobs, ofSources, 'blob only:')];
  for (const line of lines) console.log(`${relative(kernel, board)}: ${line}`);
  if (lines.length === 0) same++;
}
const total = ofSources.reduce((sum, { size }) => sum + size, 0);
console.log(`${same} of ${boards.length} boards, with ${total} findings, give the same findings as their DTB`);
process.exitCode = total > 0 && same === boards.length ? 0 : 1;
