import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { main } from './main.js';

/** Bytecode suits only the Node that made it. */
export const BYTECODE_FILE = `cli.${process.version}-${process.platform}-${process.arch}.bytecode`;

export interface Bundle {
  main: typeof main;
  /** The content for `BYTECODE_FILE`, with all that has been compiled so far. */
  saveBytecode(): Buffer;
}

/**
 * Loads `cli.cjs` with the bytecode that the build has saved beside it: compiling is a good part of a small run.
 * Under another Node, V8 compiles the source as usual.
 */
export function loadBundle(directory: string, require: NodeJS.Require): Bundle {
  const filename = join(directory, 'cli.cjs');
  const bundle = readFileSync(filename);
  const digest = createHash('sha256').update(bundle).digest();
  const script = new Script(bundle.toString(), { filename, cachedData: readBytecode(directory, digest) });
  const module: { exports?: { main: typeof main } } = {};
  script.runInThisContext()(module, require, filename);
  if (!module.exports) throw new Error(`${filename} is not dtcheck's bundle`);
  return { main: module.exports.main, saveBytecode: () => Buffer.concat([digest, script.createCachedData()]) };
}

/** V8 compares only the length of the source. So the file starts with its digest, and an edited bundle wins. */
function readBytecode(directory: string, digest: Buffer): Buffer | undefined {
  try {
    const saved = readFileSync(join(directory, BYTECODE_FILE));
    return saved.subarray(0, digest.length).equals(digest) ? saved.subarray(digest.length) : undefined;
  } catch {
    return undefined;
  }
}
