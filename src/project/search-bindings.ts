import { searchedText } from '../files/include-graph.js';
import { Cache, cacheDirectory } from './bindings/cache.js';
import { Stamps } from './bindings/stamps.js';
import type { Project } from './project.js';

/** Those of the bindings that match or cannot be read. They seldom change, so the answer is cached by their stamps. */
export function searchBindings({ files, settings }: Project, paths: readonly string[], pattern: RegExp): string[] {
  const mayMatch = (path: string): boolean => {
    const text = searchedText(path, files.peek(path));
    return text === undefined || pattern.test(text);
  };
  const stamp = settings.cache !== false && paths.length > 0 && new Stamps(paths, files).ofAll();
  if (!stamp) return paths.filter(mayMatch);
  const cache = new Cache(cacheDirectory());
  return JSON.parse(cache.obtain(`search ${stamp} ${pattern}`, () => JSON.stringify(paths.filter(mayMatch))));
}
