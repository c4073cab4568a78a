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

// The process is left to end by itself: `process.exit` would cut off output that a pipe has not yet taken.
main(process.argv.slice(2), process).then((code) => {
  process.exitCode = code;
});
