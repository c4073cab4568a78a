import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { attempt } from '../files/disk.js';
import type { Git } from '../files/git.js';
import { UsageError } from '../source/usage-error.js';

const DEEPEN = 'fetch the history with `git fetch --unshallow`, or with `fetch-depth: 0` or `GIT_DEPTH: 0` in CI';

/** The merge base of the ref and HEAD, with what is being merged into it; the empty tree before the first commit. */
export async function mergeBase(git: Git, ref: string): Promise<string> {
  const [commit, head, merged] = await Promise.all([commitOf(git, ref), commitOf(git, 'HEAD'), beingMerged(git)]);
  if (!head && (commit || ref === 'HEAD')) return emptyTree(git);
  const base = commit && head && (await git.answer(['merge-base', commit, head, ...merged]));
  if (base) return base;

  const shallow = await isShallow(git);
  // `--since HEAD~1` is a common way to check each commit, and the first has no parent.
  const child = commit || shallow ? undefined : /^(.+)[~^]1?$/.exec(ref)?.[1];
  if (child !== undefined && (await commitOf(git, child))) return emptyTree(git);
  throw refusal(commit ? `\`${ref}\` and HEAD have no commit in common` : unknown(ref), shallow);
}

/** What a push brings is what its commit has beyond their merge base or, if it replaces all history, beyond the old one. */
export async function endsOfPush(git: Git, from: string | undefined, to: string): Promise<[from: string, to: string]> {
  const required = async (ref: string): Promise<string> => {
    const commit = await commitOf(git, ref);
    if (!commit) throw refusal(unknown(ref), await isShallow(git));
    return commit;
  };
  const pushed = await required(to);
  if (from === undefined) return [await emptyTree(git), pushed];
  const old = await required(from);
  const base = await git.answer(['merge-base', old, pushed]);
  if (!base && (await isShallow(git))) throw refusal(`\`${from}\` and \`${to}\` have no commit in common`, true);
  return [base ?? old, pushed];
}

/** The parents besides HEAD that the next commit will have. */
export async function beingMerged(git: Git): Promise<string[]> {
  const path = resolve(git.cwd, (await git.run(['rev-parse', '--git-path', 'MERGE_HEAD'])).toString().trimEnd());
  const written = attempt(path, () => readFileSync(path, 'utf8'))?.match(/^[0-9a-f]+$/gm);
  // `git merge` writes that file only after its pre-merge-commit hook, to which it gives these variables.
  return written ?? Object.keys(process.env).flatMap((name) => /^GITHEAD_([0-9a-f]+)$/.exec(name)?.[1] ?? []);
}

export async function emptyTree(git: Git): Promise<string> {
  return (await git.run(['hash-object', '-t', 'tree', '--stdin'])).toString().trim();
}

export async function commitOf(git: Git, ref: string): Promise<string | undefined> {
  if (ref === '' || ref.includes('\0')) return undefined;
  // After --end-of-options, a ref that starts with a dash is not taken for an option.
  const id = await git.answer(['rev-parse', '--quiet', '--verify', '--end-of-options', `${ref}^{commit}`]);
  return id && /^[0-9a-f]+$/.test(id) ? id : undefined;
}

async function isShallow(git: Git): Promise<boolean> {
  return (await git.answer(['rev-parse', '--is-shallow-repository'])) === 'true';
}

function unknown(ref: string): string {
  return `git knows no commit \`${ref}\``;
}

function refusal(problem: string, shallow: boolean): UsageError {
  return new UsageError(shallow ? `${problem} in this shallow clone; ${DEEPEN}` : problem);
}

/** The main branch of a remote, as far as the clone knows it. */
export async function mainBranchOf(git: Git, remote: string): Promise<string | undefined> {
  const commits = await Promise.all(
    ['HEAD', 'main', 'master'].map((name) => commitOf(git, `refs/remotes/${remote}/${name}`)),
  );
  return commits.find((commit) => commit !== undefined);
}
