import { basename, dirname } from 'node:path';
import { UnreadableFile } from '../source/reader.js';
import { UsageError } from '../source/usage-error.js';
import { count } from '../source/words.js';
import { isMeantAsBinding } from './binding-targets.js';
import { isDirectory } from './disk.js';
import { isBlob, isEntrySource, isIncludeFile, isYamlFile } from './paths.js';
import type { Plan, PlanContext, Unit } from './plan.js';
import { failureOf } from './plan.js';
import type { Snapshot } from './snapshot.js';
import type { Target } from './target.js';
import { alone, distinct, mainFileOf } from './target.js';
import { walk } from './walk.js';

/** Files that count only through the boards that need them. */
export interface Dependencies {
  files: readonly string[];
  /** Every board under the working directory needs them. There may be none. */
  affectAll: boolean;
}

/** The plan for files and directories that the user named. */
export async function planPaths(paths: readonly string[], context: PlanContext, needed?: Dependencies): Promise<Plan> {
  const { workspace, files, bases, ignored } = context;
  if (paths.length === 0 && !needed) throw new UsageError('name a file or a directory to check');
  const plan: Plan = { units: [], watched: [], partials: [], failures: [], notices: [] };
  const named: string[] = [];
  const found: string[][] = [];
  const skipped = new Set<string>();
  const given = new Set(paths.map((path) => workspace.resolve(path)));
  for (const path of needed?.affectAll ? new Set(given).add(workspace.cwd) : given) {
    if (isDirectory(path)) found.push(entriesUnder(path, plan, context, !given.has(path)));
    else if (!isIncludeFile(path)) named.push(path);
    else if (ignored(path)) skipped.add(path);
    else if (isReadable(path, files, plan)) plan.watched.push(path);
  }

  const dependencies = needed?.files ?? [];
  plan.partials = plan.watched.map(alone);
  plan.watched = plan.watched.concat(dependencies);
  const makefiles = dependencies.filter((file) => basename(file) === 'Makefile');
  const composites = makefiles.flatMap((file) => [...bases.compositesIn(dirname(file)).values()].flat());

  const bindings = dependencies.filter((file) => isMeantAsBinding(file, workspace, files)).map(alone);
  const targets = [...composites, ...bindings, ...bases.targetsOfNamed(named), ...bases.targetsOf(found.flat())];
  const includers = await includersOf(plan.watched, context);
  const units = distinct<Unit>([...targets, ...includers.map((target) => ({ ...target, tentative: true }))]);
  if (plan.failures.length === 0) bases.requireOverlay(units);

  for (const unit of units) {
    if (ignored(mainFileOf(unit))) skipped.add(mainFileOf(unit));
    else plan.units.push(unit);
  }
  if (skipped.size > 0) plan.notices.push(skippedNotice(skipped.size));
  return plan;
}

export function skippedNotice(files: number): string {
  return `skipped ${count(files, 'file')} that the settings ignore`;
}

async function includersOf(watched: readonly string[], context: PlanContext): Promise<Target[]> {
  if (watched.length === 0) return [];
  const { findIncluders } = await import('./includers.js');
  return [...(await findIncluders(watched, context)).values()].flat();
}

function entriesUnder(
  directory: string,
  { failures, notices }: Plan,
  { workspace, files: snapshot }: PlanContext,
  mayBeEmpty: boolean,
): string[] {
  const { files: all, unreadable } = walk(directory, (name) => isEntrySource(name) || isBlob(name) || isYamlFile(name));
  const trees = all.filter((file) => !isYamlFile(file));
  // The kernel's build leaves what it has made of the examples beside the bindings.
  const hasBoards = trees.some((file) => !/\.example\.dt[sb]$/.test(file));
  const bindings = all.filter((file) => isMeantAsBinding(file, workspace, snapshot));
  const files = bindings.length > 0 && !hasBoards ? bindings : trees;
  if (bindings.length > 0 && hasBoards) {
    const left = `${count(bindings.length, 'binding')} under ${workspace.display(directory)}`;
    notices.push(`only the boards were checked, and not the ${left}; name bindings, or their directory, to check them`);
  }
  for (const error of unreadable) failures.push(failureOf(error));
  if (files.length === 0 && unreadable.length === 0 && !mayBeEmpty) {
    failures.push({
      kind: 'failed',
      file: directory,
      message: 'there is no board, overlay or binding in this directory',
    });
  }
  // Beside sources, blobs are what a build has made of them.
  return files.some(isEntrySource) ? files.filter(isEntrySource) : files;
}

function isReadable(path: string, files: Snapshot, { failures }: Plan): boolean {
  try {
    if (files.read(path)) return true;
    throw new UnreadableFile(path, 'there is no such file');
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    failures.push(failureOf(error));
    return false;
  }
}
