#!/usr/bin/env node
import { main } from './main.js';

// The process is left to end by itself: `process.exit` would cut off output that a pipe has not yet taken.
main(process.argv.slice(2), process).then((code) => {
  process.exitCode = code;
});
