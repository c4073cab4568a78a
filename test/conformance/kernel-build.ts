import { execFile } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';

export const run = promisify(execFile);

/** Builds the blobs of a kernel tree as its own build does, with cpp and $DTC, in a directory that goes at exit. */
export function kernelBuild(directory) {
  const kernel = realpathSync(directory);
  const output = realpathSync(mkdtempSync(join(tmpdir(), 'dtcheck-blobs-')));
  process.on('exit', () => rmSync(output, { recursive: true }));
  const prefixes = join(kernel, 'scripts/dtc/include-prefixes');

  async function compile(source, extension, flags = []) {
    const blob = join(output, relative(kernel, source).replaceAll('/', '_') + extension);
    const cppFlags = ['-nostdinc', '-undef', '-D__DTS__', '-x', 'assembler-with-cpp', '-I', prefixes];
    await run('cpp', [...cppFlags, '-o', `${blob}.tmp`, source]);
    const dtcFlags = ['-q', '-I', 'dts', '-O', 'dtb', '-i', dirname(source), '-i', prefixes, ...flags];
    await run(process.env.DTC ?? 'dtc', [...dtcFlags, '-o', blob, `${blob}.tmp`]);
    rmSync(`${blob}.tmp`);
    return blob;
  }
  return { kernel, output, compile };
}
