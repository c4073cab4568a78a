import type { PathTest } from '../files/globs.js';
import { isAtOrUnder, isWithin } from '../files/paths.js';
import type { Unit } from '../files/plan.js';
import { keyOf } from '../files/target.js';
import { locateFinding } from '../findings/locate.js';
import { type Settling, settleFixes } from '../fix/settle.js';
import type { Pieces } from '../project/pieces.js';
import { SMALL_RUN } from '../settings/options.js';
import { ascending, memoize } from '../source/collections.js';
import { type Job, openChecker, setupOf } from './checker.js';
import { type Outcome, outcomeUnpacker } from './outcomes.js';
import type { Pool, PoolOptions } from './pool.js';
import type { Prepared } from './prepare.js';
import type { Tally } from './tally.js';

/** Each thread has to start and to warm up its own compiler, which fewer boards do not repay. */
const UNITS_PER_THREAD = 64;

/**
 * Checks the plan's units, and then on their own the files that none of them read. Then it tries out the fixes. Returns
 * the bindings' notices.
 */
export async function execute(prepared: Prepared, tally: Tally): Promise<string[]> {
  const { project, plan } = prepared;
  const { settings: options } = project;
  const setup = setupOf(prepared);
  const checker = await openChecker(project, setup.change);
  // Opening the bindings here first reports a bad path once, and leaves their index in the cache for the threads.
  const survey = checker.survey([...plan.units, ...plan.partials]);
  for (const origin of survey.origins) options.onDebug?.(`bindings: ${origin}`);
  options.onWorkload?.(plan.units.length + plan.partials.length <= SMALL_RUN ? 'small' : 'one thread');
  const checkHere = checker.outcomeOf;
  const unpack = outcomeUnpacker();
  let pool: Pool | undefined;
  let done = 0;
  let total = 0;
  const runAll = async <Some extends Job>(
    what: string,
    jobs: readonly Some[],
    take: (job: Some, outcome: Outcome) => unknown,
  ): Promise<void> => {
    if (jobs.length === 0) return;
    total += jobs.length;
    options.onProgress?.(done, total);
    const onOutcome = (job: Some, packed: Pieces): void => {
      const outcome = unpack(packed);
      if (outcome.kind === 'failed' && outcome.stack) options.onDebug?.(`crash on ${outcome.file}: ${outcome.stack}`);
      take(job, outcome);
      options.onProgress?.(++done, total);
    };
    const left: Some[] = [];
    for (const job of jobs.toSorted((a, b) => ascending(keyOf(a), keyOf(b)))) {
      const known = checker.recall(job);
      if (known) onOutcome(job, known);
      else left.push(job);
    }
    options.onDebug?.(`${what} from the cache: ${jobs.length - left.length} of ${jobs.length}`);
    pool ??= await poolFor(left.length, options.jobs, { setup, checkHere });
    if (pool) {
      options.onWorkload?.('threads');
      await pool.check(left, onOutcome);
      options.onWorkload?.('one thread');
    } else for (const job of left) onOutcome(job, checkHere(job));
  };
  const checkAll = (units: readonly Unit[]): Promise<void> =>
    runAll('results', units, (unit, outcome) => outcome.kind !== 'tried' && tally.add(unit, outcome));
  const tryAll: Settling['tryAll'] = (trials, take) =>
    runAll('trials of fixes', trials, (trial, outcome) => take(trial, outcome.kind === 'tried' ? outcome : undefined));

  try {
    await checkAll(plan.units);
    await checkAll(plan.partials.filter(({ entry }) => !tally.readers.has(entry)));
    // A binding that was checked itself has better findings.
    tally.addFindings(survey.findings.map((it) => locateFinding(it)).filter(({ file }) => !tally.done.has(file)));
    tally.settleUnchecked();
    await settleFixes(tally.findings.withFixes(), {
      project,
      readers: tally.unitsReading,
      mayEdit: editableIn(prepared),
      tryAll,
    });
  } finally {
    const stopping = pool?.close();
    checker.close(pool !== undefined);
    project.bindings.close();
    await stopping;
  }
  return survey.notices;
}

/** A fix may edit the files that were named, or that are part of the change. */
function editableIn({ project: { settings, ignored, focus }, plan, change }: Prepared): PathTest {
  return memoize((file) => {
    if (settings.skipsFixes || ignored(file) || (change && !isWithin(file, change.after.root))) return false;
    return focus.named.has(file) || isAtOrUnder(file, plan.named);
  });
}

async function poolFor(
  units: number,
  jobs: number | undefined,
  work: Pick<PoolOptions, 'setup' | 'checkHere'>,
): Promise<Pool | undefined> {
  const worthwhile = Math.floor(units / UNITS_PER_THREAD);
  const threads =
    worthwhile < 2 ? 0 : Math.min(worthwhile, jobs ?? (await import('../project/capacity.js')).threadCapacity());
  if (threads < 2) return undefined;
  const { Pool } = await import('./pool.js');
  return new Pool({ ...work, threads, script: new URL('worker.cjs', import.meta.url) });
}
