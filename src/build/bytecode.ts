import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { EXIT } from '../cli/host.js';
import { BYTECODE_FILE, loadBundle } from '../cli/load-bundle.js';

/** V8 compiles a function when it is first called, so the bundle checks the fixtures before its bytecode is saved. */
export async function writeBytecode(): Promise<void> {
  const directory = resolve('dist');
  const { main, saveBytecode } = loadBundle(directory, createRequire(join(directory, 'cli.cjs')));
  const stdout = new Writable({ write: (_chunk, _encoding, done) => done() });
  const host = { stdin: Readable.from([]), stdout, stderr: process.stderr, env: {}, cwd: process.cwd };
  const args = ['--config', 'src/build/warm-up.yaml', '--jobs=1', '--no-cache', 'fixtures', 'src/build/warm-up.dts'];
  for (const bindings of [[], ['--schemas=schemas/core', '--schemas=src/build/warm-up-binding.yaml']]) {
    const code = await main([...bindings, ...args], host);
    if (code === EXIT.notChecked) throw new Error('the bundle cannot check the fixtures');
  }
  writeFileSync(join(directory, BYTECODE_FILE), saveBytecode());
}
