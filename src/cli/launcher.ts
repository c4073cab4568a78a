#!/usr/bin/env node
import type { Workload } from '../settings/options.js';
import { EXIT } from './host.js';
import { loadBundle } from './load-bundle.js';

// npm only warns about `engines`, and some distributions still ship an older Node.
if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`dtcheck: error: Node 20 or later is needed, and this is Node ${process.versions.node}`);
  process.exit(EXIT.notChecked);
}

const args = process.argv.slice(2);
// This file becomes dist/dtcheck.cjs, where CommonJS provides these two.
const { main } = loadBundle(__dirname, require, args);

// Once a flag is set, V8 refuses Node's own bytecode too. So the modules that a check needs later are loaded now.
if (args[0] !== 'format') for (const name of ['crypto', 'module', 'os', 'tty']) require(`node:${name}`);

const LATER_TIERS = '--invocation-count-for-maglev=5000 --invocation-count-for-turbofan=30000';

/** The optimiser runs beside the program, so it may start soon only while a core is idle and the run is long enough. */
const BUDGETS: Record<Workload, number> = { small: 600_000, 'one thread': 40_000, threads: 250_000 };

/** By the V8 of Node 20, 22 and 24. Any other is left alone, as it would complain of a flag that it does not know. */
const WHEN_TO_OPTIMISE: Record<string, (workload: Workload) => string> = {
  '11.3': (workload) => `--interrupt-budget=${BUDGETS[workload]}`,
  '12.4': () => LATER_TIERS,
  '13.6': () => LATER_TIERS,
};

const whenToOptimise = WHEN_TO_OPTIMISE[process.versions.v8.split('.', 2).join('.')];

/** No flag changes a result. They are set after the bundle is loaded, since V8 refuses bytecode saved under others. */
function setFlags(flags: string): void {
  if (whenToOptimise) require('node:v8').setFlagsFromString(flags);
}

// Little of the code is very hot, so the optimiser costs more than it saves unless it starts later and inlines less.
setFlags('--max-inlined-bytecode-size=100 --max-inlined-bytecode-size-cumulative=250 --no-turbo-loop-peeling');
// Its budget is the middle one, which serves until the work is known.
onWorkload('threads');

// Most of the patterns in bindings are tried on a few names only, which is not worth machine code or tuned bytecode.
setFlags('--regexp-tier-up-ticks=200 --no-regexp-peephole-optimization');

// Ajv's code is loaded only to be run, so to put off compiling it is to parse it twice.
setFlags('--no-lazy-eval');

// The first trees survive a collection, so V8 would allocate all later ones where only a full collection frees them.
setFlags('--no-allocation-site-pretenuring');

function onWorkload(workload: Workload): void {
  setFlags(`${whenToOptimise?.(workload)}`);
  // A few boards are done before a larger young generation pays off, and their trees do live long.
  if (workload === 'small') setFlags('--semi-space-growth-factor=1 --allocation-site-pretenuring');
}

// The process is left to end by itself: `process.exit` would cut off output that a pipe has not yet taken.
main(args, Object.assign(process, { onWorkload })).then((code) => {
  process.exitCode = code;
});
