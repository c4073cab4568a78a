import { Git } from '../files/git.js';
import type { GitBlob } from '../files/snapshot.js';
import { addTo } from '../source/collections.js';
import { LIMITS } from '../source/limits.js';
import { UsageError } from '../source/usage-error.js';
import type { Repository } from './repository.js';

/** Gives each blob its bytes, with one process for each repository. One that is too large is left without. */
export async function readBlobs(blobs: readonly GitBlob[], repository: Repository): Promise<void> {
  const bySubmodule = new Map<string, GitBlob[]>();
  for (const blob of blobs) if (!blob.bytes) addTo(bySubmodule, blob.submodule ?? '', blob);
  for (const [submodule, group] of bySubmodule) {
    const git = submodule === '' ? repository.git : Git.ofOtherRepository(submodule);
    const ids = new Set(group.map(({ id }) => id));
    await fetchMissing(git, ids, [...(repository.commits.get(submodule) ?? [])]);
    const contents = await contentsOf(git, [...ids]);
    for (const blob of group) blob.bytes = contents.get(blob.id);
  }
}

/** A partial clone would otherwise ask its remote for one blob at a time. This is the command that git uses for each. */
async function fetchMissing(git: Git, ids: ReadonlySet<string>, commits: readonly string[]): Promise<void> {
  const settings = await git.answer(['config', '--get-regexp', '^(remote\\..*\\.promisor|extensions\\.partialclone)$']);
  const [, promisor, named] =
    /^remote\.(.+)\.promisor true$|^extensions\.partialclone (.+)$/m.exec(settings ?? '') ?? [];
  const remote = promisor ?? named;
  if (remote === undefined) return;
  const objects = await git.run([
    'rev-list',
    '--objects',
    '--no-walk',
    '--missing=print',
    '--indexed-objects',
    ...commits,
    '--',
  ]);
  const missing = (objects.toString().match(/(?<=^\?)\w+/gm) ?? []).filter((id) => ids.has(id));
  if (missing.length === 0) return;
  const flags = ['--no-tags', '--no-write-fetch-head', '--recurse-submodules=no', '--filter=blob:none', '--stdin'];
  await git.run(['-c', 'fetch.negotiationAlgorithm=noop', 'fetch', ...flags, '--', remote], `${missing.join('\n')}\n`);
}

async function contentsOf(git: Git, ids: readonly string[]): Promise<Map<string, Uint8Array>> {
  const sizes = (await git.run(['cat-file', '--batch-check=%(objectsize)'], `${ids.join('\n')}\n`))
    .toString()
    .split('\n');
  const lost = ids.find((_, index) => !/^\d+$/.test(sizes[index] ?? ''));
  // To go on would be to miss the boards that this file leads to.
  if (lost) throw new UsageError(`git does not have the blob ${lost}, which the comparison needs`);
  const small = ids
    .map((id, index) => ({ id, size: Number(sizes[index]) }))
    .filter(({ size }) => size <= LIMITS.fileBytes);
  const output = await git.run(['cat-file', '--batch'], small.map(({ id }) => `${id}\n`).join(''));
  const contents = new Map<string, Uint8Array>();
  let at = 0;
  for (const { id, size } of small) {
    const start = output.indexOf('\n', at) + 1;
    contents.set(id, output.subarray(start, start + size));
    at = start + size + 1;
  }
  return contents;
}
