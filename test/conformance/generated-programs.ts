// Compares dtcheck with cpp and dtc on generated programs, and prints the first on which they differ.
// Usage: [DTC=<dtc 1.8 or later>] tsx test/conformance/generated-programs.ts [runs] [seed]
import { spawnSync } from 'node:child_process';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { LimitExceeded } from '../../src/dts/faults.js';
import { compileTree } from '../../src/tree/load.js';
import { macroProgram, treeProgram } from '../fuzz/programs.js';
import { bytesOfTree, inMemory, preprocess } from '../helpers.js';

const [numRuns = 1000, seed = 1] = process.argv.slice(2).map(Number);

/** The peer's output; undefined if it rejects the input. */
function run(command, args, input) {
  const { status, stdout, error } = spawnSync(command, args, { input, maxBuffer: 2 ** 28 });
  // A peer that rejects the input may not read all of it.
  if (error && error.code !== 'EPIPE') throw error;
  return status === 0 ? stdout : undefined;
}

function compile(name, content) {
  const { tree } = compileTree(`/src/${name}`, inMemory({ [name]: content }));
  return tree && bytesOfTree(tree);
}

/** One space or many is the same to dtc, but a space or none is not. */
function evenSpaces(text) {
  return text?.replace(/"(?:[^"\\\n]|\\.)*"|(?:\s|\/\*.*?\*\/)+/g, (it) => (it.startsWith('"') ? it : ' ')).trim();
}

/** Now and then nested macros multiply past our limit, which cpp does not have. Such a program is drawn again. */
function withinLimits(read) {
  try {
    return read();
  } catch (error) {
    fc.pre(!(error instanceof LimitExceeded));
    throw error;
  }
}

function compare(title, programs, theirs, ours) {
  let accepted = 0;
  const agrees = (source) => {
    const actual = withinLimits(() => ours(source));
    const expected = theirs(source);
    if (expected !== undefined) accepted++;
    if (isDeepStrictEqual(expected, actual)) return;
    throw new Error(`${source}\n${title}: ${JSON.stringify(expected)}\nours: ${JSON.stringify(actual)}`);
  };
  const { failed, errorInstance } = fc.check(fc.property(programs, agrees), { numRuns, seed, endOnFailure: true });
  console.log(failed ? errorInstance.message : `${title}: the same on ${numRuns} programs, ${accepted} of them valid`);
  if (failed) process.exitCode = 1;
}

const CPP_FLAGS = ['-P', '-nostdinc', '-undef', '-D__DTS__', '-x', 'assembler-with-cpp', '-'];
compare(
  'cpp',
  macroProgram,
  (source) => evenSpaces(run('cpp', CPP_FLAGS, source)?.toString()),
  (source) => evenSpaces(preprocess(source)),
);
compare(
  'dtc',
  treeProgram,
  (source) => {
    const blob = run(process.env.DTC ?? 'dtc', ['-q', '-I', 'dts', '-O', 'dtb'], source);
    return blob && compile('board.dtb', blob);
  },
  (source) => compile('board.dts', source),
);
