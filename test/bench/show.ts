// Holds the CPU time of each kind of question against that of a check of the same board, and exits 1 if one is higher.
// It asks the smallest board, the largest, and one for each family of pin controllers. kernel.ts runs it too.
// Usage: npm run build && npx tsx test/bench/show.ts <kernel tree> [<seed>]
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { selectedGroups } from '../../src/hardware/pin-states.js';
import { TOPICS } from '../../src/show/tables/index.js';
import { compatiblesOf } from '../../src/tree/values.js';
import { filesOf, treeLoader } from '../conformance/dtc/boards.js';
import { DTCHECK, duration, median, printHeader, printRow, timeWithCpu } from './timing.js';

/** A question is timed once. If that comes this near to the check, the two take turns some more times. */
const NEAR = 0.85;
const RUNS = 5;
const COMPATIBLES = 2;
/** In Linux 6.12, only a child has the first, only a text binding the second, and nothing the third. */
const HARD_TO_FIND = ['qcom,fastrpc-compute-cb', 'jcore,aic2', 'acme,unknown'];

function shuffled(names, seed) {
  const keyed = names.map((name) => `${createHash('sha256').update(`${seed} ${name}`).digest('hex')} ${name}`);
  return keyed.sort().map((it) => it.slice(it.indexOf(' ') + 1));
}

/** The smallest comes first. */
function sampleOf(kernel, load, seed) {
  const boards = filesOf(kernel, '.dts').map((board) => {
    const tree = load(board);
    const families = [...selectedGroups(tree).keys()].flatMap(({ pins }) => pins.map(({ family }) => family));
    return {
      board,
      size: tree.nodes.reduce((sum, node) => sum + node.properties.size, 0),
      families: new Set(families),
    };
  });
  const bySize = boards.toSorted((a, b) => a.size - b.size).map(({ board }) => board);
  const ofFamilies = [...new Set(boards.flatMap(({ families }) => [...families]))].map((family) => {
    const having = boards.flatMap(({ board, families }) => (families.has(family) ? board : []));
    return shuffled(having, seed)[0];
  });
  return [...new Set([bySize[0], bySize.at(-1), ...ofFamilies])];
}

function questionsOn(board, tree, seed, more) {
  const devices = tree.nodes.filter((node) => node.enabled && compatiblesOf(node).length > 0);
  const paths = devices.map(({ path }) => path);
  const compatibles = shuffled([...new Set(devices.flatMap(compatiblesOf))], seed).slice(0, COMPATIBLES);
  const topics = [...TOPICS.keys()];
  return [
    ...[...topics.map((it) => [it]), topics, shuffled(paths, seed).slice(0, 1)].map((words) => [
      'show',
      board,
      ...words,
    ]),
    ...[...compatibles, ...more].map((it) => ['explain', it]),
  ];
}

export function questions(kernel, seed = '1') {
  const cache = mkdtempSync(resolve(tmpdir(), 'dtcheck-bench-'));
  process.on('exit', () => rmSync(cache, { recursive: true }));
  // Certificates slow the start of Node, which would draw each ratio towards 1.
  const options = { cwd: kernel, env: { ...process.env, XDG_CACHE_HOME: cache, NODE_EXTRA_CA_CERTS: undefined } };
  const cpu = (args, codes) => timeWithCpu(['node', DTCHECK, ...args], { ...options, codes }).cpu;
  // `explain` exits 2 for a string that nothing documents.
  const ask = (args) => cpu(args, args[0] === 'explain' ? [0, 2] : [0]);
  // A macro that is new to each check keeps it from finding its result in the cache.
  let checks = 0;
  const check = (board) => cpu([`-DROUND=${checks++}`, board], [0, 1]);
  const loader = treeLoader(kernel);
  const load = (board) => loader(resolve(kernel, board));

  printHeader('Board', 'Its slowest question', 'CPU time', 'A check', 'Ratio');
  const ratios = sampleOf(kernel, load, seed).map((board, index) => {
    // The first one compiles the board's bindings.
    const usual = Math.min(check(board), check(board), check(board));
    const timed = questionsOn(board, load(board), seed, index === 0 ? HARD_TO_FIND : []).map((args) => {
      const first = [ask(args), usual];
      const turns = first[0] < NEAR * usual ? [first] : Array.from({ length: RUNS }, () => [ask(args), check(board)]);
      const [ours, theirs] = [0, 1].map((side) => median(turns.map((turn) => turn[side])));
      return { words: args.filter((it) => it !== board).join(' '), ours, theirs, ratio: ours / theirs };
    });
    const [{ words, ours, theirs, ratio }] = timed.sort((a, b) => b.ratio - a.ratio);
    printRow(basename(board), `\`${words}\``, duration(ours), duration(theirs), ratio.toFixed(2));
    return ratio;
  });
  const worst = Math.max(...ratios);
  console.log(`\nThe worst ratio on ${ratios.length} boards is ${worst.toFixed(2)}, and the target is 1.`);
  if (worst > 1) process.exitCode = 1;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (!process.argv[2]) throw new Error(`the usage is at the top of ${process.argv[1]}`);
  questions(resolve(process.argv[2]), process.argv[3]);
}
