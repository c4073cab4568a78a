import { isIncludeFile } from '../files/paths.js';
import type { Plan, Unit } from '../files/plan.js';
import type { Target } from '../files/target.js';
import { mainFileOf } from '../files/target.js';
import type { Workspace } from '../files/workspace.js';
import type { Gap } from '../findings/gaps.js';
import type { Hidden } from '../findings/judged.js';
import type { Project } from '../project/project.js';
import { placeOf } from '../report/phrases.js';
import { addTo } from '../source/collections.js';
import { LIMITS } from '../source/limits.js';
import { count, firstFew, MOST_LISTED } from '../source/words.js';
import type { Tally } from './tally.js';

const MOST_GAPS = 20;

/** Says how the included files led to boards. */
export function includerNotices({ watched, partials }: Plan, { readers }: Tally, { display }: Workspace): string[] {
  const includersOf = (file: string): Unit[] =>
    (readers.get(file) ?? []).filter(
      ({ entry, overlays }) => entry !== file && !isIncludeFile(entry) && !overlays.includes(file),
    );
  const included = watched.filter((file) => includersOf(file).length > 0).sort();
  const boards = (files: string[]): string => count(new Set(files.flatMap(includersOf)).size, 'board');
  const notices =
    included.length > MOST_LISTED
      ? [`${included.length} files are included by ${boards(included)}`]
      : included.map((file) => `${display(file)} is included by ${boards([file])}`);

  const alone = partials.filter(({ entry }) => includersOf(entry).length === 0).map(({ entry }) => display(entry));
  const how = alone.length === 1 ? 'it was checked on its own' : 'they were checked on their own';
  return alone.length === 0 ? notices : [...notices, `no board includes ${firstFew(alone, 'or')}, so ${how}`];
}

export function baselessNotices({ baseless }: Tally, { display }: Workspace): string[] {
  if (baseless.length === 0) return [];
  const names = firstFew([...new Set(baseless)].map(display), 'or');
  return [
    `no base is known for ${names}, so no target was checked; pass \`--base\`, or set \`overlay-bases\` in .dtcheck.yaml`,
  ];
}

/** A pass without U-Boot's `.config` does not vouch for all that the build adds to a board. */
export function unconfiguredNotices({ units, skipped }: Tally, { uBoot, display }: Workspace): string[] {
  const entries = [...new Set(units.map(({ entry }) => entry))];
  const bare = entries.filter((entry) => uBoot.isUnconfigured(entry)).map(display);
  if (bare.length === 0) return [];
  const why = uBoot.configs.length > 0 ? 'no `.config` that was given names' : 'no `.config` of U-Boot was given for';
  const missed =
    'every `CONFIG_*` option counted as off, and no `-u-boot.dtsi` of a SoC, CPU or vendor was appended; name one with `--u-boot-config`';
  const names = [...skipped].map((name) => `\`${name}\``);
  const uses =
    names.length > 0 ? [`without a \`.config\`, the uses of ${firstFew(names, 'and')} were not checked`] : [];
  return [`${why} ${firstFew(bare, 'or')}, so ${missed}`, ...uses];
}

/** Zephyr shares the syntax of devicetree with Linux, and little else. */
export function zephyrNotices({ units }: Tally): string[] {
  if (!units.some((unit) => /\.overlay$/i.test(mainFileOf(unit)))) return [];
  return [
    "`.overlay` files are read as Zephyr reads them, but Zephyr's bindings are another dialect, which dtcheck does not check",
  ];
}

export function untrackedNotices({ unitsReading }: Tally, { files, workspace }: Project): string[] {
  const untracked = [...unitsReading.keys()].filter((file) => files.isUntracked(file));
  if (untracked.length === 0) return [];
  const names = firstFew(untracked.map(workspace.display), 'and');
  return [`git does not track ${names}, so ${untracked.length === 1 ? 'it was' : 'they were'} read from the disk`];
}

export function cutNotices({ cut }: Tally, { display }: Workspace): string[] {
  const notices = [...cut].map(([rule, boards]) => {
    const names = firstFew([...new Set(boards)].map(display), 'and');
    return `\`${rule}\` was stopped after ${LIMITS.findings} findings on ${names}, so there are more than are shown`;
  });
  return notices.sort();
}

export function longBrokenNotices({ longBroken }: Tally, { display }: Workspace): string[] {
  const names = [...new Set(longBroken.map((unit) => display(mainFileOf(unit))))];
  if (names.length === 0) return [];
  return [`${firstFew(names, 'and')} could not be checked, because of errors from before this change`];
}

const WHY_HIDDEN: Record<Hidden, string> = {
  silenced: 'which a comment silences',
  ignored: 'which is in an ignored file',
  old: 'which is older than this change',
  inherited: 'which is inherited',
};

/** Names the nodes that went unchecked because of a finding that is not shown, so that a pass does not vouch for them. */
export function gapNotices(gaps: readonly Gap[], { display }: Workspace): string[] {
  const notices = gaps.map(({ cause, hidden = 'old', nodes }) => {
    const place = placeOf({ ...cause, file: display(cause.file) });
    const finding = `the \`${cause.rule}\` finding at ${place}, ${WHY_HIDDEN[hidden]}: ${cause.message}`;
    return `${firstFew(nodes, 'and')} could not be checked in full, because of ${finding}`;
  });
  const rest = notices.sort().splice(MOST_GAPS).length;
  return rest === 0
    ? notices
    : [...notices, `${count(rest, 'more hidden finding')} kept nodes from being checked in full`];
}

/** For `--debug`: each set of include paths and macros, with the boards that have it. */
export function describePreprocessing(targets: readonly Target[], workspace: Workspace): string[] {
  const boards = new Map<string, string[]>();
  for (const target of targets) {
    const { includePaths, defines, fallbackHeaders, kernelDirectories, steps } = workspace.preprocessingOf(target);
    const flags = [...includePaths.map((path) => `-I ${path}`), ...defines.map((define) => `-D ${define}`)];
    if (kernelDirectories) flags.push(`the board directories of ${workspace.kernelRoot}`);
    if (steps?.config) flags.push(`the options of ${steps.config}`);
    for (const file of steps?.appended ?? []) flags.push(`${file} appended`);
    addTo(
      boards,
      [...flags, ...(fallbackHeaders ? ['the built-in headers'] : [])].join(', '),
      workspace.display(mainFileOf(target)),
    );
  }
  return [...boards].map(
    ([flags, names]) => `include paths and macros of ${firstFew(names, 'and')}: ${flags || 'none'}`,
  );
}
