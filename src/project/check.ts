import { hasOverlayName, isIncludeFile } from '../files/paths.js';
import { isBinding, type Target } from '../files/target.js';
import { choose, hiddenFor, shownOf } from '../findings/choose.js';
import { gapsOf, type Scope } from '../findings/gaps.js';
import type { Judged } from '../findings/judged.js';
import { locateFinding, locateNote } from '../findings/locate.js';
import { placeOf } from '../report/phrases.js';
import type { Located } from '../source/located.js';
import type { Tree } from '../tree/model.js';
import type { TreeVariant } from '../tree/variants.js';
import { changeTest } from './changed-properties.js';
import type { Checked } from './checked.js';
import { type Examined, examine, isInIgnoredFile } from './examine.js';
import { holdBackInherited } from './foundation.js';
import type { Project } from './project.js';
import { treesOf } from './trees.js';
import { checkVariants } from './variants.js';

/** Turns what was found in one of a target's trees into its result. */
type Verdict = (project: Project, examined: Examined, variant: TreeVariant) => Checked;

/** Throws `UnreadableFile` if the target itself cannot be read. */
export function checkTarget(project: Project, target: Target, verdict: Verdict = ownVerdict): Checked {
  return checkVariants(treesOf(project, target), (variant) =>
    verdict(project, examine(project, target, variant.load()), variant),
  );
}

function ownVerdict(project: Project, examined: Examined, variant: TreeVariant): Checked {
  const foundation = holdBackInherited(project, examined, variant);
  return conclude(project, examined, foundation && changeTest(examined.loaded.tree, foundation, project.isNamed));
}

/** Decides what to show. `isChanged` tells the properties that a change, an overlay or a board has touched. */
export function conclude(project: Project, examined: Examined, isChanged?: Scope['includes']): Checked {
  const { target, loaded, files, groups, neededComments, cut, nodesWithBinding, nodesWithoutBinding } = examined;
  const { tree } = loaded;
  const choices = groups.map(choose);
  const located = (found: Judged): Located => locateFinding(found, tree, project.files);
  const scope: Scope = {
    includes: (node, property) => (isChanged?.(node, property) ?? true) && !isInIgnoredFile(project, property),
    isChange: isChanged !== undefined,
  };
  const heldBack = choices.flatMap((choice) => hiddenFor(['old', 'inherited'], choice));
  return {
    kind: kindOf(target, tree),
    complete: tree !== undefined,
    findings: [...choices.flatMap(shownOf), ...heldBack].map(located),
    suppressed: choices.flatMap((choice) => hiddenFor(['silenced'], choice)).map(located),
    gaps: tree ? gapsOf(tree, choices, scope) : [],
    neededComments: neededComments.map(({ span }) => placeOf(locateNote({ message: '', span }))),
    read: files,
    cut,
    skipped: loaded.skipped,
    nodesWithBinding,
    nodesWithoutBinding,
  };
}

/** Syntax errors leave only the name to tell by. */
function kindOf(target: Target, tree: Tree | undefined): Checked['kind'] {
  if (isBinding(target)) return 'binding';
  if (tree?.isExample) return 'board';
  return tree?.kind ?? (isIncludeFile(target.entry) || hasOverlayName(target.entry) ? 'partial' : 'board');
}
