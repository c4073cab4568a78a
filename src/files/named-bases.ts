import { isAbsolute, relative, resolve } from 'node:path';
import { UsageError } from '../source/usage-error.js';
import { firstFew } from '../source/words.js';
import { globMatcher, type PathTest } from './globs.js';
import type { OverlayBase } from './read-options.js';
import type { Snapshot } from './snapshot.js';
import type { Workspace } from './workspace.js';

/** An entry of `overlay-bases`, with the file that it names. */
export interface ConfiguredBase {
  glob: string;
  matches: PathTest;
  base: string;
}

export async function configuredBaseOf(
  { overlay: glob, base: name }: OverlayBase,
  workspace: Workspace,
  files: Snapshot,
): Promise<ConfiguredBase> {
  const base = baseNamed(name, workspace.globRoot, workspace, files);
  const matches = await globMatcher([glob], workspace.globRoot);
  // A glob may take in the overlay that it gives as the base of the others.
  const isOwnBase = workspace.resolve(resolve(workspace.globRoot, glob)) === base;
  return { glob, base, matches: (file) => matches(file) && (file !== base || isOwnBase) };
}

/** A base that is not where its path says may be one of the kernel's boards, by its name from `start` on. */
export function baseNamed(base: string, start: string, workspace: Workspace, files: Snapshot): string {
  const path = workspace.resolve(base);
  if (!workspace.kernel || base === '-' || files.has(path)) return path;
  const name = isAbsolute(base) ? relative(start, path) : base;
  const [board = path, ...others] = workspace.kernel.boardsNamed(name);
  if (others.length === 0) return board;
  const boards = firstFew([board, ...others].map(workspace.display), 'and');
  throw new UsageError(
    `the base ${name} fits ${others.length + 1} boards of the kernel: ${boards}; give more of its path`,
  );
}
