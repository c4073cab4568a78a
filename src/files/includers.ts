import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { addTo } from '../source/collections.js';
import { Git, splitAtNul } from './git.js';
import { IncludeGraph } from './include-graph.js';
import { isEntrySource, isWithin } from './paths.js';
import type { PlanContext } from './plan.js';
import { isVast, repositoryOf } from './project-root.js';
import type { Target } from './target.js';
import { alone, filesOf } from './target.js';
import { walk } from './walk.js';
import type { Workspace } from './workspace.js';

const SUFFIXES = ['.dts', '.dtsi', '.dtso', '.overlay', '.dtbo'];

/** For each file, the boards and overlays around it that seem to include it, directly or not. */
export async function findIncluders(included: readonly string[], context: PlanContext): Promise<Map<string, Target[]>> {
  const { workspace, bases, includersOf } = context;
  if (includersOf) return new Map(await Promise.all(included.map(async (it) => [it, await includersOf(it)] as const)));
  const entries = (await sourcesAround(included, workspace)).filter(isEntrySource);
  return includersAmong(bases.targetsOf(entries), included, context);
}

/** The sources and compiled overlays of the projects that these files are part of, sorted. */
export async function sourcesAround(files: readonly string[], workspace: Workspace): Promise<string[]> {
  const roots = new Set(files.flatMap((file) => searchRoots(file, workspace)));
  return [...new Set((await Promise.all([...roots].map(sourcesIn))).flat())].sort();
}

/** The same among the targets that are given. */
export function includersAmong(
  targets: readonly Target[],
  included: readonly string[],
  { workspace, files }: PlanContext,
  { byName = false, graph = new IncludeGraph(files, targets, workspace) } = {},
): Map<string, Target[]> {
  const byPart = new Map<string, Target[]>();
  for (const target of targets) for (const part of filesOf(target)) addTo(byPart, part, target);
  const includersOf = (file: string): Target[] =>
    [...graph.reaching([file, files.targetOf(file)], byName)].flatMap((part) => byPart.get(part) ?? []);
  return new Map(included.map((file) => [file, includersOf(file)]));
}

/** Those of the wanted files that neither a source nor another of them seems to include. */
export function unincludedBy(
  sources: readonly string[],
  wanted: readonly string[],
  { workspace, files }: PlanContext,
): string[] {
  if (wanted.length === 0) return [];
  const graph = new IncludeGraph(files, [...sources, ...wanted].map(alone), workspace);
  return wanted.filter((file) => !graph.isIncluded(file));
}

/** The file's own source tree or directory, its repository, and the project that dtcheck is run in, if the file is part of it. */
function searchRoots(file: string, { trees, cwd, globRoot }: Workspace): string[] {
  const project = [repositoryOf(cwd), globRoot, cwd].find((root) => root && isWithin(file, root) && !isVast(root));
  // The repository may be ignoring the tree or directory that the file is in.
  const near = trees.of(file)?.root ?? dirname(file);
  return [near, repositoryOf(dirname(file)), project].filter((root) => root !== undefined);
}

/** Git knows the files of a repository at once, and which directories hold only build output. */
async function sourcesIn(root: string): Promise<string[]> {
  if (existsSync(join(root, '.git'))) {
    const pathspecs = SUFFIXES.map((suffix) => `:(top,icase)*${suffix}`);
    const git = Git.ofOtherRepository(root);
    const { ok, output } = await git.try(['ls-files', '-z', '-co', '--exclude-standard', '--', ...pathspecs]);
    if (ok) return splitAtNul(output).map((path) => join(root, path));
  }
  return walk(root, (name) => SUFFIXES.includes(extname(name).toLowerCase()), isVast(root) ? 'shallow' : 'deep').files;
}
