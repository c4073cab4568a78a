import { count, list } from '../source/words.js';
import { nameOf, type Unit } from './boards/unit.js';
import { isDirectory } from './files/disk.js';
import { isIncludeFile } from './files/paths.js';
import type { Workspace } from './files/workspace.js';
import type { Plan } from './plan/plan.js';
import type { Tally } from './tally.js';

/** Past this many files, one line stands for them all. */
const MOST_NAMED = 5;

/** Says how the included files led to boards. */
export function includerNotices({ watched, fragments }: Plan, { readers }: Tally, { display }: Workspace): string[] {
  const includersOf = (file: string): Unit[] =>
    (readers.get(file) ?? []).filter(
      ({ entry, overlays }) => entry !== file && !isIncludeFile(entry) && !overlays.includes(file),
    );
  const included = watched.filter((file) => includersOf(file).length > 0).sort();
  const boards = (files: string[]): string => count(new Set(files.flatMap(includersOf)).size, 'board');
  const notices =
    included.length > MOST_NAMED
      ? [`${included.length} files are included by ${boards(included)}`]
      : included.map((file) => `${display(file)} is included by ${boards([file])}`);

  const alone = fragments.filter(({ entry }) => includersOf(entry).length === 0).map(({ entry }) => display(entry));
  const how = alone.length === 1 ? 'it was checked as a fragment' : 'they were checked as fragments';
  return alone.length === 0 ? notices : [...notices, `no board includes ${some(alone, 'or')}, so ${how}`];
}

export function baselessNotices({ baseless }: Tally, { display }: Workspace): string[] {
  if (baseless.length === 0) return [];
  const names = some([...new Set(baseless)].map(display), 'or');
  return [
    `no base is known for ${names}, so no target was checked; give \`--base\`, or \`overlay-bases\` in the settings`,
  ];
}

export function longBrokenNotices({ longBroken }: Tally, { display }: Workspace): string[] {
  const names = [...new Set(longBroken.map((unit) => display(nameOf(unit))))];
  if (names.length === 0) return [];
  return [`${some(names, 'and')} could not be checked, because of errors from before this change`];
}

/** For a run without `--schemas`. */
export function bindingsNotices(units: readonly Unit[], workspace: Workspace): string[] {
  const bindings = [...new Set(units.map((unit) => workspace.treeOf(unit)?.bindings ?? ''))].find(isDirectory);
  if (!bindings) return [];
  return [
    `only the built-in bindings were used; add \`-s ${workspace.display(bindings)}\` to check against this tree's`,
  ];
}

function some(names: string[], conjunction: 'and' | 'or'): string {
  const sorted = names.toSorted();
  if (names.length <= MOST_NAMED) return list(sorted, conjunction);
  return list([...sorted.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`], conjunction);
}
