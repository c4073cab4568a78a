import { dirname, resolve } from 'node:path';
import { isDirectory, realPath, targetOfLink } from '../files/disk.js';
import { displayPath, isBlob, isEntrySource, isIncludeFile } from '../files/paths.js';
import { TrackedFiles } from '../files/tracked-files.js';
import { walk } from '../files/walk.js';
import { type Watched, Watcher } from '../files/watcher.js';
import { Repository } from '../gate/repository.js';
import { isIndexedName, pathsAmong } from '../project/bindings/binding-files.js';
import { KeptBindings } from '../project/bindings/kept.js';
import { inputsIn } from '../project/inputs.js';
import { placesFor } from '../project/standards.js';
import type { RunOptions } from '../settings/options.js';
import { memoize } from '../source/collections.js';
import { checkPrepared, type Result } from './check.js';
import { type Prepared, prepare } from './prepare.js';
import { reasonsOf } from './reasons.js';

export interface Round {
  /** The files whose change has led to it. */
  changed: string[];
  /** The result, or why the run could not start. */
  outcome: Result | { reasons: readonly string[] };
}

/**
 * Checks as `runCheck` does, and again whenever an input changes. The bindings stay open, and the cache of results
 * spares the boards that a change does not reach. Throws `UsageError` only if it cannot watch.
 */
export async function* watchChecks(
  paths: readonly string[],
  given: RunOptions,
  signal?: AbortSignal,
): AsyncGenerator<Round> {
  const cwd = resolve(given.cwd ?? '.');
  const ofGit = await watchedByGit(given);
  const kept = new KeptBindings(() => new Map());
  const watcher = new Watcher((name) => isSource(name) || isIndexedName(name) || isBlob(name) || name === 'Makefile');
  let trees: readonly string[] = [];
  let linkedFrom = memoize(behindLinksIn);
  let bindings: readonly string[] = [];
  let changed: string[] = [];
  let shown: Round['outcome'] | undefined;
  try {
    // What other threads read is not seen here, so only the first round has them.
    for (let options = given; !signal?.aborted; options = { ...given, jobs: 1 }) {
      const files = new TrackedFiles();
      let prepared: Prepared | undefined;
      let outcome: Round['outcome'];
      try {
        prepared = await prepare(paths, options, inputsIn(files, kept.open));
        [trees, bindings] = [namedTreesOf(prepared), bindingsOf(prepared)];
        outcome = await checkPrepared(paths, options, prepared);
      } catch (error) {
        outcome = { reasons: reasonsOf(error, (path) => displayPath(cwd, path)) };
      }
      if (changed.length > 0 || JSON.stringify(outcome) !== JSON.stringify(shown)) yield { changed, outcome };
      shown = outcome;
      const named = [...paths, ...placesIn(prepared?.project.settings ?? given)].map((path) => resolve(cwd, path));
      const read = [...files.paths, ...(prepared?.change ? prepared.project.fingerprints.paths : [])];
      const linked = bindings.flatMap((top) => linkedFrom(top));
      const mayHaveMissed = await watcher.follow({
        files: [...ofGit.files, ...named, ...read, ...linked],
        trees: [...ofGit.trees, ...trees, ...bindings, ...linked.filter(isDirectory)],
      });
      changed = mayHaveMissed ? [] : await watcher.changes(signal);
      const mayBeToBindings = mayHaveMissed || !changed.every(isSource);
      kept.noteChange(mayBeToBindings);
      if (mayBeToBindings) linkedFrom = memoize(behindLinksIn);
    }
  } finally {
    await watcher.close();
  }
}

function isSource(path: string): boolean {
  return isEntrySource(path) || isIncludeFile(path);
}

/** As they are written, since a link on the way may come to lead elsewhere. */
function placesIn({ config, kernel, schemas = [] }: RunOptions): string[] {
  return [config?.file, kernel, ...schemas].filter((path) => path !== undefined);
}

/** Where a new file may count too: in a named directory, and beside a file that boards include. */
function namedTreesOf({ plan, change }: Prepared): string[] {
  const named = change ? [] : [...plan.named].map((path) => (isIncludeFile(path) ? dirname(path) : path));
  return named.filter(isDirectory);
}

function bindingsOf({ project, plan }: Prepared): string[] {
  const bindings = [...plan.units, ...plan.partials].flatMap((target) => pathsAmong(placesFor(project, target)));
  return [...new Set([...project.schemas, ...bindings])];
}

/** What the links among some bindings lead to, even if it is absent for now. */
function behindLinksIn(top: string): string[] {
  const links: string[] = [];
  walk(top, isIndexedName, 'linked', (link) => links.push(link));
  return links.flatMap((link) => [resolve(dirname(link), targetOfLink(link) ?? link), realPath(link)]);
}

/** Any file of the work tree may become part of a change, and a commit, a fetch or another branch moves its base. */
async function watchedByGit({ since, staged, cwd = '.' }: RunOptions): Promise<Watched> {
  if (since === undefined && !staged) return { files: [], trees: [] };
  const { git, root } = await Repository.open(cwd, staged ? '--staged' : '--since');
  const answer = async (...question: string[]): Promise<string> =>
    (await git.try(['rev-parse', ...question])).output.toString().replace(/\r?\n$/, '');
  const branch = since && (await answer('--verify', '--symbolic-full-name', '--end-of-options', since));
  const names = ['HEAD', 'index', 'logs/HEAD', ...(branch ? [branch, 'packed-refs'] : [])];
  const files = await Promise.all(names.map(async (name) => resolve(cwd, await answer('--git-path', name))));
  return { files, trees: [root] };
}
