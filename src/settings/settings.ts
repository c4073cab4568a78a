import { resolve } from 'node:path';
import type { Config } from './config.js';
import { ConfigError } from './config.js';
import { findConfig } from './config-file/find.js';
import type { RunOptions, SettingsFile, SourceOptions } from './options.js';

/** What a front end has been told, which goes before the config file. Paths start at the working directory. */
export interface Given extends Pick<Config, 'includePaths' | 'defines' | 'schemas' | 'rules' | 'maxWarnings'> {
  /** In place of the nearest `.dtcheck.yaml`. */
  configFile?: string | undefined;
}

export interface Settings {
  options: RunOptions & { cwd: string };
  maxWarnings: number | undefined;
}

/** The settings for checking these paths. Throws `ConfigError` if the config file has mistakes. */
export async function readSettings(paths: readonly string[], cwd: string, given: Given = {}): Promise<Settings> {
  const file = given.configFile === undefined ? findConfig(paths, cwd) : resolve(cwd, given.configFile);
  const config = file === undefined ? {} : await configIn(file, cwd);
  return {
    options: {
      cwd,
      ...sourceOptions(given, config, cwd),
      settingsFile: file === undefined ? undefined : settingsFileAt(file, given, cwd),
      schemas: givenFirst(cwd, given.schemas, config.schemas),
      rules: [...(config.rules ?? []), ...(given.rules ?? [])],
      ignore: config.ignore,
      overlayBases: config.overlayBases,
      globRoot: config.globRoot,
    },
    maxWarnings: given.maxWarnings ?? config.maxWarnings,
  };
}

/** Only a run that has a config file loads the YAML parser. */
async function configIn(path: string, cwd: string, content?: Uint8Array): Promise<Config> {
  return (await import('./config-file/read.js')).readConfig(path, cwd, content);
}

function settingsFileAt(path: string, given: Given, cwd: string): SettingsFile {
  const optionsFrom = async (content: Uint8Array): Promise<SourceOptions | undefined> => {
    try {
      return sourceOptions(given, await configIn(path, cwd, content), cwd);
    } catch (error) {
      if (error instanceof ConfigError) return undefined;
      throw error;
    }
  };
  return { path, optionsFrom };
}

function sourceOptions(given: Given, config: Config, cwd: string): SourceOptions {
  return {
    includePaths: givenFirst(cwd, given.includePaths, config.includePaths),
    defines: mergeDefines(given.defines, config.defines),
  };
}

function givenFirst(cwd: string, given: readonly string[] = [], stored: readonly string[] = []): string[] {
  return [...new Set([...given, ...stored].map((path) => resolve(cwd, path)))];
}

function mergeDefines(given: readonly string[] = [], stored: readonly string[] = []): string[] {
  const nameOf = (define: string): string => define.replace(/[=(].*/, '');
  const names = new Set(given.map(nameOf));
  return [...stored.filter((define) => !names.has(nameOf(define))), ...given];
}
