import { basename } from 'node:path';
import { isMeantAsBinding, referencesIn } from '../files/binding-targets.js';
import { IncludeGraph } from '../files/include-graph.js';
import { isYamlFile } from '../files/paths.js';
import type { PlanContext } from '../files/plan.js';
import { Revision } from '../files/revision.js';
import { alone } from '../files/target.js';
import { addTo } from '../source/collections.js';
import { type Change, isToolsCopy } from './change.js';

/** The repository's bindings that have changed, that refer to one that has, or whose examples include a changed header. */
export function affectedBindings(change: Change, { workspace, files }: PlanContext): string[] {
  const changed = [...change.changed];
  const before = new Revision(change.before);
  // A change that breaks a binding's head may leave nothing to know it by.
  const isBinding = (path: string): boolean =>
    !isToolsCopy(path, change.after.root) && [files, before].some((side) => isMeantAsBinding(path, workspace, side));
  const edited = changed.filter(isBinding);
  const headers = changed.filter((path) => /dt-bindings.*\.h$/.test(path));
  if (edited.length + headers.length === 0) return [];

  const stored = [...change.after.overrides].flatMap(([path, blob]) => (blob && !blob.submodule ? path : []));
  const all = [...new Set([...change.after.tracked, ...stored])].filter(
    (path) => isYamlFile(path) && files.has(path) && isBinding(path),
  );
  const referrers = new Map<string, string[]>();
  for (const path of edited.length > 0 ? all : [])
    for (const name of referencesIn(path, files)) addTo(referrers, basename(name), path);
  const affected = new Set(edited);
  for (const path of affected) for (const other of referrers.get(basename(path)) ?? []) affected.add(other);
  const including =
    headers.length > 0 ? new IncludeGraph(files, all.map(alone), workspace).reaching(headers) : undefined;
  return all.filter((path) => affected.has(path) || including?.has(path));
}
