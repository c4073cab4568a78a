#!/usr/bin/env node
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

const LATER_TIERS = '--invocation-count-for-maglev=5000 --invocation-count-for-turbofan=30000';

/** By the V8 of Node 20, 22 and 24. Any other is left alone, as it would complain of a flag that it does not know. */
const OPTIMISE_LATER: Record<string, { usual: string; inSmallRun: string }> = {
  '11.3': { usual: '--interrupt-budget=250000', inSmallRun: '--interrupt-budget=600000' },
  '12.4': { usual: LATER_TIERS, inSmallRun: LATER_TIERS },
  '13.6': { usual: LATER_TIERS, inSmallRun: LATER_TIERS },
};

const optimiseLater = OPTIMISE_LATER[process.versions.v8.split('.', 2).join('.')];

/** The flags only move thresholds. They are set after the bundle is loaded, since V8 refuses bytecode saved under others. */
function setFlags(flags: string): void {
  if (optimiseLater) require('node:v8').setFlagsFromString(flags);
}

// Little of the code is very hot, so the optimiser costs more than it saves unless it starts later and inlines less.
setFlags(`${optimiseLater?.usual} --max-inlined-bytecode-size=100 --max-inlined-bytecode-size-cumulative=250`);
setFlags('--no-turbo-loop-peeling');

// Most of the patterns in bindings are tried on a few names only, which is not worth machine code.
setFlags('--regexp-tier-up-ticks=200');

// The first trees survive a collection, so V8 would allocate all later ones where only a full collection frees them.
setFlags('--no-allocation-site-pretenuring');

/** A few boards are done before optimised code or a larger young generation pays off, and their trees do live long. */
function onSmallRun(): void {
  setFlags(`${optimiseLater?.inSmallRun} --semi-space-growth-factor=1 --allocation-site-pretenuring`);
}

// The process is left to end by itself: `process.exit` would cut off output that a pipe has not yet taken.
main(args, Object.assign(process, { onSmallRun })).then((code) => {
  process.exitCode = code;
});
