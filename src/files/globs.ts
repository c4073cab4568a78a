import { dirname, isAbsolute, join } from 'node:path';
import { regExpOf } from '../schema/dialect/patterns.js';
import { realPath } from './disk.js';
import { displayPath, isWithin } from './paths.js';

export type PathTest = (path: string) => boolean;

/** Whether a file, or a directory that it is in, matches one of the globs, which start at `root`. */
export async function globMatcher(globs: readonly string[], root: string): Promise<PathTest> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import('picomatch');
  const tests = globs.map((glob): PathTest => {
    // The part before the first wildcard is a plain path, which may be absolute, lead upwards or hold links.
    const { base, glob: rest } = picomatch.scan(glob.replace(/(?<=.)\/+$/, ''), { unescape: true });
    const start = isAbsolute(base) ? base : join(root, base);
    const top = realPath(start);
    if (rest === '') return (path) => isWithin(path, top) || path === start;
    const matches = linearMatcher(picomatch.makeRe(rest, { dot: true }));
    return (path) => {
      for (let at = path; at !== top && isWithin(at, top); at = dirname(at)) {
        if (matches(displayPath(top, at)) || displayPath(top, at) === rest) return true;
      }
      return false;
    };
  });
  return (path) => tests.some((test) => test(path));
}

/** These only keep a wildcard from matching `.`, `..` or nothing at all, and RE2 has no lookahead. */
const GUARDS = /\(\?=\.\)|\(\?!(\(\?:\^\|\\\/\))?\\\.(\{1,2\}\(\?:\\\/\|\$\))?\)/g;

/** For what picomatch has made of a glob. With a dozen stars it could otherwise take hours on one name. */
export function linearMatcher({ source }: RegExp): (text: string) => boolean {
  const pattern = regExpOf(source.replace(GUARDS, ''));
  return (text) => pattern.test(text);
}
