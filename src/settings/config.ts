import type { CheckOptions } from './options.js';

/** What a config file sets. Paths are absolute, and globs start at `globRoot`. */
export interface Config
  extends Pick<
    CheckOptions,
    | 'includePaths'
    | 'kernel'
    | 'kernelBindings'
    | 'uBootConfigs'
    | 'defines'
    | 'schemas'
    | 'rules'
    | 'ignore'
    | 'overlayBases'
    | 'globRoot'
  > {
  maxWarnings?: number;
}

export class ConfigError extends Error {
  /** Each problem is one line that starts with its place. */
  constructor(readonly problems: readonly string[]) {
    super(problems.join('\n'));
  }
}
