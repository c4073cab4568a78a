import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { main } from './main.js';

/** Bytecode suits only the Node that made it. */
export const BYTECODE_FILE = `cli.${process.version}-${process.platform}-${process.arch}.bytecode`;

export interface Bundle {
  main: typeof main;
  script: Script;
}

/**
 * Loads `cli.cjs` as `require` would, but with the bytecode that the build has saved beside it: compiling is a
 * good part of a small run. Under another Node, V8 compiles the source as usual.
 */
export function loadBundle(directory: string, require: NodeJS.Require): Bundle {
  const filename = join(directory, 'cli.cjs');
  // The bundle is ASCII, which is read several times faster as Latin-1 than as UTF-8.
  const source = `(function (module, require, __filename) {${readFileSync(filename, 'latin1')}\n})`;
  const script = new Script(source, { filename, cachedData: readBytecode(directory) });
  const module: { exports?: { main: typeof main } } = {};
  script.runInThisContext()(module, require, filename);
  if (!module.exports) throw new Error(`${filename} is not dtcheck's bundle`);
  return { main: module.exports.main, script };
}

function readBytecode(directory: string): Buffer | undefined {
  try {
    return readFileSync(join(directory, BYTECODE_FILE));
  } catch {
    return undefined;
  }
}
