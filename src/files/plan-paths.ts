import { basename, dirname } from 'node:path';
import { UnreadableFile } from '../source/reader.js';
import { UsageError } from '../source/usage-error.js';
import { count } from '../source/words.js';
import { isMeantAsBinding } from './binding-targets.js';
import { withRealPaths } from './disk.js';
import { isBlob, isEntrySource, isIncludeFile, isPatchFile, isSourceFile, isYamlFile } from './paths.js';
import type { Plan, PlanContext, Unit } from './plan.js';
import { failureOf } from './plan.js';
import type { Snapshot } from './snapshot.js';
import type { Target } from './target.js';
import { alone, distinct, filesOf, mainFileOf } from './target.js';
import { walk } from './walk.js';

/** Files that count only through the boards that need them. */
export interface Dependencies {
  files: readonly string[];
  /** Every board under the working directory needs them. There may be none. */
  affectAll: boolean;
}

const IS_PATCH =
  'it is a patch; apply it with `git am` or `git apply`, then run `dtcheck --since <the commit before it>`';

/** The plan for files and directories that the user named. */
export async function planPaths(paths: readonly string[], context: PlanContext, needed?: Dependencies): Promise<Plan> {
  const { workspace, files, bases, ignored } = context;
  if (paths.length === 0 && !needed) throw new UsageError('name a file or a directory to check');
  const given = new Set(paths.map((path) => workspace.resolve(path)));
  const plan: Plan = { units: [], named: withRealPaths(given), watched: [], partials: [], failures: [], notices: [] };
  const named: string[] = [];
  const found: string[][] = [];
  const skipped = new Set<string>();
  for (const path of needed?.affectAll ? new Set(given).add(workspace.cwd) : given) {
    if (workspace.isDirectory(path)) found.push(await entriesUnder(path, plan, context, !given.has(path)));
    else if (isPatchFile(path)) plan.failures.push(failureOf({ path, reason: IS_PATCH }));
    else named.push(path);
  }

  // A `.dtsi` that is an overlay, and has a base, is checked as any other overlay is.
  const included = new Set([...named, ...found.flat()].filter(isIncludeFile));
  const paired = [...included].filter((file) => bases.chosenFor(file));
  for (const overlay of await unincluded(paired, context)) included.delete(overlay);
  const isEntry = (file: string): boolean => !included.has(file);
  for (const path of included) {
    if (ignored(path)) skipped.add(path);
    else if (isReadable(path, files, plan)) plan.watched.push(path);
  }

  const dependencies = needed?.files ?? [];
  plan.partials = plan.watched.map(alone);
  plan.watched = plan.watched.concat(dependencies);
  const makefiles = dependencies.filter((file) => basename(file) === 'Makefile');
  const composites = makefiles.flatMap((file) => [...bases.compositesIn(dirname(file)).values()].flat());

  const bindings = dependencies.filter((file) => isMeantAsBinding(file, workspace, files)).map(alone);
  const targets = [
    ...composites,
    ...bindings,
    ...bases.targetsOfNamed(named.filter(isEntry)),
    ...bases.targetsOf(found.flat().filter(isEntry)),
  ];
  const includers = [...(await includersOf(plan.watched, context)).values()].flat();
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

async function includersOf(watched: readonly string[], context: PlanContext): Promise<Map<string, Target[]>> {
  return watched.length === 0 ? new Map() : (await import('./includers.js')).findIncluders(watched, context);
}

/** Those of the files that no board or overlay includes. */
async function unincluded(files: readonly string[], context: PlanContext): Promise<string[]> {
  const includers = await includersOf(files, context);
  return files.filter((file) => includers.get(file)?.every((target) => filesOf(target).includes(file)));
}

/** The `.dtsi` files that are overlays. Only their neighbours are asked whether they include them, which is quick. */
async function overlaysAmong(files: string[], entries: string[], context: PlanContext): Promise<string[]> {
  const overlays = files.filter(context.bases.isOverlay);
  if (overlays.length === 0) return [];
  const directories = new Set(overlays.map(dirname));
  const neighbours = entries.filter((entry) => directories.has(dirname(entry)) && isEntrySource(entry));
  return (await import('./includers.js')).unincludedBy(neighbours, overlays, context);
}

async function entriesUnder(
  directory: string,
  { failures, notices }: Plan,
  context: PlanContext,
  mayBeEmpty: boolean,
): Promise<string[]> {
  const { workspace, files: snapshot } = context;
  const { files: all, unreadable } = walk(directory, (name) => isSourceFile(name) || isBlob(name) || isYamlFile(name));
  const entries = all.filter((file) => !isYamlFile(file) && !isIncludeFile(file));
  const trees = [...entries, ...(await overlaysAmong(all.filter(isIncludeFile), entries, context))];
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
  return files.some(isEntrySource) ? files.filter(isSourceFile) : files;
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
