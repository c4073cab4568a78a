import { resolve } from 'node:path';
import { isAtOrUnder } from '../files/paths.js';
import { newToBoth } from '../gate/old-or-new.js';
import type { Project } from '../project/project.js';
import { inputsOf } from '../report/phrases.js';
import type { Failure, Report } from '../report/report.js';
import { ruleNamed } from '../rules/index.js';
import { unusedConfigNotices } from '../settings/config-file/find.js';
import type { RunOptions } from '../settings/options.js';
import { memoize } from '../source/collections.js';
import { count } from '../source/words.js';
import { execute } from './execute.js';
import { dropNeededComments } from './idle-comments.js';
import { foldMissingFiles } from './missing-files.js';
import {
  baselessNotices,
  cutNotices,
  describePreprocessing,
  gapNotices,
  includerNotices,
  longBrokenNotices,
  unconfiguredNotices,
  untrackedNotices,
  zephyrNotices,
} from './notices.js';
import { type Prepared, prepare } from './prepare.js';
import { Tally } from './tally.js';
import { excuseUnnamedImages } from './unnamed-images.js';

export interface Result extends Report {
  /** There are no errors, and no more warnings than the settings allow. */
  passed: boolean;
}

/**
 * Checks files and directories or, with `since`, `staged` or `push`, what a change affects. Throws `UsageError` if
 * the run cannot start. An input that cannot be checked is among the report's `failures`.
 */
export async function runCheck(paths: readonly string[], given: RunOptions = {}): Promise<Result> {
  return checkPrepared(paths, given, await prepare(paths, given));
}

export async function checkPrepared(paths: readonly string[], given: RunOptions, prepared: Prepared): Promise<Result> {
  const { project } = prepared;
  let report = await checkOnce(paths, prepared);
  for (const other of report.diagnostics.length > 0 && prepared.change ? await otherBases(given, project) : []) {
    report = newToBoth(report, await checkOnce(paths, await prepare(paths, other)));
  }
  report = foldMissingFiles(report);
  // With nothing else checked, such a directory must not pass.
  if (prepared.change || report.summary.boards + report.summary.fragments > 0) {
    const named = [...paths, ...(given.base ? [given.base] : [])];
    report = excuseUnnamedImages(report, named, project.workspace);
  }
  const { maxWarnings = Infinity } = project.settings;
  const { warnings } = report.summary;
  const notices = [...report.notices, ...configNotices(project, report)];
  if (warnings > maxWarnings) {
    notices.push(`the run fails because it has ${count(warnings, 'warning')}, and the limit is ${maxWarnings}`);
  }
  if (!prepared.change && !project.settings.all) markElsewhere(report, project);
  return { ...report, notices, isOfChange: prepared.change !== undefined, passed: passes(report, project.settings) };
}

/** An error that stops the check counts as the named board's, wherever it lies. */
function markElsewhere({ diagnostics }: Report, { focus, workspace, files }: Project): void {
  const isNamed = memoize((file) => {
    const path = resolve(workspace.cwd, file);
    return isAtOrUnder(path, focus.named) || isAtOrUnder(files.realPath(path), focus.named);
  });
  for (const found of diagnostics) {
    found.isElsewhere = !ruleNamed(found.rule)?.fatal && ![found, ...found.notes].some(({ file }) => isNamed(file));
  }
}

function passes({ summary: { errors, warnings } }: Report, { maxWarnings = Infinity }: RunOptions): boolean {
  return errors === 0 && warnings <= maxWarnings;
}

/** Findings that are old or silenced may have used up the limit, and so have kept out one that would fail the run. */
function cutFailures(
  { cut }: Tally,
  { severities, settings: { maxWarnings }, workspace: { display } }: Project,
): Failure[] {
  const decisive = [...cut].filter(([rule]) => severities.board.get(rule) !== 'warning' || maxWarnings !== undefined);
  const boards = new Set(decisive.flatMap(([, files]) => files.map(display)));
  return [...boards].sort().map((file) => ({ file, message: 'it has too many findings to be checked to the end' }));
}

/** A merge does not answer for what its other parents had, nor a push for what the remote's main branch has. */
async function otherBases(given: RunOptions, { workspace }: Project): Promise<RunOptions[]> {
  const [{ beingMerged, mainBranchOf }, { Git }] = await Promise.all([
    import('../gate/commits.js'),
    import('../files/git.js'),
  ]);
  const git = new Git(workspace.cwd);
  const { staged, push } = given;
  if (staged) return (await beingMerged(git)).map((parent) => ({ ...given, parent }));
  const from = push?.from && push.remote && (await mainBranchOf(git, push.remote));
  return push && from ? [{ ...given, push: { ...push, from } }] : [];
}

async function checkOnce(paths: readonly string[], prepared: Prepared): Promise<Report> {
  const { project, plan, change } = prepared;
  const { settings: options, workspace } = project;
  options.onDebug?.(`config file: ${options.configFile ?? 'none'}`);
  if (options.onDebug) describePreprocessing([...plan.units, ...plan.partials], workspace).forEach(options.onDebug);
  const tally = new Tally(plan.watched);
  for (const failure of plan.failures) tally.fail(failure);
  const idle = change && !change.bindingsChanged && plan.units.length + plan.partials.length === 0;
  const bindingNotices = idle ? [] : await execute(prepared, tally);
  const notices = [
    ...plan.notices,
    ...includerNotices(plan, tally, workspace),
    ...baselessNotices(tally, workspace),
    ...unconfiguredNotices(tally, workspace),
    ...zephyrNotices(tally),
    ...untrackedNotices(tally, project),
    ...longBrokenNotices(tally, workspace),
    ...cutNotices(tally, workspace),
    ...bindingNotices,
  ];
  const findings = await dropNeededComments(tally.findings.all(), tally, project);
  const report = tally.report(findings, [...notices, ...gapNotices(tally.openGaps(), workspace)], workspace.display);
  if (passes(report, options)) report.failures.push(...cutFailures(tally, project));
  if (change && inputsOf(report.summary) + report.failures.length === 0) {
    const which = options.staged ? 'staged change' : options.push ? 'pushed change' : `change since ${options.since}`;
    report.notices.push(`no ${which} affects a devicetree${paths.length > 0 ? ' within the paths given' : ''}`);
  }
  return report;
}

/** A directory or a change may lead to boards that have settings of their own, which would explain their findings. */
function configNotices({ settings: { config, configFile, cwd = '.' }, files }: Project, report: Report): string[] {
  if (!config || config.file !== undefined) return [];
  const places = new Set(config.near.length > 0 ? config.near : ['.']);
  for (const { boards } of report.diagnostics) for (const board of boards) places.add(board);
  return unusedConfigNotices([...places], configFile, resolve(cwd), files);
}
