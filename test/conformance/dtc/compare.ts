// Compares the rules that mirror dtc with dtc's warnings on the boards of a kernel tree. Give it the options that
// reference.ts had.
//   npx tsx test/conformance/dtc/compare.ts <linux> <warnings.tsv or .tsv.xz> [-W 1|2|12] [--every <n>]
// It prints what differs, then the figures. It exits 1 if a finding has no explanation.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runRules } from '../../../src/rules/run-rules.js';
import { addTo } from '../../../src/source/collections.js';
import { treeLoader } from './boards.js';
import { readArguments, rulesAt } from './levels.js';
import { CONFIRMED, mirrors, UNEXPLAINED, verdictOn } from './verdicts.js';

const { positionals, level, boardsOf } = readArguments();
const [directory, reference] = positionals;
if (!reference) throw new Error('usage: compare.ts <linux> <warnings.tsv> [-W 1|2|12] [--every <n>]');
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
const rules = await rulesAt(level);
const theirs = new Set();
const missed = new Map();
const indirect = new Map();
const ours = new Map();
let boards = 0;
for (const board of boardsOf(linux)) {
  const tree = load(join(linux, board));
  if (!tree) {
    console.log(`not read: ${board}`);
    continue;
  }
  boards++;
  const warnings = warningsOf.get(board) ?? [];
  const byCause = runRules(tree, rules);
  const findings = byCause.map(([cause]) => cause);
  const nodes = new Set(findings.map((finding) => finding.node));
  // What boards share counts once, and agrees only if it does on all of them.
  for (const { check, node } of warnings) {
    theirs.add(`${check} ${node}`);
    if (!nodes.has(node)) missed.set(`${check} ${node}`, board);
    // The node has a finding, but that must not pass for agreement if it is about something else.
    else if (!findings.some((finding) => mirrors(finding, { check, node }))) {
      const cause = byCause.find((group) => group.some((finding) => mirrors(finding, { check, node })))?.[0];
      indirect.set(`${check} ${node}`, `${board} [${cause ? `folded into ${cause.rule}` : 'another rule only'}]`);
    }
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
for (const [key, where] of indirect) console.log(`indirect: ${key} in ${where}`);
const groups = new Map();
for (const { rule, node, message, board, verdict } of ours.values()) {
  addTo(groups, verdict === CONFIRMED ? verdict : `${verdict} (${rule})`, node);
  if (verdict !== CONFIRMED) console.log(`extra: ${board} ${rule} ${node}: ${message} [${verdict}]`);
}
console.log(
  `${boards} boards: ${theirs.size - missed.size} of dtc's ${theirs.size} warnings have a finding on their node`,
);
console.log(`${[...indirect.keys()].filter((key) => !missed.has(key)).length} of those are of another rule`);
console.log(`of our ${ours.size} findings:`);
for (const [group, nodes] of [...groups].sort()) console.log(`${String(nodes.length).padStart(6)}  ${group}`);
process.exitCode = boards === 0 || [...ours.values()].some(({ verdict }) => verdict === UNEXPLAINED) ? 1 : 0;
