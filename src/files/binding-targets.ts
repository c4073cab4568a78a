import { dirname, join } from 'node:path';
import { decodeSource } from '../source/source-file.js';
import { isWithin, isYamlFile } from './paths.js';
import type { Snapshot } from './snapshot.js';
import { alone } from './target.js';
import type { Workspace } from './workspace.js';

/** Whether a YAML file that nobody has named is meant as a binding. */
export function isMeantAsBinding(path: string, workspace: Workspace, files: Snapshot): boolean {
  if (!isYamlFile(path) || path.includes('processed-schema')) return false;
  const bindings = workspace.trees.of(path)?.bindings;
  if (bindings !== undefined && isWithin(path, bindings)) return true;
  // Its head may be just what is wrong with it.
  const text = textOf(path, files);
  return /^\$(id|schema):.*device-?tree/m.test(text) || (/^maintainers:/m.test(text) && /^properties:/m.test(text));
}

/**
 * The paths of all the bindings that these ones are checked among: those that were supplied, those of their tree and,
 * outside those, themselves and the files beside them that they refer to. Those come first, to win over a namesake.
 */
export function bindingsAround(
  checked: readonly string[],
  supplied: readonly string[],
  workspace: Workspace,
  files: Snapshot,
): string[] {
  const ofTrees = checked.flatMap((path) => workspace.treeOf(alone(path))?.bindings ?? []);
  const paths = [
    ...new Set([...supplied, ...workspace.resolveAll([...new Set(ofTrees)].filter((path) => files.isDirectory(path)))]),
  ];
  const isOutside = (file: string): boolean => !paths.some((path) => isWithin(file, path));
  const own = new Set(checked.filter(isOutside));
  for (const file of own) for (const other of referredToBy(file, files)) if (isOutside(other)) own.add(other);
  return [...own, ...paths];
}

function referredToBy(path: string, files: Snapshot): string[] {
  const text = textOf(path, files);
  const below = /^\$id:.*?\/schemas\/([^#\s]+)/m.exec(text)?.[1] ?? '';
  const root = path.replaceAll('\\', '/').endsWith(`/${below}`) ? path.slice(0, -below.length) : dirname(path);
  const paths = referencesIn(path, files).map((name) =>
    name.startsWith('/schemas/') ? join(root, name.slice('/schemas/'.length)) : join(dirname(path), name),
  );
  // One that a change deletes was there before it.
  return paths.filter((other) => files.overrides.has(other) || files.peek(other));
}

/** The files that a binding's `$ref`s name, as they are written. It parses nothing, and so is quick. */
export function referencesIn(path: string, files: Snapshot): string[] {
  return [
    ...new Set([...textOf(path, files).matchAll(/\$ref: *["']?([\w,./+-]+\.yaml)/g)].map(([, name = '']) => name)),
  ];
}

function textOf(path: string, files: Snapshot): string {
  return decodeSource(files.peek(path) ?? Buffer.of());
}
