import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { main } from './main.js';

/** Bytecode suits only the Node that made it. `format` has its own, as a check's is slow to load beside its work. */
export function bytecodeFileFor([command]: readonly string[]): string {
  return `${command === 'format' ? command : 'cli'}.${process.version}-${process.platform}-${process.arch}.bytecode`;
}

export interface Bundle {
  main: typeof main;
  /** The content for the bytecode's file, with all that has been compiled so far. */
  saveBytecode(): Buffer;
}

/**
 * Loads `cli.cjs` with the bytecode that the build has saved beside it: compiling is a good part of a small run.
 * Under another Node, V8 compiles the source as usual.
 */
export function loadBundle(directory: string, require: NodeJS.Require, args: readonly string[]): Bundle {
  const filename = join(directory, 'cli.cjs');
  const bundle = readFileSync(filename);
  const cachedData = readBytecode(join(directory, bytecodeFileFor(args)), bundle);
  // The build keeps it to ASCII, which is quickest to decode in this way.
  const script = new Script(bundle.toString('latin1'), { filename, cachedData });
  const module: { exports?: { main: typeof main } } = {};
  script.runInThisContext()(module, require, filename);
  if (!module.exports) throw new Error(`${filename} is not dtcheck's bundle`);
  return { main: module.exports.main, saveBytecode: () => Buffer.concat([script.createCachedData(), bundle]) };
}

/**
 * V8 compares only the length of the source. So the file ends with a copy of it, and an edited bundle wins. To compare
 * takes less time than to load `node:crypto` for a digest.
 */
function readBytecode(path: string, bundle: Buffer): Buffer | undefined {
  try {
    const saved = readFileSync(path);
    return saved.subarray(-bundle.length).equals(bundle) ? saved.subarray(0, -bundle.length) : undefined;
  } catch {
    return undefined;
  }
}
