import type { Git } from '../files/git.js';
import { UsageError } from '../source/usage-error.js';

const DEEPEN = 'fetch the history with `git fetch --unshallow`, or with `fetch-depth: 0` or `GIT_DEPTH: 0` in CI';

/** The merge base of the ref and HEAD, with what is being merged into it; the empty tree before the first commit. */
export async function mergeBase(git: Git, ref: string): Promise<string> {
  const [commit, head, merged] = await Promise.all([commitOf(git, ref), commitOf(git, 'HEAD'), commitBeingMerged(git)]);
  if (!head && (commit || ref === 'HEAD')) return emptyTree(git);
  const base = commit && head ? await git.try(['merge-base', commit, head, ...(merged ? [merged] : [])]) : undefined;
  if (base?.ok) return base.output.toString().trim();

  const shallow = (await git.run(['rev-parse', '--is-shallow-repository'])).toString().trim() === 'true';
  // `--since HEAD~1` is a common way to check each commit, and the first has no parent.
  const child = commit || shallow ? undefined : /^(.+)[~^]1?$/.exec(ref)?.[1];
  if (child !== undefined && (await commitOf(git, child))) return emptyTree(git);
  const problem = commit ? `\`${ref}\` and HEAD have no commit in common` : `git knows no commit \`${ref}\``;
  throw new UsageError(shallow ? `${problem} in this shallow clone; ${DEEPEN}` : problem);
}

export function commitBeingMerged(git: Git): Promise<string | undefined> {
  return commitOf(git, 'MERGE_HEAD');
}

async function emptyTree(git: Git): Promise<string> {
  return (await git.run(['hash-object', '-t', 'tree', '--stdin'])).toString().trim();
}

async function commitOf(git: Git, ref: string): Promise<string | undefined> {
  if (ref === '' || ref.includes('\0')) return undefined;
  // After --end-of-options, a ref that starts with a dash is not taken for an option.
  const { ok, output } = await git.try(['rev-parse', '--quiet', '--verify', '--end-of-options', `${ref}^{commit}`]);
  const id = output.toString().trim();
  return ok && /^[0-9a-f]+$/.test(id) ? id : undefined;
}
