import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const CONFIG_NAME = '.dtcheck.yaml';

export interface FoundConfig {
  /** Absolute. */
  file: string | undefined;
  /** Files that are nearer to some of the paths. A run takes one config file, so they have no effect. */
  unused: string[];
}

/** The config file in or above all the paths. Where they have none, or differ, that of the working directory. */
export function findConfig(paths: readonly string[], cwd: string): FoundConfig {
  const known = new Map<string, string | undefined>();
  const nearestTo = (path: string): string | undefined => {
    if (!known.has(path)) {
      const here = join(path, CONFIG_NAME);
      const parent = dirname(path);
      if (existsSync(here)) known.set(path, here);
      else known.set(path, parent === path ? undefined : nearestTo(parent));
    }
    return known.get(path);
  };

  const fallback = nearestTo(cwd);
  const found = [...new Set(paths.map((path) => nearestTo(resolve(cwd, path)) ?? fallback))];
  const file = found.length === 1 ? found[0] : fallback;
  return { file, unused: found.flatMap((other) => (other === undefined || other === file ? [] : other)) };
}
