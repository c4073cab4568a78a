import { resolve } from 'node:path';
import { TOO_LARGE } from '../run/files/disk.js';
import { displayPath } from '../run/files/paths.js';
import type { CheckOptions } from '../run/options.js';
import { LIMITS } from '../source/limits.js';
import { UsageError } from '../source/usage-error.js';
import type { Config } from './config/config.js';
import { findConfig } from './config/find.js';
import type { Flags } from './flags.js';
import type { Host } from './host.js';

export interface Settings {
  options: CheckOptions & { cwd: string };
  maxWarnings: number | undefined;
  notices: string[];
}

/** The flags laid over the config file. */
export async function readSettings(paths: readonly string[], flags: Flags, host: Host): Promise<Settings> {
  const cwd = host.cwd();
  if (paths.includes('')) throw new UsageError('a path is empty');
  const { file, unused } =
    flags.config === undefined ? findConfig(paths, cwd) : { file: resolve(cwd, flags.config), unused: [] };
  const config: Config = file === undefined ? {} : await (await import('./config/read.js')).readConfig(file, cwd);
  const flagsFirst = (given: readonly string[] = [], stored: readonly string[] = []): string[] => [
    ...new Set([...given, ...stored].map((path) => resolve(cwd, path))),
  ];
  return {
    options: {
      cwd,
      includePaths: flagsFirst(flags.include, config.includePaths),
      defines: mergeDefines(flags.define, config.defines),
      schemas: flagsFirst(flags.schemas, config.schemas),
      rules: [...(config.rules ?? []), ...(flags.rule ?? [])],
      ignore: config.ignore,
      overlayBases: config.overlayBases,
      globRoot: config.globRoot,
      base: flags.base,
      since: flags.since,
      staged: flags.staged,
      jobs: flags.jobs,
      cache: flags.cache,
      stdin: paths.includes('-') ? await readInput(host) : undefined,
    },
    maxWarnings: flags.maxWarnings ?? config.maxWarnings,
    notices: unused.map(
      (other) => `${displayPath(cwd, other)} was not used: a run takes one config file, and not all paths are under it`,
    ),
  };
}

function mergeDefines(given: readonly string[] = [], stored: readonly string[] = []): string[] {
  const nameOf = (define: string): string => define.replace(/[=(].*/, '');
  const names = new Set(given.map(nameOf));
  return [...stored.filter((define) => !names.has(nameOf(define))), ...given];
}

async function readInput(host: Host): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of host.stdin) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw new UsageError(`cannot read standard input: ${TOO_LARGE}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
