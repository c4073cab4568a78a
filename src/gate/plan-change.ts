import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Bases } from '../files/bases.js';
import { isDirectory, withRealPaths } from '../files/disk.js';
import { IncludeGraph } from '../files/include-graph.js';
import { unincludedBy } from '../files/includers.js';
import { isBlob, isEntrySource, isIncludeFile, isWithin } from '../files/paths.js';
import type { Plan, PlanContext } from '../files/plan.js';
import { skippedNotice } from '../files/plan-paths.js';
import type { Target } from '../files/target.js';
import { alone, distinct, filesOf, keyOf, mainFileOf } from '../files/target.js';
import { UsageError } from '../source/usage-error.js';
import { affectedBindings } from './affected-bindings.js';
import { type Change, isToolsCopy } from './change.js';

export interface ChangeContext extends PlanContext {
  change: Change;
  /** The pairing of overlays as it was before the change. */
  basesBefore: Bases;
  /** The files and directories that the bindings are read from. */
  bindingPlaces: readonly string[];
  changedBindings: readonly string[];
  /** A board that has none of these words is not affected by the changed bindings. Undefined if any board may be. */
  bindingWords: readonly string[] | undefined;
  /** The include paths or macros have changed, or a link to a directory has. */
  affectsAll: boolean;
}

/** The plan for a change: every board that it can affect, within the paths if there are any. */
export function planChange(paths: readonly string[], context: ChangeContext): Plan {
  const { workspace, files, change, ignored, changedBindings, bindingWords, affectsAll } = context;
  const scope = paths.map((path) => resolveInRepository(path, context));
  const inScope = (file: string): boolean => scope.length === 0 || scope.some((path) => isWithin(file, path));
  const changed = [...change.changed];
  const { uncompared } = change.repository;
  const plan: Plan = {
    units: [],
    named: withRealPaths(scope),
    watched: changed,
    partials: [],
    failures: [],
    notices: [],
  };
  if (changed.length + uncompared.size === 0) return plan;

  const targets = candidates(scope, context);
  const graph = new IncludeGraph(files, targets, workspace, { words: bindingWords });
  const bound = graph.reaching(graph.mentions);
  const affected = graph.reaching(changed);
  const asked = graph.reaching([...changed.filter(inScope), ...scope.filter(isIncludeFile)]);
  const bindingAsked = changedBindings.some(inScope);
  const skipped = new Set<string>();
  for (const target of targets) {
    const parts = filesOf(target);
    const makefile = changedMakefileOf(target, context);
    const byBinding = bindingWords === undefined || parts.some((part) => bound.has(part));
    const certain = affectsAll || byBinding || makefile !== undefined || parts.some((part) => change.changed.has(part));
    if (!certain && !parts.some((part) => affected.has(part))) continue;
    const wanted = parts.some((part) => inScope(part) || asked.has(part));
    if (!wanted && !(byBinding && bindingAsked) && !(makefile && inScope(makefile))) continue;
    if (ignored(mainFileOf(target))) skipped.add(mainFileOf(target));
    else plan.units.push({ ...target, before: earlierForm(target, context), tentative: !certain });
  }

  for (const file of affectedBindings(change, context).filter(inScope)) {
    if (ignored(file)) skipped.add(file);
    else plan.units.push({ ...alone(file), before: earlierForm(alone(file), context) });
  }

  if (skipped.size > 0) plan.notices.push(skippedNotice(skipped.size));
  for (const [file, why] of uncompared) {
    if (graph.looksUnder(file) || context.bindingPlaces.some((path) => isWithin(path, file) || isWithin(file, path)))
      plan.failures.push({ kind: 'failed', file, message: `the submodule has changed, but ${why}` });
    else plan.notices.push(`${workspace.display(file)} is a submodule that was not compared, as ${why}`);
  }
  const mainFiles = new Set(targets.map(mainFileOf));
  const includeFiles = change.sources.filter((file) => !isEntrySource(file) && !mainFiles.has(file));
  const edited = includeFiles.filter((file) => change.changed.has(file));
  plan.partials = [...new Set([...edited, ...affectedOrphans(includeFiles, graph, context)])]
    .filter((file) => inScope(file) && !ignored(file))
    .map((file) => ({ ...alone(file), before: earlierForm(alone(file), context) }));
  return plan;
}

