import type { Failed } from '../files/plan.js';
import type { Tried } from '../fix/trial.js';
import type { Checked } from '../project/checked.js';
import { type Pieces, RECENT_PIECES } from '../project/pieces.js';
import { addTo, copyWith, memoizeLong } from '../source/collections.js';
import type { Located } from '../source/located.js';
import { packFindings, unpackFindings } from './finding-columns.js';

// An outcome goes from its job to the report as JSON, whether through the cache, from a thread or directly.
// So it is the same by each way, and holds no slice of a board's text, which would keep all of that text alive.

export type Outcome = Checked | Tried | Failed;

/** The findings in each file are a piece, since the boards of one SoC mostly have the same ones in its files. */
export function packOutcome(outcome: Outcome): Pieces {
  if (!('findings' in outcome)) return [JSON.stringify(outcome)];
  const byFile = new Map<string, Located[]>();
  for (const finding of outcome.findings) addTo(byFile, finding.file, finding);
  return [JSON.stringify(copyWith(outcome, { findings: [] })), ...[...byFile.values()].map(packFindings)];
}

/** Boards with the same piece mostly get the same objects, which must not be changed. */
export function outcomeUnpacker(): (pieces: Pieces) => Outcome {
  const findingsIn = memoizeLong(unpackFindings, RECENT_PIECES);
  return ([first = '', ...others]) => {
    const outcome: Outcome = JSON.parse(first);
    if (!('findings' in outcome)) return outcome;
    for (const piece of others) for (const finding of findingsIn(piece)) outcome.findings.push(finding);
    return outcome;
  };
}
