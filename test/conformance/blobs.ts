// Compares the findings of each board of a kernel with those of its DTB, with every rule turned on.
// `--default-rules` leaves off those that are off by default.
// Usage: [DTC=dtc] npx tsx test/conformance/blobs.ts <kernel> [<board>...] [--every N] [-s <bindings>]...
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { walk } from '../../src/files/walk.js';
import { check } from '../../src/index.js';
import { ABOUT_SOURCE } from '../blob.js';
import { kernelBuild } from './kernel-build.js';

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    every: { type: 'string', default: '1' },
    schemas: { type: 'string', short: 's', multiple: true },
    'default-rules': { type: 'boolean' },
  },
});
const { kernel, compile } = kernelBuild(positionals[0]);
const named = positionals.slice(1).map((board) => join(kernel, board));
const all = named.length > 0 ? named : walk(join(kernel, 'arch'), (name) => name.endsWith('.dts')).files;
const boards = [];
const blobs = [];
for (const board of all.filter((_, index) => index % Number(values.every) === 0)) {
  try {
    blobs.push(await compile(board, '.dtb'));
    boards.push(board);
  } catch (error) {
    // An old dtc refuses some boards. Without an exit code, the program could not be started at all.
    if (typeof error.code !== 'number') throw error;
    console.log(`${relative(kernel, board)} is left out, since it does not compile: ${error.stderr.split('\n')[0]}`);
  }
}

/** For each input, its findings. */
async function findingsOf(inputs) {
  const rules = values['default-rules'] ? [] : [{ rule: '*', severity: 'warning' }];
  const { diagnostics, failures } = await check(inputs, { rules, schemas: values.schemas, kernelBindings: false });
  if (failures.length > 0) throw new Error(`${failures[0].file}: ${failures[0].message}`);
  const found = new Map(inputs.map((input) => [relative('', input), []]));
  for (const diagnostic of diagnostics.filter(({ rule }) => !ABOUT_SOURCE.test(rule))) {
    for (const board of diagnostic.boards) found.get(board).push(diagnostic);
  }
  return [...found.values()];
}

function differences(ofSource, ofBlob, describe) {
  const [source, blob] = [ofSource, ofBlob].map((findings) => new Set(findings.map(describe)));
  const only = (a, b, side) => [...a].filter((line) => !b.has(line)).map((line) => `${side} only: ${line}`);
  return [...only(source, blob, 'source'), ...only(blob, source, 'blob')];
}

const [ofSources, ofBlobs] = [await findingsOf(boards), await findingsOf(blobs)];
let same = 0;
let otherNode = 0;
for (const [index, board] of boards.entries()) {
  const sides = [ofSources[index], ofBlobs[index]];
  const byNode = differences(...sides, ({ rule, node, property }) => `${rule} ${node} ${property}`);
  // Of two nodes in conflict the one written last is blamed, and a blob has only the order of the tree to go by.
  const rules = new Set(byNode.map((line) => line.split(' ')[2]));
  const moved = sides.map((findings) => findings.filter(({ rule }) => rules.has(rule)));
  const byMessage = differences(...moved, ({ rule, message }) => `${rule} ${message}`);
  if (byNode.length === 0) same++;
  else if (byMessage.length === 0) otherNode++;
  for (const line of byMessage) console.log(`${relative(kernel, board)}: ${line}`);
}
const total = ofSources.flat().length;
console.log(`${same} of ${boards.length} boards, with ${total} findings, give the same findings as their DTB`);
console.log(`${otherNode} more give the same messages, but blame the other node of a conflict`);
process.exitCode = total > 0 && same + otherNode === boards.length ? 0 : 1;
