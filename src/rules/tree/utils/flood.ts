import type { Causes } from '../../../source/finding.js';
import { present, readable, rightForm, rightValue, sound } from '../../../tree/facts.js';
import type { Use } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { readableCounts, soundCounts } from '../../../tree/read-by.js';
import { noteOn, type Place, withNotes } from './notes.js';

/** From this many faults with one cause, they are reported once, at the cause. */
export const FLOOD = 3;

/** Whether the count is to blame for the values that do not fit it. One that half of its users agree with is not. */
export function isFlood(misfits: number, fits: number): boolean {
  return misfits > fits && misfits >= FLOOD;
}

/** What the finding on one misfit depends on. Where most do not fit, a binding that refuses the count explains them. */
export function misfitCauses(tree: Tree, { node, property }: Use, isMajority: boolean): Causes {
  const dependsOn = (isMajority ? soundCounts : readableCounts)(tree, node, property.name);
  return { breaks: sound(node, property.name), dependsOn };
}

/** For a finding that only the misfits bear out. One that knows what the count should be says more. */
export function floodCauses(node: Node, ...counts: string[]): Causes {
  const dependsOn = [present, rightForm, rightValue].flatMap((facts) => facts(node, ...counts));
  return { breaks: readable(node, ...counts), dependsOn, countsEffects: true };
}

/** Adds notes on the first few of the values that one finding stands for. */
export function withSamples(place: Place, uses: readonly Use[]): Place {
  const samples = uses.slice(0, FLOOD).map((use) => noteOn(use));
  return withNotes(place, samples);
}