/** The `.dtsi` files that no board includes, and that include a changed file. */
function affectedOrphans(
  includeFiles: string[],
  ofBoards: IncludeGraph,
  { change, files, workspace }: ChangeContext,
): string[] {
  const orphans = includeFiles.filter((file) => !ofBoards.isIncluded(file));
  const affected = new IncludeGraph(files, orphans.map(alone), workspace).reaching(change.changed);
  return orphans.filter((file) => affected.has(file));
}

function resolveInRepository(path: string, { workspace, change }: ChangeContext): string {
  if (path === '-') throw new UsageError('standard input has no history, so --since and --staged cannot take it');
  const resolved = workspace.resolve(path);
  if (!isWithin(resolved, change.after.root) && !isWithin(change.after.root, resolved)) {
    throw new UsageError(`${path} is outside the repository at ${workspace.display(change.after.root)}`);
  }
  const inGit = (): boolean => [...change.before.overrides.keys()].some((file) => isWithin(file, resolved));
  if (!existsSync(resolved) && !inGit()) throw new UsageError(`cannot read ${path}: there is no such file`);
  return resolved;
}

function candidates(scope: readonly string[], context: ChangeContext): Target[] {
  const { change, bases } = context;
  const sources = change.sources.filter(isEntrySource);
  // A `.dtsi` may be an overlay in its own right.
  const paired = change.sources.filter((file) => !isEntrySource(file) && bases.chosenFor(file));
  const overlays = unincludedBy(sources, paired, context);
  const named = scope.filter(
    (path) => (isEntrySource(path) || isBlob(path) || overlays.includes(path)) && !isDirectory(path),
  );
  const present = named.filter((path) => !change.deleted.has(path) && change.after.overrides.get(path) !== null);
  const entries = [...sources, ...overlays];
  const stems = new Set(entries.map(stemOf));
  const blobs = [...change.changed].filter(
    (file) =>
      isBlob(file) && !change.deleted.has(file) && !change.repository.isInSubmodule(file) && !stems.has(stemOf(file)),
  );
  const taken = new Set(present);
  const others = [...entries, ...blobs].filter((it) => !taken.has(it) && !isToolsCopy(it, change.after.root)).sort();
  const found = bases.targetsOf(others);
  // With overlays named, `--base` is theirs and not that of every overlay in the repository.
  const ownBase = bases.base !== undefined && present.length > 0;
  return distinct([
    ...bases.targetsOfNamed(present),
    ...found.filter(({ overlays }) => !ownBase || overlays.length === 0),
  ]);
}

function stemOf(path: string): string {
  return basename(path).replace(/\.\w+(\.gz)?$/i, '');
}

/** The Makefile that has only now paired these overlays with this base, if one has. */
function changedMakefileOf(target: Target, { change, bases, basesBefore }: ChangeContext): string | undefined {
  if (target.overlays.length === 0 || bases.chosenFor(mainFileOf(target))) return undefined;
  const builds = (pairing: Bases, makefile: string): boolean =>
    pairing
      .compositesIn(dirname(makefile))
      .get(mainFileOf(target))
      ?.some((other) => keyOf(other) === keyOf(target)) ?? false;
  return bases
    .makefileDirectories(mainFileOf(target))
    .map((directory) => join(directory, 'Makefile'))
    .find((makefile) => change.changed.has(makefile) && builds(bases, makefile) && !builds(basesBefore, makefile));
}

/** What to compare with: the same files under their old names, less the overlays that the base did not have then. */
function earlierForm(target: Target, { change, bases, basesBefore }: ChangeContext): Target | undefined {
  const earlier = (file: string): string[] => {
    const name = change.oldNames.get(file) ?? file;
    return change.before.overrides.get(name) === null ? [] : [name];
  };
  const [entry] = earlier(target.entry);
  if (entry === undefined) return undefined;
  const overlays = target.overlays.flatMap(earlier);
  if (overlays.length === 0 || bases.chosenFor(mainFileOf(target))) return { entry, overlays };

  const shared = (other: Target): number => other.overlays.filter((overlay) => overlays.includes(overlay)).length;
  const pairings = basesBefore.targetsOf(overlays).filter((other) => other.entry === entry);
  pairings.sort((a, b) => shared(b) - shared(a) || a.overlays.length - b.overlays.length);
  return pairings[0] ?? alone(entry);
}
