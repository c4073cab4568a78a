import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** The work tree that a directory is in, found without running git. */
export function repositoryOf(directory: string): string | undefined {
  if (isVast(directory)) return undefined;
  return existsSync(join(directory, '.git')) ? directory : repositoryOf(dirname(directory));
}

/** A home directory, the temporary directory or a whole disk is no project. */
export function isVast(directory: string): boolean {
  return directory === homedir() || directory === tmpdir() || directory === dirname(directory);
}
