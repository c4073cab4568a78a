import { resolve } from 'node:path';
import { Git, splitAtNul } from '../../files/git.js';
import type { Flags } from '../flags.js';
import type { ExitCode, Host } from '../host.js';
import { checkPaths } from './check.js';

/**
 * The pre-commit framework runs a hook alike for a commit, for a push and for `--all-files`. With `--staged`
 * alone the last two would pass unchecked, since nothing is staged, so this works out which one is meant.
 */
export async function preCommit(files: readonly string[], flags: Flags, host: Host): Promise<ExitCode> {
  if (flags.staged || flags.since !== undefined) return checkPaths([], flags, host);
  const since = host.env.PRE_COMMIT_FROM_REF;
  if (since) return checkPaths([], { ...flags, since }, host);
  // Git names the index to the hooks of `git commit`.
  const committing = host.env.GIT_INDEX_FILE !== undefined || (await allStaged(files, host));
  return committing ? checkPaths([], { ...flags, staged: true }, host) : checkPaths(files, flags, host);
}

async function allStaged(files: readonly string[], host: Host): Promise<boolean> {
  const cwd = host.cwd();
  const names = await new Git(cwd, host.env).run(['diff', '--cached', '--name-only', '--relative', '-z']);
  const staged = new Set(splitAtNul(names).map((name) => resolve(cwd, name)));
  return files.every((file) => staged.has(resolve(cwd, file)));
}
