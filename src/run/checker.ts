import { type Failed, failureOf, type Unit } from '../files/plan.js';
import { type Overrides, Snapshot } from '../files/snapshot.js';
import { mainFileOf, type Target } from '../files/target.js';
import { type FixTrial, tryFixes } from '../fix/trial.js';
import type { ChangeSetup } from '../gate/sides.js';
import { checkTarget } from '../project/check.js';
import { inputsIn } from '../project/inputs.js';
import type { Pieces } from '../project/pieces.js';
import { type Focus, openProject, type Project, plainSettings, withFocus } from '../project/project.js';
import { keyOfTarget, Results, type Task } from '../project/results.js';
import { type Survey, survey } from '../project/standards.js';
import { crashMessage } from '../report/phrases.js';
import type { Settings } from '../settings/settings.js';
import { UnreadableFile } from '../source/reader.js';
import { UsageError } from '../source/usage-error.js';
import { packOutcome } from './outcomes.js';
import type { Prepared } from './prepare.js';

/** All that a thread needs to open the project of a run. It is plain data. */
export interface Setup {
  settings: Settings;
  focus: Focus;
  overrides: Overrides;
  change: ChangeSetup | undefined;
}

export type Job = Unit | FixTrial;

/** Does a run's jobs on one thread, in one project or in the two of a change. Outcomes are as `packOutcome` gives them. */
export interface Checker {
  survey(targets: readonly Target[]): Survey;
  /** The outcome from the cache, if it still holds. */
  recall(job: Job): Pieces | undefined;
  /** Never throws, so that one board cannot cost the others their results. */
  outcomeOf(job: Job): Pieces;
  /** `isShared` says that other threads have done jobs too. */
  close(isShared: boolean): void;
}

export function setupOf({ project, change }: Prepared): Setup {
  return { settings: plainSettings(project), focus: project.focus, overrides: project.files.overrides, change };
}

export async function projectOfSetup({ settings, focus, overrides, change }: Setup): Promise<Project> {
  const files = change
    ? (await import('../gate/sides.js')).revisionsOf({ ...change, after: { ...change.after, overrides } }).after
    : new Snapshot(overrides);
  return withFocus(await openProject(settings, inputsIn(files)), focus);
}

export async function openChecker(project: Project, change: ChangeSetup | undefined): Promise<Checker> {
  const gate = change && (await import('../gate/check-change.js'));
  const before = change && (await (await import('../gate/sides.js')).projectBefore(project, change));
  const results = new Results(project);
  const taskOf = (job: Job): Task => {
    const target = keyOfTarget(project, job);
    if ('proposals' in job) {
      return {
        key: `${target} ${JSON.stringify(job.proposals)}`,
        projects: [project],
        work: (it) => packOutcome(tryFixes(it, job)),
      };
    }
    if (!gate || !before) return { key: target, projects: [project], work: (it) => packOutcome(checkTarget(it, job)) };
    const key = `${target} since ${job.before && keyOfTarget(before, job.before)}`;
    return {
      key,
      projects: [before, project],
      work: (from, to) => packOutcome(gate.checkChange(from, to, job, results)),
    };
  };
  return {
    survey: (targets) =>
      gate && before ? gate.surveyChange(before, project, targets) : survey(project, targets, false),
    recall: (job) => orFailure(job, () => results.recall(taskOf(job))),
    outcomeOf: (job) => orFailure(job, () => results.make(taskOf(job))),
    close: (isShared) => results.close(isShared),
  };
}

function orFailure<Result>(job: Job, work: () => Result): Result | Pieces {
  try {
    return work();
  } catch (error) {
    return packOutcome(failureOfJob(job, error));
  }
}

function failureOfJob(job: Job, error: unknown): Failed {
  if (error instanceof UnreadableFile) return failureOf(error);
  const file = mainFileOf(job);
  if (error instanceof UsageError) return { kind: 'failed', file, message: error.message };
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  return { kind: 'failed', file, message: crashMessage(message), stack };
}
