#!/usr/bin/env node
import { loadBundle } from './load-bundle.js';

// This becomes dist/dtcheck.cjs, where CommonJS provides these two.
const { main } = loadBundle(__dirname, require);

// The process is left to end by itself: `process.exit` would cut off output that a pipe has not yet taken.
main(process.argv.slice(2), process).then((code) => {
  process.exitCode = code;
});
