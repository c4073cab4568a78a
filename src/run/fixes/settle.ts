import type { PathTest } from '../../files/globs.js';
import type { Unit } from '../../files/plan.js';
import { keyOf } from '../../files/target.js';
import { isNew } from '../../gate/old-or-new.js';
import { editsByFile, type Proposal } from '../../session/fixes/try-proposals.js';
import { identityOf } from '../../session/outcome.js';
import { addTo, ascending } from '../../source/collections.js';
import type { DiagnosticFix } from '../../source/diagnostic.js';
import type { Job, Outcome } from '../checker.js';
import type { Tally } from '../tally.js';
import { withoutOverlaps } from './overlaps.js';

export type RunJobs = (jobs: readonly Job[], take: (job: Job, outcome: Outcome) => unknown) => Promise<void>;

/** A fix that one board refuses changes what the others have tried, so those try again, but not for ever. */
const MOST_PASSES = 4;

/** Leaves a fix certain only if its files may be edited, and it holds on every checked board that reads one of them. */
export async function settleFixes(
  tally: Tally,
  mayEdit: PathTest,
  run: RunJobs,
  onFile?: (path: string) => unknown,
): Promise<void> {
  const fixes = new Map<string, DiagnosticFix>();
  const proposals: Proposal[] = [];
  for (const { finding, ages } of tally.findings.all()) {
    const fix = finding.fixes.find(({ certain, edits }) => certain && edits.every(({ file }) => mayEdit(file)));
    for (const each of finding.fixes) each.certain = false;
    if (!fix || !isNew(ages)) continue;
    fixes.set(identityOf(finding), fix);
    proposals.push({ finding: identityOf(finding), rule: finding.rule, edits: fix.edits });
  }
  for (const file of editsByFile(proposals).keys()) onFile?.(file);
  proposals.sort((a, b) => ascending(a.finding, b.finding));
  for (const finding of await holding(boardsOf(withoutOverlaps(proposals), tally), run)) {
    const fix = fixes.get(finding);
    if (fix) fix.certain = true;
  }
}

/** Each unit that reads an edited file, with the proposals that it has to try. */
function boardsOf(proposals: readonly Proposal[], { unitsReading }: Tally): Map<Unit, Proposal[]> {
  const boards = new Map<Unit, Proposal[]>();
  for (const proposal of proposals) {
    const files = [...new Set(proposal.edits.map(({ file }) => file))];
    for (const unit of new Set(files.flatMap((file) => unitsReading.get(file) ?? []))) addTo(boards, unit, proposal);
  }
  return boards;
}

/** The findings whose proposals all boards accept together. */
async function holding(boards: ReadonlyMap<Unit, Proposal[]>, run: RunJobs): Promise<string[]> {
  const refused = new Set<string>();
  const confirmed = new Set<string>();
  /** For each board, how many proposals it last accepted. None are ever added, so the number tells the set. */
  const accepted = new Map<string, number>();
  for (let pass = 0; ; pass++) {
    const trials = [...boards].flatMap(([{ entry, overlays }, all]) => {
      const trial = { entry, overlays, proposals: all.filter(({ finding }) => !refused.has(finding)) };
      return trial.proposals.length > 0 && trial.proposals.length !== accepted.get(keyOf(trial)) ? trial : [];
    });
    if (trials.length === 0) return [...confirmed].filter((finding) => !refused.has(finding));
    if (pass >= MOST_PASSES) {
      for (const { finding } of trials.flatMap(({ proposals }) => proposals)) refused.add(finding);
      continue;
    }
    await run(trials, (job, outcome) => {
      const tried = outcome.kind === 'tried' ? outcome : { accepted: [], confirmed: [] };
      const held = new Set<string>(tried.accepted);
      for (const { finding } of 'proposals' in job ? job.proposals : []) if (!held.has(finding)) refused.add(finding);
      for (const finding of tried.confirmed) confirmed.add(finding);
      accepted.set(keyOf(job), held.size);
    });
    for (const { finding } of trials.flatMap(({ proposals }) => proposals)) {
      if (!confirmed.has(finding)) refused.add(finding);
    }
  }
}
