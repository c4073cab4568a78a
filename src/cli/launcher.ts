#!/usr/bin/env node
import { EXIT } from './host.js';
import { loadBundle } from './load-bundle.js';

// npm only warns about `engines`, and some distributions still ship an older Node.
if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`dtcheck: error: Node 20 or later is needed, and this is Node ${process.versions.node}`);
  process.exit(EXIT.notChecked);
}

// This file becomes dist/dtcheck.cjs, where CommonJS provides these two.
const { main } = loadBundle(__dirname, require);

/**
 * A few boards are done before optimised code or a larger young generation pays off, and both need fresh memory,
 * which is slow to come by. The flags are those of Node 20's V8; later ones would complain. They are set late, since
 * V8 refuses bytecode that was saved under other flags, Node's own included.
 */
function tuneForSmallRun(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  require('node:v8').setFlagsFromString('--interrupt-budget=1000000 --semi-space-growth-factor=1');
}

// The process is left to end by itself: `process.exit` would cut off output that a pipe has not yet taken.
main(process.argv.slice(2), Object.assign(process, { onSmallRun: tuneForSmallRun })).then((code) => {
  process.exitCode = code;
});
