import type { Unit } from '../files/plan.js';
import type { Target } from '../files/target.js';
import { foundBefore, identitiesOf } from '../findings/compare.js';
import { holdBack } from '../findings/judged.js';
import { repaired } from '../fix/repair.js';
import type { LineRange } from '../format/line-ranges.js';
import { newLinesOf } from '../format/new-lines.js';
import { changeTest } from '../project/changed-properties.js';
import { checkTarget, conclude } from '../project/check.js';
import type { Checked } from '../project/checked.js';
import { type Examined, examine, type Past, pastOf } from '../project/examine.js';
import { holdBackInherited } from '../project/foundation.js';
import type { Pieces } from '../project/pieces.js';
import type { Project } from '../project/project.js';
import { keyOfTarget, type Results } from '../project/results.js';
import { type Survey, survey } from '../project/standards.js';
import { treesOf } from '../project/trees.js';
import { memoize } from '../source/collections.js';
import { ifReadable } from '../source/reader.js';
import { decodeSource } from '../source/source-file.js';
import type { Loaded } from '../tree/load.js';
import { keyOfVariant, type TreeVariant } from '../tree/variants.js';
import { dateFindings } from './old-or-new.js';

/** Checks as `checkTarget` does, and gives each finding its age. The focus is the files that the change has edited. */
export function checkChange(before: Project, after: Project, unit: Unit, results: Results): Checked {
  const pastOfTree = earlierTreesOf({ ...before, newLinesIn: () => [] }, unit.before, results);
  const newLinesIn = after.settings.all ? undefined : newLinesBetween(before, after);
  return checkTarget({ ...after, newLinesIn }, unit, (project, now, variant) => {
    if (now.groups.length === 0 || project.settings.all) return conclude(project, now);
    const earlier = pastOfTree(variant, now);
    dateFindings(project, now, earlier);
    holdBackInherited(project, now, variant);
    const result = conclude(project, now, changeTest(now.loaded.tree, earlier?.tree, project.isNamed));
    // A file that the board no longer reads is part of its change too.
    const read = new Set(result.read);
    return { ...result, dropped: earlier?.files.filter((file) => !read.has(file)) };
  });
}

function newLinesBetween(before: Project, after: Project): (file: string) => LineRange[] {
  const contentIn = ({ sources }: Project, file: string): Uint8Array | undefined =>
    ifReadable(() => sources.read(file)?.bytes);
  return memoize((file) => {
    const now = after.isNamed(file) ? contentIn(after, file) : undefined;
    if (!now) return [];
    const earlier = contentIn(before, after.focus.oldNames?.get(file) ?? file);
    return earlier ? newLinesOf(decodeSource(now), decodeSource(earlier)) : [{ first: 1, last: Infinity }];
  });
}

/** Gives what each of a target's trees was before the change, unless it is new. */
function earlierTreesOf(
  before: Project,
  target: Target | undefined,
  results: Results,
): (variant: TreeVariant, now: Examined) => Past | undefined {
  let earlier: TreeVariant[] | undefined;
  // The change may be what fixed a corrupt blob or a dangling link.
  return (variant, now) =>
    ifReadable(() => {
      earlier ??= target && treesOf(before, target);
      const same = earlier?.find((it) => keyOfVariant(it) === keyOfVariant(variant));
      // A parameter that is new is compared with the tree that the overlay gave without it.
      const counterpart = same ?? (variant.parameter && earlier?.[0]);
      if (!target || !counterpart) return undefined;
      const loaded = counterpart.load();
      if (loaded.tree) return recalledPast(before, target, counterpart, loaded, results);
      const written = examine(before, target, loaded);
      // To put in a missing `;` is not to bring the findings that it has hidden.
      return pastOf((now.loaded.tree && repaired(before, written)) || written);
    });
}

/** The tree is read each time, since it is no plain data, but it is checked only once for all later edits. */
function recalledPast(before: Project, target: Target, variant: TreeVariant, loaded: Loaded, results: Results): Past {
  const key = `past ${keyOfVariant(variant)} ${keyOfTarget(before, target)}`;
  const work = (project: Project): Pieces => [
    JSON.stringify({ ...pastOf(examine(project, target, loaded)), tree: undefined }),
  ];
  const task = { key, projects: [before], work };
  const [past = ''] = results.recall(task) ?? results.make(task);
  return { ...JSON.parse(past), tree: loaded.tree };
}

/** The supplied bindings are watched for one that breaks, even if no board needs them. */
export function surveyChange(before: Project, after: Project, targets: readonly Target[]): Survey {
  const now = survey(after, targets, true);
  if (now.findings.length === 0 || after.settings.all) return now;
  for (const found of foundBefore(identitiesOf(survey(before, targets, true)), now)) holdBack(found, 'old');
  return now;
}
