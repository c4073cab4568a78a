import { Bases } from '../files/bases.js';
import { globMatcher } from '../files/globs.js';
import type { Plan, PlanContext } from '../files/plan.js';
import { planPaths } from '../files/plan-paths.js';
import { Workspace } from '../files/workspace.js';
import type { ChangeSetup } from '../gate/comparison.js';
import { newToBoth } from '../gate/old-or-new.js';
import type { Report } from '../report/report.js';
import { sessionSettingsOf } from '../session/session.js';
import type { RunOptions } from '../settings/options.js';
import { UsageError } from '../source/usage-error.js';
import type { Setup } from './checker.js';
import { execute } from './execute.js';
import { dropNeededComments } from './idle-comments.js';
import {
  baselessNotices,
  bindingsNotices,
  describePreprocessing,
  gapNotices,
  includerNotices,
  longBrokenNotices,
} from './notices.js';
import { Tally } from './tally.js';

interface Prepared {
  plan: Plan;
  context: PlanContext;
  change?: ChangeSetup;
}

/**
 * Checks files and directories or, with `since` or `staged`, what a change affects. Throws `UsageError` if the run
 * cannot start. An input that cannot be checked is among the report's `failures`.
 */
export async function runCheck(paths: readonly string[], options: RunOptions = {}): Promise<Report> {
  const report = await checkOnce(paths, options);
  if (!options.staged || report.diagnostics.length === 0) return report;
  const { commitBeingMerged } = await import('../gate/base-commit.js');
  const { Git } = await import('../files/git.js');
  const parent = await commitBeingMerged(new Git(options.cwd ?? '.'));
  return parent === undefined ? report : newToBoth(report, await checkOnce(paths, { ...options, parent }));
}

async function checkOnce(paths: readonly string[], options: RunOptions): Promise<Report> {
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs > 0)) {
    throw new UsageError('the number of jobs must be a whole number above zero');
  }
  const workspace = new Workspace(options);
  const settings = await sessionSettingsOf(options, workspace);
  const { plan, context, change } = await prepare(paths, options, workspace);
  if (options.onDebug) describePreprocessing([...plan.units, ...plan.partials], workspace).forEach(options.onDebug);
  const setup: Setup = { settings, overrides: context.files.overrides, watched: new Set(plan.watched), change };
  const tally = new Tally();
  for (const failure of plan.failures) tally.fail(failure);
  const idle = change && !change.bindingsChanged && plan.units.length + plan.partials.length === 0;
  const bindingNotices = idle ? [] : await execute(plan, setup, tally, options);
  const notices = [
    ...plan.notices,
    ...includerNotices(plan, tally, workspace),
    ...baselessNotices(tally, workspace),
    ...longBrokenNotices(tally, workspace),
    ...bindingNotices,
    ...(settings.schemas.length === 0 ? bindingsNotices(plan.units, workspace) : []),
  ];
  const findings = await dropNeededComments(tally.findings.all(), tally, context);
  const report = tally.report(findings, [...notices, ...gapNotices(tally.openGaps(), workspace)], workspace.display);
  if (change && report.summary.boards + report.summary.fragments + report.failures.length === 0) {
    const which = options.staged ? 'staged change' : `change since ${options.since}`;
    report.notices.push(`no ${which} affects a devicetree${paths.length > 0 ? ' within the paths given' : ''}`);
  }
  return report;
}

async function prepare(paths: readonly string[], options: RunOptions, workspace: Workspace): Promise<Prepared> {
  const ignored = await globMatcher(options.ignore ?? [], workspace.globRoot);
  if (options.staged || options.since !== undefined) {
    const { openGate } = await import('../gate/open-gate.js');
    return openGate(paths, options, workspace, ignored);
  }
  const files = workspace.snapshot([...paths, options.base], options.stdin);
  const context = { workspace, files, ignored, bases: await Bases.open(workspace, files, options) };
  return { plan: await planPaths(paths, context), context };
}
