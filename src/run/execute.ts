import { Checker, type Setup } from './boards/checker.js';
import { keyOf, type Outcome, type Unit } from './boards/unit.js';
import { compareText } from './files/paths.js';
import type { CheckOptions } from './options.js';
import type { Plan } from './plan/plan.js';
import type { Tally } from './tally.js';

/** Each thread has to start and to warm up its own compiler, which fewer boards do not repay. */
const UNITS_PER_THREAD = 64;

/** Checks the plan's units, and then as fragments the files that none of them read. Returns the bindings' notices. */
export async function execute(plan: Plan, setup: Setup, tally: Tally, options: CheckOptions): Promise<string[]> {
  // Opening the bindings here first reports a bad path once, and leaves their index in the cache for the threads.
  const checker = await Checker.open(setup);
  let done = 0;
  let total = 0;
  const onOutcome = (unit: Unit, outcome: Outcome): void => {
    tally.add(unit, outcome);
    options.onProgress?.(++done, total);
  };
  const checkAll = async (units: Unit[]): Promise<void> => {
    if (units.length === 0) return;
    total += units.length;
    options.onProgress?.(done, total);
    units.sort((a, b) => compareText(keyOf(a), keyOf(b)));
    const checkHere = (unit: Unit): Outcome => checker.check(unit);
    const threads = await threadsFor(units.length, options.jobs);
    if (threads < 2) {
      for (const unit of units) onOutcome(unit, checkHere(unit));
      return;
    }
    const { checkInPool } = await import('./boards/pool.js');
    const script = new URL('worker.cjs', import.meta.url);
    await checkInPool(units, { script, threads, setup, checkHere, onOutcome });
  };

  await checkAll([...plan.units]);
  await checkAll(plan.fragments.filter(({ entry }) => !tally.readers.has(entry)));
  const { findings, notices } = checker.close();
  tally.addFindings(findings);
  tally.settleUnchecked();
  return [...notices];
}

async function threadsFor(units: number, jobs: number | undefined): Promise<number> {
  const worthwhile = Math.floor(units / UNITS_PER_THREAD);
  return worthwhile < 2 ? 0 : Math.min(worthwhile, jobs ?? (await import('node:os')).availableParallelism());
}
