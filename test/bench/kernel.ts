// Times whole dtcheck processes beside their baselines, and exits 1 if one misses its target.
// Usage: npm run bench -- <kernel tree> [--core <dt-schema's schemas>] [--quick]
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchCompare } from './compare.js';
import { COMPILE, compileAll } from './compile.js';
import { benchFormatOfAll, benchFormatOfOne } from './format.js';
import { buildRelease } from './release.js';
import { repositoryOf } from './repository.js';
import { questions } from './show.js';
import { DTCHECK, duration, isInstalled, median, printHeader, printRow, time, timeWithMemory } from './timing.js';
import { startWatching } from './watch.js';

const options = { core: { type: 'string' }, quick: { type: 'boolean' } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length !== 1) {
  console.error("usage: npm run bench -- <kernel tree> [--core <dt-schema's schemas>] [--quick]");
  process.exit(2);
}

const kernel = resolve(positionals[0]);
const scratch = mkdtempSync(join(tmpdir(), 'dtcheck-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
const cache = join(scratch, 'cache');
const blob = join(scratch, 'board.dtb');
const { cwd, git, edit } = repositoryOf(kernel, join(scratch, 'repository'));
// Where it is set, it slows the start of Node, which would flatter each ratio to the release.
delete process.env.NODE_EXTRA_CA_CERTS;
const inKernel = { cwd, env: { ...process.env, XDG_CACHE_HOME: cache, BLOB: blob } };
const release = buildRelease(join(scratch, 'release'));

const BINDINGS = 'Documentation/devicetree/bindings';
const CORE = values.core ? ['-s', resolve(values.core)] : [];
// The release applies the kernel's bindings only if they are named.
const COMMON = ['-j', '2', '-s', BINDINGS, ...CORE];
const BUILT_IN = '--no-kernel-bindings';
const MOST_MEGABYTES = 700;
const files = readdirSync(join(kernel, 'arch'), { recursive: true }).map((name) => `arch/${name}`);
const boards = files.filter((name) => /^arch\/[^/]+\/boot\/dts\/.*\.dts$/.test(name)).sort();
const SMALL = fileNamed('at91-sama5d2_xplained.dts');
const LARGE = fileNamed('sm8650-qrd.dts');

function fileNamed(name) {
  const file = files.find((path) => path.endsWith(`/${name}`));
  if (!file) throw new Error(`${kernel} has no ${name}`);
  return file;
}

function report(work, [release, ours], target) {
  const ratio = ours / release;
  if (ratio > target) process.exitCode = 1;
  const verdict = `${target ?? ''}${ratio > target ? ', missed' : ''}`;
  printRow(work, duration(ours), `the release, ${duration(release)}`, ratio.toFixed(2), verdict);
}

/** Each program has a cache of its own. */
const cacheOf = (program) => join(cache, program === DTCHECK ? 'ours' : 'release');
const optionsOf = (program) => ({ cwd, env: { ...process.env, XDG_CACHE_HOME: cacheOf(program) }, codes: [0, 1] });
const run = (program, args) => time(['node', program, ...COMMON, ...args], optionsOf(program));
const emptyCaches = () => rmSync(cache, { recursive: true, force: true });
const mediansOf = (rounds) => rounds[0].map((_, side) => median(rounds.map((round) => round[side])));

/** The release and today's code take turns, so that a change in the machine's speed meets both. */
function inTurn(args, runs, before) {
  const round = () => {
    before();
    return [release, DTCHECK].map((program) => run(program, args));
  };
  return mediansOf(Array.from({ length: runs + 1 }, round).slice(1));
}

/** For what the release cannot do. */
function reportAlone(work, args, runs, before) {
  const round = () => {
    before();
    return time(['node', DTCHECK, '-j', '2', ...args], optionsOf(DTCHECK));
  };
  printRow(work, duration(median(Array.from({ length: runs }, round))), '', '', '');
}

async function editedBoard(board) {
  const name = `\`${basename(board, '.dts')}\``;
  report(
    `${name}, just edited`,
    inTurn([board], 51, () => edit(board)),
    1.1,
  );
  const watching = await startWatching([...COMMON, board], optionsOf(DTCHECK));
  const rounds = [];
  while (rounds.length < 21) {
    const ours = await watching.timeOf(() => edit(board));
    rounds.push([run(release, [board]), ours]);
  }
  watching.stop();
  report('The same under `--watch`', mediansOf(rounds), 0.35);
}

function otherEdits() {
  const soc = fileNamed('sm8650.dtsi');
  report(
    '`arm64/qcom` after an edit to `sm8650.dtsi`',
    inTurn([dirname(soc)], 3, () => edit(soc)),
    0.2,
  );
  const stage = () => {
    git('reset', '--hard');
    edit(fileNamed('sama5d2.dtsi'));
    git('add', '-u');
  };
  report('`--staged` after an edit to `sama5d2.dtsi`', inTurn(['--staged'], 7, stage));
  reportAlone('The small board, edited, with the built-in bindings', [BUILT_IN, SMALL], 21, () => edit(SMALL));
  const binding = `${BINDINGS}/spi/atmel,at91rm9200-spi.yaml`;
  reportAlone('One binding, just edited', [...CORE, binding], 7, () => edit(binding));
  git('reset', '--hard');
}

/** The median times, and the highest peak. */
function summaryOf(runs) {
  const [seconds, cpu, megabytes] = ['seconds', 'cpu', 'megabytes'].map((key) => runs.map((it) => it[key]));
  return { seconds: median(seconds), cpu: median(cpu), megabytes: Math.max(...megabytes) };
}

function allBoards() {
  const measure = (program) => timeWithMemory([...COMMON, ...boards], optionsOf(program), [], program);
  const rounds = [1, 2, 3].map(() => {
    emptyCaches();
    return [1, 2].map(() => [release, DTCHECK].map(measure));
  });
  const [first, again] = [0, 1].map((pass) => [0, 1].map((side) => summaryOf(rounds.map((it) => it[pass][side]))));
  const secondsOf = (pair) => pair.map(({ seconds }) => seconds);
  report(`All ${boards.length} boards, empty cache`, secondsOf(first), 1);
  report('All boards again', secondsOf(again), 0.08);
  reportAlone('All bindings with their examples', [...CORE, BINDINGS], 1, () =>
    edit(`${BINDINGS}/trivial-devices.yaml`),
  );
  const compiling = compileAll(kernel, boards, 2);
  benchFormatOfAll(kernel, compiling.seconds);

  printHeader('All boards, two jobs', 'Clock', 'CPU time', 'Peak memory');
  const rows = { '`cpp \\| dtc`': compiling, 'dtcheck, empty cache': first[1], 'dtcheck again': again[1] };
  for (const [work, { seconds, cpu, megabytes }] of Object.entries(rows)) {
    printRow(work, duration(seconds), duration(cpu), megabytes ? `${Math.round(megabytes)} MB` : '');
    if (megabytes > MOST_MEGABYTES) process.exitCode = 1;
  }
}

function dtValidate() {
  const schema = join(scratch, 'schema.json');
  printHeader('dt-validate as installed', 'Time');
  try {
    printRow('`dt-mk-schema`', duration(time(['dt-mk-schema', '-j', '-o', schema, BINDINGS], inKernel)));
    for (const board of [SMALL, LARGE]) {
      time(['sh', '-c', COMPILE, 'sh', board], inKernel);
      printRow(board.split('/').at(-1), duration(time(['dt-validate', '-m', '-s', schema, blob], inKernel)));
    }
  } catch (error) {
    printRow('It cannot check this kernel', error.message.trim().split('\n').at(-1));
  }
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
printHeader('Work', 'dtcheck', 'Baseline', 'Ratio', 'Target');
report('The small board, empty cache', inTurn([SMALL], 3, emptyCaches));
await editedBoard(SMALL);
await editedBoard(LARGE);
otherEdits();
benchCompare(kernel);
benchFormatOfOne(kernel);
if (!values.quick) allBoards();
questions(kernel);
if (!values.quick && isInstalled('dt-validate')) dtValidate();
