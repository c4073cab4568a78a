import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { setFlagsFromString } from 'node:v8';
import { EXIT } from '../cli/host.js';
import { type Bundle, bytecodeFileFor, loadBundle } from '../cli/load-bundle.js';

type Runs = [string[], ...string[][]];

const CHECK = ['--config', 'src/build/warm-up.yaml', '--jobs=1', 'fixtures', 'src/build/warm-up.dts'];
const SHOW = ['--config', 'src/build/warm-up.yaml', 'show', 'src/build/warm-up.dts', '/'];
const BINDINGS = ['--schemas=schemas/core', '--schemas=src/build/warm-up-binding.yaml'];

export async function writeBytecode(): Promise<void> {
  const cache = mkdtempSync(join(tmpdir(), 'dtcheck-build-'));
  process.env.XDG_CACHE_HOME = cache;
  try {
    await saveAfter([['format', '--check', 'src/build/warm-up.dts']]);
    // Every run loads all the bytecode, and few index bindings. So a bundle that is not saved fills the cache.
    await bundleAfter([[...BINDINGS, '-DEARLIER', ...CHECK]]);
    // The third finds its results in the cache.
    await saveAfter([CHECK, [...BINDINGS, ...CHECK], [...BINDINGS, ...CHECK], [...BINDINGS, ...SHOW]]);
  } finally {
    rmSync(cache, { recursive: true });
  }
}

/** V8 compiles a function when it is first called, so the bundle works on the fixtures before its bytecode is saved. */
async function saveAfter(runs: Runs): Promise<void> {
  // V8 would record which functions got machine code, and each run would then compile those at their first call.
  setFlagsFromString('--no-sparkplug');
  const bundle = await bundleAfter(runs);
  setFlagsFromString('--sparkplug');
  writeFileSync(resolve('dist', bytecodeFileFor(runs[0])), bundle.saveBytecode());
}

async function bundleAfter(runs: Runs): Promise<Bundle> {
  const bundle = loadBundle(resolve('dist'), createRequire(resolve('dist/cli.cjs')), runs[0]);
  const silent = new Writable({ write: (_chunk, _encoding, done) => done() });
  const stderr = new PassThrough();
  const host = { stdin: Readable.from([]), stdout: silent, stderr, env: {}, cwd: process.cwd };
  for (const args of runs) {
    if ((await bundle.main(args, host)) === EXIT.notChecked)
      throw new Error(`\`dtcheck ${args.join(' ')}\` fails: ${stderr.read()}`);
  }
  return bundle;
}
