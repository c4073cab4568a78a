import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { isDirectory, realPath } from '../files/disk.js';
import { ENTRY_PATHSPECS, type Git, splitAtNul } from '../files/git.js';
import { isEntrySource, isWithin } from '../files/paths.js';
import { type Override, Snapshot } from '../files/snapshot.js';
import { isPassedOver, walk } from '../files/walk.js';
import { isBindingName } from '../session/bindings/binding-files.js';
import type { RunOptions } from '../settings/options.js';
import { UsageError } from '../source/usage-error.js';
import { mergeBase } from './base-commit.js';

/** Two states of a repository, each given as what differs from the work tree. Paths are absolute. */
export interface Change {
  root: string;
  before: Snapshot;
  after: Snapshot;
  /** Files that were added, edited or deleted. A renamed one is here under both names. */
  changed: Set<string>;
  /** Of those, the ones that are gone. */
  deleted: Set<string>;
  /** The old name of each renamed file, by its new name. */
  oldNames: Map<string, string>;
  /** The new names of the files that were renamed and not edited. */
  moved: Set<string>;
  /** Submodules that now stand at another commit, and links that now lead to another directory. */
  uncompared: string[];
  /** The boards and overlays of the whole repository, after the change. */
  entries: string[];
  /** Its `.dtsi` files. */
  includeFiles: string[];
  /** The boards and overlays that a sparse checkout leaves out. */
  notCheckedOut: string[];
}

interface Difference {
  status: string;
  oldPath: string;
  path: string;
  /** Null if the file is new. */
  old: Override | null;
  submodule: boolean;
}

const DIFF = ['diff', '--raw', '-z', '--no-abbrev', '--no-relative', '--no-ext-diff', '--ignore-submodules=dirty'];
const LIST = ['ls-files', '-z', '--full-name'];

/** Files that a check is likely to read. Any other blob is fetched only if a board turns out to need it. */
const LIKELY = /\.(dts|dtsi|dtso|overlay|ya?ml)$|dt-bindings|[\\/]dts[\\/]/;

/** Compares the work tree with the merge base of a ref or, without one, the index with HEAD. */
export async function readChange(git: Git, { since, parent }: RunOptions, schemas: readonly string[]): Promise<Change> {
  const root = await findRoot(git, since === undefined ? '--staged' : '--since');
  const diff = async (...args: string[]): Promise<Difference[]> => parseDiff(await git.run([...DIFF, ...args]), root);
  const list = async (...args: string[]): Promise<string[]> => splitAtNul(await git.run([...LIST, ...args]));

  const staged = since === undefined;
  const [differences, unstaged, others, listed] = await Promise.all([
    diff(
      '--find-renames',
      ...(staged ? ['--cached', ...(parent ? [parent] : [])] : [await mergeBase(git, since)]),
      '--',
    ),
    staged ? diff('--no-renames', '--') : [],
    list('--others', '--exclude-standard', '--', ':/'),
    list('--cached', '-t', '--', ...ENTRY_PATHSPECS, ':/*.dtsi'),
  ]);
  const untracked = others.map((path) => join(root, path));
  // `-t` puts a letter and a space before each path. The letter is S if git does not keep the file in the work tree.
  const pathOf = (record: string): string => join(root, record.slice(2));
  const sparse = listed.filter((record) => record.startsWith('S')).map(pathOf);
  const conflict = differences.find(({ status }) => status === 'U');
  if (conflict)
    throw new UsageError(`${relative(root, conflict.path)} has a merge conflict; resolve and stage it first`);

  // What has not been added is not in the commit, so a staged board that includes it must fail.
  const after = new Map<string, Override | null>(staged ? hidden(untracked, schemas).map((path) => [path, null]) : []);
  for (const { path, old, submodule } of unstaged) if (!submodule) after.set(path, old);

  const edits = differences.filter(({ submodule }) => !submodule);
  const added = staged ? [] : untracked;
  const before = new Map(after);
  for (const path of [...added, ...edits.map(({ path }) => path)]) before.set(path, null);
  for (const { oldPath, old } of edits) before.set(oldPath, old);
  await prefetch(git, before, after);

  const renames = edits.filter(({ status }) => status.startsWith('R'));
  const present = new Set([...added, ...edits.filter(({ status }) => status !== 'D').map(({ path }) => path)]);
  const changed = new Set([...present, ...edits.map(({ oldPath }) => oldPath)]);
  const deleted = new Set([...changed].filter((path) => !present.has(path)));
  const isInSight = (path: string): boolean => !relative(root, path).split(sep).some(isPassedOver);
  const known = new Set([...listed.map(pathOf), ...added.filter((path) => isSource(path) && isInSight(path))]);
  const sources = [...known].filter((path) => !deleted.has(path) && after.get(path) !== null);
  const change: Change = {
    root,
    before: new Snapshot(before, git.readBlob),
    after: new Snapshot(after, git.readBlob),
    changed,
    deleted,
    oldNames: new Map(renames.map(({ path, oldPath }) => [path, oldPath])),
    moved: new Set(renames.filter(({ status }) => status === 'R100').map(({ path }) => path)),
    uncompared: differences
      .filter(({ submodule, old, path }) => submodule || (old?.link && isDirectory(path)))
      .map(({ path }) => path),
    entries: sources.filter(isEntrySource),
    includeFiles: sources.filter((path) => !isEntrySource(path)),
    notCheckedOut: sparse.filter((path) => isEntrySource(path) && !existsSync(path)),
  };
  findUntrackedRenames(change, added);
  return change;
}

