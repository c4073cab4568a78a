import { resolve } from 'node:path';
import { realPath } from '../files/disk.js';
import { displayPath } from '../files/paths.js';
import type { Revision } from '../files/revision.js';
import { ALL_RULES } from '../rules/index.js';
import { ConfigError } from '../settings/config.js';
import type { RunOptions, SourceOptions } from '../settings/options.js';
import { configFileOf, readSettings, type Settings } from '../settings/settings.js';
import { isLower, resolveSeverities } from '../settings/severities.js';
import { UnreadableFile } from '../source/reader.js';
import { count, firstFew } from '../source/words.js';

/** The settings before the change; undefined if its config file had mistakes, which the change may be fixing. */
export async function earlierSettings(given: RunOptions, before: Revision): Promise<Settings | undefined> {
  const file = configFileOf(given, before);
  try {
    return await readSettings(file && before.has(file) ? given : { ...given, config: undefined }, before);
  } catch (error) {
    if (error instanceof ConfigError || error instanceof UnreadableFile) return undefined;
    throw error;
  }
}

/**
 * Include paths and macros are part of what a board is, so each side has its own. The other settings say how to
 * judge it, and hold for both: turning a rule on does not make old faults new. Undefined if they are as they were.
 */
export function earlierSourceOptions(earlier: Settings, now: Settings): SourceOptions | undefined {
  const optionsOf = ({
    cwd = '.',
    includePaths = [],
    defines = [],
    kernel,
    uBootConfigs = [],
  }: Settings): SourceOptions => ({
    includePaths: [...new Set(includePaths.map((path) => resolve(cwd, path)))],
    defines,
    kernel: kernel && resolve(cwd, kernel),
    uBootConfigs: [...new Set(uBootConfigs.map((path) => resolve(cwd, path)))],
  });
  return JSON.stringify(optionsOf(earlier)) === JSON.stringify(optionsOf(now)) ? undefined : optionsOf(earlier);
}

/** A change is judged by its own settings, so a reviewer has to be told where it has made them easier to pass. */
export async function weakeningNotices(
  earlier: Settings,
  now: Settings,
  before: Revision,
  after: Revision,
): Promise<string[]> {
  const file = now.configFile ?? earlier.configFile;
  if (file === undefined) return [];
  const cwd = resolve(now.cwd ?? '.');
  const show = (path: string): string => `\`${displayPath(cwd, resolve(cwd, path))}\``;
  const globs = ({ globRoot = cwd }: Settings, all: readonly string[]): string[] =>
    all.map((it) => show(resolve(globRoot, it)));
  const pairs = (it: Settings): string[] =>
    (it.overlayBases ?? []).map(({ overlay, base }) => `${globs(it, [overlay])} on ${show(base)}`);
  const schemas = ({ schemas = [] }: Settings): string[] => schemas.map(show);
  const configs = ({ uBootConfigs = [] }: Settings): string[] => uBootConfigs.map(show);
  // A new link can lead an old glob to other files.
  const ignored = ({ ignore = [], globRoot = cwd }: Settings, files: Revision): string[] =>
    ignore.map((glob) => `\`${displayPath(realPath(cwd), files.realPath(resolve(globRoot, glob)))}\``);
  const ways = [
    ...(await loweredRules(earlier, now)),
    ...phrase('ignores', without(ignored(now, after), ignored(earlier, before))),
    ...phrase('no longer uses the bindings at', without(schemas(earlier), schemas(now))),
    ...(now.kernelBindings === false && earlier.kernelBindings !== false ? ["turns off the kernel's bindings"] : []),
    ...phrase('no longer uses the options of', without(configs(earlier), configs(now))),
    ...phrase('no longer checks', without(pairs(earlier), pairs(now))),
    ...raisedLimit(earlier, now),
  ];
  return ways.map((way) => `the change weakens the settings in ${displayPath(cwd, file)}: it ${way}`);
}

async function loweredRules(earlier: Settings, now: Settings): Promise<string[]> {
  const old = await resolveSeverities(ALL_RULES, earlier.rules ?? []);
  const severities = await resolveSeverities(ALL_RULES, now.rules ?? []);
  const lowered = [...severities].filter(([id, severity]) => isLower(severity, old.get(id) ?? severity));
  const loweredTo = (wanted: string): string[] => lowered.flatMap(([id, it]) => (it === wanted ? `\`${id}\`` : []));
  return [...phrase('turns off', loweredTo('off')), ...phrase('makes only a warning of', loweredTo('warning'))];
}

function raisedLimit({ maxWarnings: old = Infinity }: Settings, { maxWarnings = Infinity }: Settings): string[] {
  if (maxWarnings <= old) return [];
  return [`allows ${maxWarnings === Infinity ? 'any number of warnings' : count(maxWarnings, 'warning')}, not ${old}`];
}

function without(items: readonly string[], others: readonly string[]): string[] {
  return items.filter((item) => !others.includes(item));
}

function phrase(verb: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : [`${verb} ${firstFew(items, 'and')}`];
}
