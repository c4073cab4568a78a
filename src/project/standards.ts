import { join } from 'node:path';
import { isWithin } from '../files/paths.js';
import { isBinding, mainFileOf, type Target } from '../files/target.js';
import { treeBindingsOf } from '../files/tree-bindings.js';
import type { Judged } from '../findings/judged.js';
import { VENDOR_PREFIXES } from '../schema/catalog/references.js';
import type { BindingResult } from '../schema/check-tree.js';
import type { TypeOf } from '../schema/decode/pieces.js';
import type { Severities } from '../settings/severities.js';
import { memoize } from '../source/collections.js';
import type { Finding } from '../source/finding.js';
import type { FindingLimit } from '../source/finding-limit.js';
import { locate } from '../source/span.js';
import type { Loaded } from '../tree/load.js';
import type { Node, Tree } from '../tree/model.js';
import type { BindingPlaces } from './bindings/binding-files.js';
import type { OpenBindings } from './bindings/open.js';
import type { Project } from './project.js';

// What each target is judged by.

/** What there is to say of the bindings themselves. Its findings belong to no board. */
export interface Survey {
  findings: Judged[];
  notices: string[];
  origins: string[];
}

const WITHOUT_KERNEL =
  "the kernel's bindings are not at hand, so nothing was checked against them; name the kernel's tree with `--kernel`";

export function severitiesFor({ severities }: Project, target: Target): Severities {
  return isBinding(target) ? severities.binding : severities.board;
}

/** Throws `UsageError` if they cannot be used. */
export function bindingsFor(project: Project, target: Target): OpenBindings {
  return bindingsAt(project, placesFor(project, target));
}

export function placesFor({ schemas, settings, focus, workspace, files }: Project, target: Target): BindingPlaces {
  if (isBinding(target)) return { paths: focus.bindings, areChecked: true };
  const ofTree = settings.kernelBindings === false ? undefined : treeBindingsOf(target, workspace, files);
  return { paths: schemas, ofTree: ofTree && schemas.includes(ofTree) ? undefined : ofTree };
}

/** The types that a target's bindings give to properties. The bindings are opened only once a type is asked for. */
export function typesFor(project: Project, target: Target): TypeOf {
  return memoize((name) => bindingsFor(project, target).set.vocabulary.typeOf(name));
}

/** The paths of the `.txt` bindings that have a `compatible`, the likeliest first. */
export function textBindingFiles(project: Project, target: Target, compatible: string): string[] {
  const { schemas, workspace, files } = project;
  const directories = [...schemas, treeBindingsOf(target, workspace, files) ?? []].flat();
  return bindingsFor(project, target)
    .set.vocabulary.textBindingsOf(compatible)
    .flatMap((name) => directories.map((it) => join(it, name)).find((path) => files.has(path)) ?? []);
}

export function bindingsAt(
  { bindings, settings, files, workspace, inquiry, focus: { isLarge } }: Project,
  places: BindingPlaces,
): OpenBindings {
  const { cache = true, jobs } = settings;
  const opened = bindings.at({ cache, jobs, isLarge, files, display: workspace.display, ...places });
  opened.noteQuestionsIn(inquiry?.questionsTo(places));
  return opened;
}

/** Where U-Boot appends its own files to a Linux board, the kernel's bindings have no say in those. */
export function checkBindings(
  project: Project,
  target: Target,
  { files, tree }: Loaded & { tree: Tree },
  limit: FindingLimit,
  only?: ReadonlySet<Node>,
): BindingResult {
  const bindings = bindingsFor(project, target);
  const result = bindings.check(tree, limit, only);
  const isUBoots = (file: string): boolean => project.workspace.trees.of(file)?.layout === 'u-boot';
  if (isBinding(target) || !files.some(isUBoots)) return result;
  const plain = bindingsAt(project, { paths: project.schemas });
  if (plain === bindings) return result;
  const where = ({ findings }: BindingResult, inUBoots: boolean): Finding[] =>
    findings.filter(({ span }) => isUBoots(locate(span).file) === inUBoots);
  return { ...result, findings: [...where(result, false), ...where(plain.check(tree), true)] };
}

/**
 * Opens the bindings of these targets. Those that are themselves checked get their findings that way.
 * With `watchesSupplied`, those that the settings name are opened even if no board needs them.
 */
export function survey(project: Project, targets: readonly Target[], watchesSupplied: boolean): Survey {
  const setsOf = (some: readonly Target[]): OpenBindings[] => [...new Set(some.map((it) => bindingsFor(project, it)))];
  const ofBoards = setsOf(targets.filter((target) => !isBinding(target)));
  if (ofBoards.length === 0 && (watchesSupplied || targets.length === 0))
    ofBoards.push(bindingsAt(project, { paths: project.schemas }));
  const checked = setsOf(targets.filter(isBinding));
  const lacksKernel = checked.some(({ set }) => !set.library.store.catalog.ids.includes(VENDOR_PREFIXES));
  const all = [...ofBoards, ...checked];
  return {
    findings: ofBoards.flatMap(({ findings }) => judgeBroken(project, findings, targets)),
    notices: [...new Set([...all.flatMap(({ notices }) => notices), ...(lacksKernel ? [WITHOUT_KERNEL] : [])])],
    origins: [...new Set(all.flatMap(({ origins }) => origins))],
  };
}

/** A binding of the kernel is not the user's, if all the targets lie outside that kernel. */
function judgeBroken(project: Project, findings: readonly Finding[], targets: readonly Target[]): Judged[] {
  const { kernel } = project.workspace;
  const isForeign = !project.settings.all && targets.every((it) => kernel?.serves(mainFileOf(it)));
  return findings.flatMap((finding) => {
    const { file } = locate(finding.span);
    const severity = project.severities.board.get(finding.rule) ?? 'error';
    const age = isForeign && kernel && isWithin(file, kernel.tree.root) ? 'inherited' : 'new';
    return severity === 'off' || project.ignored(file) ? [] : { ...finding, severity, age, hidden: undefined };
  });
}
