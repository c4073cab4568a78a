import { dirname } from 'node:path';
import { realPath } from '../../files/disk.js';
import type { PathTest } from '../../files/globs.js';
import { isWithin } from '../../files/paths.js';
import { memoize } from '../../source/collections.js';
import type { Prepared } from '../prepare.js';

/**
 * Tells the files that a fix may edit, by their real paths: those that were named, lie under a named directory or are
 * part of the change. Any other may be read by boards that this run has not checked.
 */
export function editableFiles(paths: readonly string[], { context, change }: Prepared): PathTest {
  const { workspace, ignored } = context;
  let named: Set<string> | undefined;
  return memoize((file) => {
    if (ignored(file) || (change && !isWithin(file, change.after.root))) return false;
    named ??= new Set(paths.map((path) => workspace.resolve(path)).flatMap((path) => [path, realPath(path)]));
    return change?.edited.has(file) === true || isAtOrUnder(file, named);
  });
}

function isAtOrUnder(path: string, tops: ReadonlySet<string>): boolean {
  return tops.has(path) || (dirname(path) !== path && isAtOrUnder(dirname(path), tops));
}
