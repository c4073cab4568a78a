import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import { realPath } from '../files/disk.js';
import { Git, splitAtNul } from '../files/git.js';
import { isWithin } from '../files/paths.js';
import type { GitBlob } from '../files/snapshot.js';
import { UsageError } from '../source/usage-error.js';
import { commitOf, emptyTree } from './commits.js';

/** Besides these two, a state of a repository is the id of a commit or a tree. */
export const INDEX = 'index';
export const WORK_TREE = 'work tree';

/** A file that differs between two states. Paths are absolute. */
export interface Difference {
  /** As `git diff --raw` gives it: A, D, M, T, U, or R with a percentage. */
  status: string;
  oldPath: string;
  path: string;
  /** Null if the file is new. */
  old: GitBlob | null;
  /** It is a symbolic link in either state. */
  link: boolean;
}

export interface IndexEntry {
  path: string;
  blob: GitBlob;
  /** Git does not look at the file in the work tree: a sparse checkout leaves it out, or it is assumed unchanged. */
  unwatched: boolean;
}

/** `rev-parse --end-of-options` came with it. */
const OLDEST_GIT = [2, 30] as const;

const DIFF = ['diff', '--raw', '-z', '--no-abbrev', '--no-relative', '--no-ext-diff', '--ignore-submodules=untracked'];
const LIST = ['ls-files', '-z', '--full-name'];
const [NO_FILE, LINK, SUBMODULE] = ['000000', '120000', '160000'];

/** What git knows of one work tree and of its submodules. */
export class Repository {
  /** Each submodule whose files could not be compared, with the reason. */
  readonly uncompared = new Map<string, string>();
  /** The commits that were compared, by the submodule that has them; '' is the repository itself. */
  readonly commits = new Map<string, Set<string>>();

  private constructor(
    readonly git: Git,
    readonly root: string,
  ) {}

  /** `need` is what the user asked for. */
  static async open(cwd: string, need: string): Promise<Repository> {
    const git = new Git(cwd);
    const [version, top] = await Promise.all([git.try(['version']), git.try(['rev-parse', '--show-toplevel'])]);
    const [found, major, minor] = /(\d+)\.(\d+)/.exec(version.output.toString()) ?? [];
    if (found && (Number(major) - OLDEST_GIT[0] || Number(minor) - OLDEST_GIT[1]) < 0) {
      throw new UsageError(`${need} needs git ${OLDEST_GIT.join('.')} or later, and this is git ${found}`);
    }
    if (!top.ok) throw new UsageError(`${need} needs a git work tree: ${top.complaint}`);
    return new Repository(git, realPath(top.output.toString().replace(/\r?\n$/, '')));
  }

  async index(): Promise<IndexEntry[]> {
    const top = join(this.root, sep);
    // Each record is "<tag> <mode> <id> <stage>\t<path>". A kernel has 90,000, so `join` would be slow.
    return splitAtNul(await this.git.run([...LIST, '--stage', '-v', '--', ':/'])).map((record) => {
      const tab = record.indexOf('\t');
      const mode = record.slice(2, 8);
      return {
        path: top + record.slice(tab + 1).replaceAll('/', sep),
        blob: { id: record.slice(9, tab - 2), link: mode === LINK },
        unwatched: /^[Sa-z]/.test(record) && mode !== SUBMODULE,
      };
    });
  }

  /** The files that are neither in the index nor ignored. */
  async untracked(): Promise<string[]> {
    const names = splitAtNul(await this.git.run([...LIST, '--others', '--exclude-standard', '--', ':/']));
    return names.map((name) => join(this.root, name));
  }

  /** For a file that differs. */
  isInSubmodule(path: string): boolean {
    return [...this.commits.keys()].some((submodule) => submodule !== '' && isWithin(path, submodule));
  }

  differences(from: string, to: string, renames: boolean): Promise<Difference[]> {
    return this.compare({ git: this.git, submodule: undefined, renames }, from, to);
  }

  /** Each record is ":<old mode> <new mode> <old id> <new id> <status>", then a path, or two for a rename. */
  private async compare(where: Comparing, from: string, to: string): Promise<Difference[]> {
    const { git, submodule, renames } = where;
    const commits = [from, to].filter((state) => state !== INDEX && state !== WORK_TREE);
    this.commits.set(submodule ?? '', new Set([...(this.commits.get(submodule ?? '') ?? []), ...commits]));
    const flags = [renames ? '--find-renames' : '--no-renames', ...(to === INDEX ? ['--cached'] : [])];
    const fields = splitAtNul(await git.run([...DIFF, ...flags, ...commits, '--'])).values();
    const nextPath = (): string => join(submodule ?? this.root, fields.next().value ?? '');
    const differences: Difference[][] = [];
    for (const record of fields) {
      const [oldMode, mode, id = '', newId = '', status = ''] = record.slice(1).split(' ');
      const oldPath = nextPath();
      const path = status.startsWith('R') ? nextPath() : oldPath;
      if ((oldMode !== SUBMODULE && mode !== SUBMODULE) || status === 'U') {
        const old = oldMode === NO_FILE ? null : { id, link: oldMode === LINK, submodule };
        differences.push([{ status, oldPath, path, old, link: oldMode === LINK || mode === LINK }]);
      } else {
        const earlier = oldMode === SUBMODULE && oldPath === path ? id : undefined;
        const later = mode !== SUBMODULE ? undefined : to === WORK_TREE ? to : newId;
        differences.push(await this.compareSubmodule(path, earlier, later, renames));
      }
    }
    return differences.flat();
  }

  /** A state that is undefined has no such submodule. */
  private async compareSubmodule(
    submodule: string,
    from: string | undefined,
    to: string | undefined,
    renames: boolean,
  ): Promise<Difference[]> {
    if (!existsSync(join(submodule, '.git'))) {
      this.uncompared.set(submodule, 'it is not checked out; run `git submodule update --init`');
      return [];
    }
    const git = Git.ofOtherRepository(submodule);
    for (const commit of [from, to]) {
      if (commit === undefined || commit === WORK_TREE || (await commitOf(git, commit))) continue;
      this.uncompared.set(submodule, `it lacks the commit to compare; run \`git fetch origin ${commit}\` in it`);
      return [];
    }
    const empty = await emptyTree(git);
    return this.compare({ git, submodule, renames }, from ?? empty, to ?? empty);
  }
}

interface Comparing {
  git: Git;
  submodule: string | undefined;
  renames: boolean;
}
