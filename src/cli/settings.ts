import { resolve } from 'node:path';
import { TOO_LARGE } from '../run/files/disk.js';
import type { RunOptions, SettingsFile, SourceOptions } from '../run/options.js';
import { LIMITS } from '../source/limits.js';
import { UsageError } from '../source/usage-error.js';
import { type Config, ConfigError } from './config/config.js';
import { findConfig } from './config/find.js';
import type { Flags } from './flags.js';
import type { Host } from './host.js';

export interface Settings {
  options: RunOptions & { cwd: string };
  maxWarnings: number | undefined;
}

/** The flags laid over the config file. */
export async function readSettings(paths: readonly string[], flags: Flags, host: Host): Promise<Settings> {
  const cwd = host.cwd();
  if (paths.includes('')) throw new UsageError('a path is empty');
  const file = flags.config === undefined ? findConfig(paths, cwd) : resolve(cwd, flags.config);
  const config: Config = file === undefined ? {} : await (await import('./config/read.js')).readConfig(file, cwd);
  return {
    options: {
      cwd,
      ...sourceOptions(flags, config, cwd),
      settingsFile: file === undefined ? undefined : settingsFileAt(file, flags, cwd),
      schemas: flagsFirst(cwd, flags.schemas, config.schemas),
      rules: [...(config.rules ?? []), ...(flags.rule ?? [])],
      ignore: config.ignore,
      overlayBases: config.overlayBases,
      globRoot: config.globRoot,
      base: flags.base,
      since: flags.since,
      staged: flags.staged,
      jobs: flags.jobs,
      cache: flags.cache,
      stdin: [...paths, flags.base].includes('-') ? await readInput(host) : undefined,
    },
    maxWarnings: flags.maxWarnings ?? config.maxWarnings,
  };
}

function settingsFileAt(path: string, flags: Flags, cwd: string): SettingsFile {
  const optionsFrom = async (content: Uint8Array): Promise<SourceOptions | undefined> => {
    const { readConfig } = await import('./config/read.js');
    try {
      return sourceOptions(flags, await readConfig(path, cwd, content), cwd);
    } catch (error) {
      if (error instanceof ConfigError) return undefined;
      throw error;
    }
  };
  return { path, optionsFrom };
}

function sourceOptions({ include, define }: Flags, { includePaths, defines }: Config, cwd: string): SourceOptions {
  return { includePaths: flagsFirst(cwd, include, includePaths), defines: mergeDefines(define, defines) };
}

function flagsFirst(cwd: string, given: readonly string[] = [], stored: readonly string[] = []): string[] {
  return [...new Set([...given, ...stored].map((path) => resolve(cwd, path)))];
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
