// Compares the rules that mirror dtc, all turned on, with dtc's warnings on every board of a kernel tree.
//   npx tsx test/conformance/dtc/compare.ts <linux> <warnings.tsv or .tsv.xz>
// It prints what differs, then the figures. It exits 1 if a finding has no explanation.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { addTo } from '../../../src/source/collections.js';
import { causesIn, DTC_RULES } from '../../helpers.js';
import { filesOf, treeLoader } from './boards.js';
import { CONFIRMED, UNEXPLAINED, verdictOn } from './verdicts.js';

const [directory, reference] = process.argv.slice(2);
if (!reference) throw new Error('usage: compare.ts <linux> <warnings.tsv>');
const linux = resolve(directory);

const rows = reference.endsWith('.xz')
  ? execFileSync('xz', ['-dc', reference], { maxBuffer: 2 ** 28 })
  : readFileSync(reference);
const warningsOf = new Map();
for (const row of rows.toString().trimEnd().split('\n')) {
  const [board, check, node] = row.split('\t');
  addTo(warningsOf, board, { check, node });
}

const load = treeLoader(linux);
const theirs = new Set();
const missed = new Map();
const ours = new Map();
let boards = 0;
for (const board of filesOf(linux, '.dts')) {
  const tree = load(join(linux, board));
  if (!tree) {
    console.log(`not read: ${board}`);
    continue;
  }
  boards++;
  const warnings = warningsOf.get(board) ?? [];
  const findings = causesIn(tree, DTC_RULES);
  const nodes = new Set(findings.map((finding) => finding.node));
  // What boards share counts once, and agrees only if it does on all of them.
  for (const { check, node } of warnings) {
    theirs.add(`${check} ${node}`);
    if (!nodes.has(node)) missed.set(`${check} ${node}`, board);
  }
  for (const finding of findings) {
    const key = `${finding.rule} ${finding.node}`;
    const verdict = verdictOn(finding, warnings, findings);
    if (!ours.has(key) || ours.get(key).verdict === CONFIRMED || verdict === UNEXPLAINED) {
      ours.set(key, { ...finding, board, verdict });
    }
  }
}

for (const [key, board] of missed) console.log(`missed: ${board} ${key}`);
const groups = new Map();
for (const { rule, node, message, board, verdict } of ours.values()) {
  addTo(groups, verdict === CONFIRMED ? verdict : `${verdict} (${rule})`, node);
  if (verdict !== CONFIRMED) console.log(`extra: ${board} ${rule} ${node}: ${message} [${verdict}]`);
}
console.log(
  `${boards} boards: ${theirs.size - missed.size} of dtc's ${theirs.size} warnings have a finding on their node`,
);
console.log(`of our ${ours.size} findings:`);
for (const [group, nodes] of [...groups].sort()) console.log(`${String(nodes.length).padStart(6)}  ${group}`);
process.exitCode = boards === 0 || [...ours.values()].some(({ verdict }) => verdict === UNEXPLAINED) ? 1 : 0;
