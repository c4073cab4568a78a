// Plants random faults in the boards of a kernel tree, and compares what dtc and the rules that mirror it then add to
// their reports. It also compares the findings on the source with those on dtc's blob.
//   npx tsx test/conformance/dtc/planted.ts <linux> <dtc> [boards] [seed]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { causesIn } from '../../helpers.js';
import { compile, filesOf, treeLoader } from './boards.js';
import { faultsOf } from './faults.js';
import { PLAIN_RULES } from './levels.js';
import { UNEXPLAINED, verdictOn } from './verdicts.js';

const [directory, dtc, boardCount = '100', seed = '1'] = process.argv.slice(2);
if (!dtc) throw new Error('usage: planted.ts <linux> <dtc> [boards] [seed]');
const linux = resolve(directory);
const scratch = mkdtempSync(join(tmpdir(), 'dtcheck-planted-'));
const load = treeLoader(linux);

let state = Number(seed);
function pick(items) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return items[Math.floor((state / 2 ** 32) * items.length)];
}

const figures = new Map();
function tally(what, example) {
  figures.set(what, (figures.get(what) ?? 0) + 1);
  if (example) console.log(`${what}: ${example}`);
}

const keyOf = ({ rule, check, node, property }) => `${rule ?? check} ${node} ${property ?? ''}`.trim();
const brief = (items) => items.slice(0, 4).map(keyOf).join(', ');
function added(items, before) {
  const old = new Set(before.map(keyOf));
  return items.filter((item) => !old.has(keyOf(item)));
}

let planted = 0;
function examine(board, fault) {
  const path = join(scratch, `${planted++}`);
  writeFileSync(`${path}.dts`, `#include "${join(linux, board)}"\n${fault}\n`);
  const warnings = compile(dtc, linux, `${path}.dts`, `${path}.dtb`);
  const [source, blob] = warnings ? [load(`${path}.dts`), load(`${path}.dtb`)] : [];
  return (
    source && blob && { warnings, findings: causesIn(source, PLAIN_RULES), ofBlob: causesIn(blob, PLAIN_RULES), source }
  );
}

function compare(label, before, after) {
  const theirs = added(after.warnings, before.warnings);
  const ours = added(after.findings, before.findings);
  const nodes = new Set(after.findings.map((finding) => finding.node));
  const elsewhere = theirs.filter(({ node }) => !nodes.has(node));
  if (theirs.length === 0) tally('dtc adds no warning');
  else if (elsewhere.length === 0) tally('dtc warns, and each of its nodes has a finding');
  else if (ours.length > 0)
    tally('dtc warns, and the finding is at the cause', `${label}\n  ${brief(elsewhere)}\n  ${brief(ours)}`);
  else tally('dtc warns, and nothing is found', `${label}\n  ${brief(theirs)}`);

  const extra = ours.filter((finding) => verdictOn(finding, after.warnings, after.findings) === UNEXPLAINED);
  if (theirs.length === 0 && extra.length > 0) tally('only dtcheck warns', `${label}\n  ${brief(extra)}`);
  if (theirs.length > 2) tally('dtc adds more than 2 warnings');
  if (ours.length > 2) tally('dtcheck adds more than 2 findings', `${label}\n  ${ours.length}: ${brief(ours)}`);
  const ofBytes = after.findings.filter(({ rule }) => rule !== 'tree/phandle-reference');
  const apart = [...added(ofBytes, after.ofBlob), ...added(after.ofBlob, ofBytes)];
  if (apart.length > 0) tally('the blob gives other findings', `${label}\n  ${brief(apart)}`);
}

try {
  const boards = filesOf(linux, '.dts');
  for (let round = 0; round < Number(boardCount); round++) {
    const board = pick(boards);
    const before = examine(board, '');
    for (const plant of Object.values(before ? faultsOf(before.source, pick) : {})) {
      const fault = plant();
      const after = fault && examine(board, fault);
      if (after) compare(`${board} ${fault.slice(0, 200)}`, before, after);
      else if (fault) tally('dtc rejects the board or aborts');
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
for (const [what, amount] of [...figures].sort()) console.log(`${String(amount).padStart(6)}  ${what}`);