function isSource(path: string): boolean {
  return isEntrySource(path) || path.endsWith('.dtsi');
}

/** Bindings of which git tracks none are no part of the commit but a tool beside it, so they stay in sight. */
function hidden(untracked: string[], schemas: readonly string[]): string[] {
  const unknown = new Set(untracked);
  const isOutsideGit = (path: string): boolean =>
    untracked.some((file) => isWithin(file, path)) &&
    walk(path, isBindingName).files.every((file) => unknown.has(file));
  const tools = schemas.filter(isOutsideGit);
  return untracked.filter((file) => !tools.some((path) => isWithin(file, path)));
}

async function findRoot(git: Git, flag: string): Promise<string> {
  const { ok, output, complaint } = await git.try(['rev-parse', '--show-toplevel']);
  if (!ok) throw new UsageError(`${flag} needs a git work tree: ${complaint}`);
  return realPath(output.toString().replace(/\r?\n$/, ''));
}

/** Each record is ":<old mode> <new mode> <old id> <new id> <status>", then a path, or two for a rename. */
function parseDiff(output: Buffer, root: string): Difference[] {
  const differences: Difference[] = [];
  const fields = splitAtNul(output).values();
  const nextPath = (): string => join(root, fields.next().value ?? '');
  for (const record of fields) {
    const [oldMode, mode, id = '', , status = ''] = record.slice(1).split(' ');
    const oldPath = nextPath();
    const path = status.startsWith('R') ? nextPath() : oldPath;
    const old = oldMode === '000000' ? null : { content: id, link: oldMode === '120000' };
    differences.push({ status, oldPath, path, old, submodule: oldMode === '160000' || mode === '160000' });
  }
  return differences;
}

async function prefetch(git: Git, ...states: Map<string, Override | null>[]): Promise<void> {
  const likely = states.flatMap((state) =>
    [...state].flatMap(([path, file]) => (file && LIKELY.test(path) ? file : [])),
  );
  const blobs = await git.readBlobs([...new Set(likely.map(({ content }) => String(content)))]);
  for (const file of new Set(likely)) file.content = blobs.get(String(file.content)) ?? file.content;
}

/** After a plain `mv`, git sees a deleted file and knows nothing of the new one. */
function findUntrackedRenames({ before, after, deleted, oldNames, moved }: Change, untracked: string[]): void {
  const textOf = (files: Snapshot, path: string): string => Buffer.from(files.peek(path) ?? []).toString('latin1');
  const gone = new Map([...deleted].filter(isSource).map((path) => [textOf(before, path), path]));
  for (const path of gone.size > 0 ? untracked.filter(isSource) : []) {
    const oldName = gone.get(textOf(after, path));
    if (oldName === undefined) continue;
    oldNames.set(path, oldName);
    moved.add(path);
  }
}
