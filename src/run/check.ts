import type { Report } from '../report/report.js';
import { ALL_RULES } from '../rules/index.js';
import { UsageError } from '../source/usage-error.js';
import type { ChangeSetup, Setup } from './boards/checker.js';
import { execute } from './execute.js';
import { matcherOf } from './files/globs.js';
import { Workspace } from './files/workspace.js';
import { dropNeededComments } from './idle-comments.js';
import { baselessNotices, bindingsNotices, includerNotices, longBrokenNotices } from './notices.js';
import type { RunOptions } from './options.js';
import { Bases } from './plan/bases.js';
import type { Plan } from './plan/plan.js';
import { type PlanContext, planPaths } from './plan/plan-paths.js';
import { resolveSeverities } from './severities.js';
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
  const { holdBackMerged } = await import('./gate/merging.js');
  return holdBackMerged(report, options.cwd ?? '.', (parent) => checkOnce(paths, { ...options, parent }));
}

async function checkOnce(paths: readonly string[], options: RunOptions): Promise<Report> {
  if (options.jobs !== undefined && !(Number.isInteger(options.jobs) && options.jobs > 0)) {
    throw new UsageError('the number of jobs must be a whole number above zero');
  }
  const severities = await resolveSeverities(ALL_RULES, options.rules ?? []);
  const { plan, context, change } = await prepare(paths, options);
  const { workspace } = context;
  const { cwd, includePaths, defines } = workspace;
  const setup: Setup = {
    cwd,
    includePaths,
    defines,
    schemas: workspace.resolveAll(options.schemas),
    cache: options.cache ?? true,
    severities,
    overrides: context.files.overrides,
    watched: new Set(plan.watched),
    change,
  };

  const tally = new Tally(context.ignored);
  for (const failure of plan.failures) tally.fail(failure);
  const idle = change && !change.bindingsChanged && plan.units.length + plan.fragments.length === 0;
  const bindingNotices = idle ? [] : await execute(plan, setup, tally, options);
  const notices = [
    ...plan.notices,
    ...includerNotices(plan, tally, workspace),
    ...baselessNotices(tally, workspace),
    ...longBrokenNotices(tally, workspace),
    ...bindingNotices,
    ...(setup.schemas.length === 0 ? bindingsNotices(plan.units, workspace) : []),
  ];
  const findings = await dropNeededComments(tally.findings.all(), tally, context);
  const report = tally.report(findings, notices, workspace.display);
  if (change && report.summary.boards + report.summary.fragments + report.failures.length === 0) {
    const which = options.staged ? 'staged change' : `change since ${options.since}`;
    report.notices.push(`no ${which} affects a devicetree${paths.length > 0 ? ' within the paths given' : ''}`);
  }
  return report;
}

async function prepare(paths: readonly string[], options: RunOptions): Promise<Prepared> {
  const workspace = new Workspace(options);
  const ignored = await matcherOf(options.ignore ?? [], workspace.globRoot);
  if (options.staged || options.since !== undefined) {
    const { openGate } = await import('./gate/open-gate.js');
    return openGate(paths, options, workspace, ignored);
  }
  const files = workspace.snapshot([...paths, options.base], options.stdin);
  const context = { workspace, files, ignored, bases: await Bases.open(workspace, files, options) };
  return { plan: await planPaths(paths, context), context };
}
