import { alone } from '../files/target.js';
import { conclude } from '../project/check.js';
import { examineText } from '../project/examine.js';
import { typesFor } from '../project/standards.js';
import { treesOf } from '../project/trees.js';
import type { Report } from '../report/report.js';
import type { RunOptions } from '../settings/options.js';
import type { AskedBoard } from '../show/question.js';
import { count } from '../source/words.js';
import { History } from '../tree/history.js';
import { compileTree, loadTree } from '../tree/load.js';
import type { Tree } from '../tree/model.js';
import { describePreprocessing, unconfiguredNotices } from './notices.js';
import { projectOnDisk } from './prepare.js';
import { Tally } from './tally.js';

export interface TreeReading {
  /** Undefined if the source has errors, which the report then holds. */
  tree: Tree | undefined;
  /** The findings about the source text. No binding or rule has been run. */
  report: Report;
  displayPath: (absolute: string) => string;
  /** All that a question about the tree needs. */
  asked: AskedBoard | undefined;
}

/**
 * Reads one file, for the commands that print a tree. With `base`, the file is an overlay to apply. Without, an
 * overlay is given as dtc writes it if `form` is "compiled", and else as it is checked: on its first base, or alone.
 * Throws `UnreadableFile`.
 */
export async function readTree(
  path: string,
  given: RunOptions,
  form: 'compiled' | 'checked' = 'checked',
): Promise<TreeReading> {
  const project = await projectOnDisk([path], given);
  const { settings: options, workspace, bases } = project;
  options.onDebug?.(`config file: ${options.configFile ?? 'none'}`);
  const file = workspace.resolve(path);
  const paired = bases.base === undefined && form === 'compiled' ? [] : bases.targetsOfNamed([file]);
  const [target = alone(file)] = paired;
  bases.requireOverlay([target]);

  const { entry, overlays } = target;
  if (options.onDebug) describePreprocessing([target], workspace).forEach(options.onDebug);
  const read = form === 'compiled' && overlays.length === 0 ? compileTree : loadTree;
  const history = new History();
  const [first, ...others] = treesOf(project, target, { read, history });
  const loaded = first.load();
  const tally = new Tally([]);
  tally.add(target, conclude(project, examineText(project, target, loaded)));
  tally.settleUnchecked();
  const displayPath = workspace.display;
  const notices = overlays.length > 0 && bases.base === undefined ? [`applied to ${displayPath(entry)}`] : [];
  if (first.inImage)
    notices.push(`this is ${first.inImage.name}, the first of ${count(others.length + 1, 'tree')} in the image`);
  notices.push(...unconfiguredNotices(tally, workspace));
  const { tree } = loaded;
  if (form === 'checked' && tree?.kind === 'partial')
    notices.push(
      `${displayPath(entry)} is only part of a tree, so the answer may be incomplete; give a board, or --base with an overlay`,
    );
  const report = tally.report(tally.findings.all(), notices, displayPath);
  return {
    tree,
    report,
    displayPath,
    asked: tree && { project, target, loaded, tree, history, typeOf: typesFor(project, target) },
  };
}
