import { dirname, join, resolve } from 'node:path';
import { displayPath, isEntrySource } from '../../files/paths.js';
import type { Snapshot } from '../../files/snapshot.js';
import { memoize } from '../../source/collections.js';

const CONFIG_NAME = '.dtcheck.yaml';
const MISSPELT_NAME = '.dtcheck.yml';

/** The config file in or above all the paths. Where they have none, or differ, that of the working directory. */
export function findConfig(paths: readonly string[], cwd: string, files: Snapshot): string | undefined {
  const starts = startsOf(paths, cwd, (path) => isEntrySource(path) && !files.isDirectory(path));
  const found = nearestFiles(CONFIG_NAME, starts, cwd, files);
  return found.length === 1 ? found[0] : nearestFiles(CONFIG_NAME, [cwd], cwd, files)[0];
}

/** Names the files that seem meant for some of the paths, but had no effect. */
export function unusedConfigNotices(
  paths: readonly string[],
  used: string | undefined,
  cwd: string,
  files: Snapshot,
): string[] {
  // The paths include every board that has a finding, so the name has to tell.
  const starts = startsOf(paths, cwd, isEntrySource);
  const notices = (name: string, reason: string): string[] =>
    nearestFiles(name, starts, cwd, files).flatMap((file) =>
      file === undefined || file === used ? [] : `${displayPath(cwd, file)} was not used: ${reason}`,
    );
  return [
    ...notices(CONFIG_NAME, 'a run takes one config file, the one above all its paths; `--config` names another'),
    ...notices(MISSPELT_NAME, `the name must be ${CONFIG_NAME}`),
  ];
}

/** Where the search starts for these paths. That of a board starts at its directory. */
function startsOf(paths: readonly string[], cwd: string, isBoard: (path: string) => boolean): string[] {
  return [...new Set(paths.map((path) => resolve(cwd, path)).map((it) => (isBoard(it) ? dirname(it) : it)))];
}

/** For each absolute path, the nearest file of that name in or above it, or else in or above the working directory. */
function nearestFiles(name: string, paths: readonly string[], cwd: string, files: Snapshot): (string | undefined)[] {
  const nearestTo: (path: string) => string | undefined = memoize((path) => {
    if (files.has(join(path, name))) return join(path, name);
    return dirname(path) === path ? undefined : nearestTo(dirname(path));
  });
  return [...new Set(paths.map((path) => nearestTo(path) ?? nearestTo(cwd)))];
}
