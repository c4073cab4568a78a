import type { Failed } from '../files/plan.js';
import type { Tried } from '../fix/trial.js';
import type { Checked } from '../project/checked.js';
import { copyWith, memoize } from '../source/collections.js';
import type { Located } from '../source/located.js';

// An outcome goes from its job to the report as text, whether through the cache, from a thread or directly.
// So it is the same by each way, and holds no slice of a board's text, which would keep all of that text alive.

export type Outcome = Checked | Tried | Failed;

/** Several times the findings that the boards of one SoC have together. */
const MOST_REMEMBERED = 2000;

/** Each finding has a line of JSON to itself, after one for all the rest. */
export function packOutcome(outcome: Outcome): string {
  if (!('findings' in outcome)) return JSON.stringify(outcome);
  return [copyWith(outcome, { findings: [] }), ...outcome.findings].map((it) => JSON.stringify(it)).join('\n');
}

/** Neighbouring boards have mostly the same findings. They get the same objects, which must not be changed. */
export function outcomeUnpacker(): (text: string) => Outcome {
  const findingOf = memoize((line): Located => JSON.parse(line), MOST_REMEMBERED);
  return (text) => {
    const [first = '', ...others] = text.split('\n');
    const outcome: Outcome = JSON.parse(first);
    if ('findings' in outcome) outcome.findings = others.map(findingOf);
    return outcome;
  };
}
