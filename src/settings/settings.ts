import { resolve } from 'node:path';
import { Snapshot } from '../files/snapshot.js';
import { findConfig } from './config-file/find.js';
import type { RunOptions } from './options.js';

/** The options with the config file merged in. */
export interface Settings extends RunOptions {
  /** The config file that was used. */
  configFile?: string | undefined;
}

/** What was given goes before the config file that `files` have. Throws `ConfigError` if that has mistakes. */
export async function readSettings(given: RunOptions, files = new Snapshot()): Promise<Settings> {
  const cwd = resolve(given.cwd ?? '.');
  const configFile = configFileOf(given, files);
  // Only a run that has a config file loads the YAML parser.
  const config = configFile && (await (await import('./config-file/read.js')).readConfig(configFile, cwd, files));
  if (!config) return given;
  return {
    ...given,
    ...config,
    configFile,
    includePaths: givenFirst(cwd, given.includePaths, config.includePaths),
    kernel: given.kernel ?? config.kernel,
    kernelBindings: given.kernelBindings ?? config.kernelBindings,
    uBootConfigs: givenFirst(cwd, given.uBootConfigs, config.uBootConfigs),
    defines: mergeDefines(given.defines, config.defines),
    schemas: givenFirst(cwd, given.schemas, config.schemas),
    rules: [...(config.rules ?? []), ...(given.rules ?? [])],
    maxWarnings: given.maxWarnings ?? config.maxWarnings,
  };
}

export function configFileOf({ config, cwd = '.' }: RunOptions, files: Snapshot): string | undefined {
  if (config?.file !== undefined) return resolve(cwd, config.file);
  return config && findConfig(config.near, resolve(cwd), files);
}

function givenFirst(cwd: string, given: readonly string[] = [], stored: readonly string[] = []): string[] {
  return [...new Set([...given, ...stored].map((path) => resolve(cwd, path)))];
}

function mergeDefines(given: readonly string[] = [], stored: readonly string[] = []): string[] {
  const nameOf = (define: string): string => define.replace(/[=(].*/, '');
  const names = new Set(given.map(nameOf));
  return [...stored.filter((define) => !names.has(nameOf(define))), ...given];
}
