// Measures the rules of src/rules/tree/cross on a kernel tree, for docs/tree-rules.md.
//
//   npx tsx test/conformance/cross/sample.ts <linux> [--all] [--partial]
//
// For each rule it draws up to 30 distinct findings and looks them up in labels.tsv. It prints those that have no
// label yet, with their source lines, and then a table of counts and shares. It fails if a sampled finding has no
// label, or if a rule that is on by default has fewer than 9 real mistakes in 10.
//
//   --all         print every finding, not only the sampled ones that have no label
//   --partial     also check each .dtsi and .dtso alone, and print what no board is warned about
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { TREE_RULES } from '../../../src/rules/index.js';
import { locate } from '../../../src/source/span.js';
import { CROSS_RULES, causesIn } from '../../helpers.js';
import { filesOf, treeLoader } from '../dtc/boards.js';

const SEED = 'linux-6.12';
const SAMPLE = 30;
const LEAST_SHARE = 0.9;

const { values, positionals } = parseArgs({
  options: { all: { type: 'boolean' }, partial: { type: 'boolean' } },
  allowPositionals: true,
});
if (positionals.length !== 1) throw new Error('usage: sample.ts <linux> [--all] [--partial]');
const linux = resolve(positionals[0]);
const load = treeLoader(linux);

function placeOf(span) {
  const { file, range } = locate(span);
  return { at: `${relative(linux, file)}:${range.line}`, text: range.lineText.trim() };
}

/** A finding that boards share is reported once, under the first of them. */
function distinctFindings(boards) {
  const ours = new Set(CROSS_RULES.map(({ id }) => id));
  const rules = TREE_RULES.filter(({ id, severity }) => ours.has(id) || severity !== 'off');
  const found = new Map();
  for (const board of boards) {
    const tree = load(join(linux, board));
    for (const { rule, node, message, help, span, notes = [] } of tree ? causesIn(tree, rules) : []) {
      if (!ours.has(rule)) continue;
      const place = placeOf(span);
      const key = [rule, place.at, node, message].join('\t');
      const located = notes.map((note) => ({ message: note.message, ...placeOf(note.span) }));
      if (!found.has(key))
        found.set(key, { key, rule, board, node, message, help, ...place, notes: located, boards: [] });
      found.get(key).boards.push(board);
    }
  }
  return [...found.values()];
}

/** Ranked by a hash, so that a finding keeps its rank when others come and go. */
function sampleOf(findings) {
  const rank = ({ key }) => createHash('sha256').update(SEED).update(key).digest().readUIntBE(0, 6);
  return findings.toSorted((a, b) => rank(a) - rank(b)).slice(0, SAMPLE);
}

const labelKey = ({ rule, board, node, at }) => [rule, board, node, at].join('\t');

function readLabels() {
  const rows = readFileSync(new URL('labels.tsv', import.meta.url), 'utf8')
    .trimEnd()
    .split('\n')
    .slice(1);
  return new Map(rows.map((row) => row.split('\t')).map((cells) => [cells.slice(0, 4).join('\t'), cells[4]]));
}

function print(finding) {
  console.log(`${labelKey(finding)}\n  ${finding.message} (${finding.boards.length} boards)\n  > ${finding.text}`);
  for (const { message, at, text } of finding.notes) console.log(`  ${message} at ${at}\n  > ${text}`);
  console.log(`  help: ${finding.help}`);
}

function measure(findings) {
  const labels = readLabels();
  const table = ['| Rule | Default | Findings | Boards | Real mistakes |', '|---|---|--:|--:|--:|'];
  for (const { id, severity } of CROSS_RULES) {
    const all = findings.filter(({ rule }) => rule === id);
    const sample = sampleOf(all);
    const unlabelled = sample.filter((finding) => !labels.has(labelKey(finding)));
    (values.all ? all : unlabelled).forEach(print);
    const real = sample.filter((finding) => labels.get(labelKey(finding)) === 'real').length;
    const boards = new Set(all.flatMap((finding) => finding.boards)).size;
    table.push(
      `| \`${id}\` | ${severity} | ${all.length} | ${boards} | ${all.length ? `${real} of ${sample.length}` : ''} |`,
    );
    if (unlabelled.length > 0 || (severity !== 'off' && real < LEAST_SHARE * sample.length)) process.exitCode = 1;
  }
  console.log(table.join('\n'));
}

function measurePartialTrees(ofBoards) {
  const linesOf = ({ rule, at, notes }) => [at, ...notes.map((note) => note.at)].map((line) => `${rule} ${line}`);
  const known = new Set(ofBoards.flatMap(linesOf));
  const on = new Set(CROSS_RULES.filter(({ severity }) => severity !== 'off').map(({ id }) => id));
  const partials = filesOf(linux, '.dtsi', '.dtso');
  const all = distinctFindings(partials).filter(({ rule }) => on.has(rule));
  const extra = all.filter((finding) => !linesOf(finding).some((line) => known.has(line)));
  extra.forEach(print);
  console.log(`${partials.length} partial trees give ${all.length} warnings, ${extra.length} of them on no board`);
}

const findings = distinctFindings(filesOf(linux, '.dts'));
measure(findings);
if (values.partial) measurePartialTrees(findings);
