import { accessSync, constants } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { realPath, statOf } from './disk.js';
import { isWithin } from './paths.js';
import { isVast, repositoryOf } from './project-root.js';

export interface GitProgram {
  /** Absolute; undefined if git is not installed. */
  path: string | undefined;
  /** The `PATH` for the programs that git starts itself. */
  searchPath: string;
}

/**
 * Finds git on the `PATH`, but never in the tree that is being checked. Windows looks in the working directory first,
 * and `npx` puts the project's `node_modules/.bin` first, so a pull request could otherwise bring its own.
 */
export function findGit(cwd: string, searchPath = ''): GitProgram {
  const tree = outermostRepository(cwd) ?? cwd;
  const isOutside = (path: string): boolean => isVast(tree) || ![path, realPath(path)].some((it) => isWithin(it, tree));
  const directories = searchPath.split(delimiter).filter((directory) => isAbsolute(directory) && isOutside(directory));
  const programs = directories.map((directory) => join(directory, process.platform === 'win32' ? 'git.exe' : 'git'));
  return { path: programs.find((it) => isProgram(it) && isOutside(it)), searchPath: directories.join(delimiter) };
}

/** A submodule is a part of the tree above it. */
function outermostRepository(directory: string): string | undefined {
  const repository = repositoryOf(directory);
  return repository && (outermostRepository(dirname(repository)) ?? repository);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statOf(path)?.isFile() ?? false;
  } catch {
    return false;
  }
}
