import type { Use } from './nodes.js';
import { noteOn, type Place, withNotes } from './notes.js';

/** From this many faults with one cause, they are reported once, at the cause. */
export const FLOOD = 3;

/**
 * Who answers for values that do not fit a cell count: each of them, the count, or nobody because the count already
 * has a finding. A count that at least half of its users agree with is taken to be right.
 */
export function culprit(misfits: number, fits: number, countIsReported: boolean): 'users' | 'count' | 'nobody' {
  if (misfits <= fits) return 'users';
  if (countIsReported) return 'nobody';
  return misfits >= FLOOD ? 'count' : 'users';
}

/** Adds notes on the first few of the values that one finding stands for. */
export function withSamples(place: Place, uses: readonly Use[]): Place {
  const samples = uses.slice(0, FLOOD).map((use) => noteOn(use));
  return withNotes(place, samples);
}
