import type { Report, Summary } from '../report/report.js';
import { ALL_RULES } from '../rules/index.js';
import { addTo } from '../tree/lookup.js';
import { type Checked, type Failed, keyOf, type Located, type Outcome, type Unit } from './boards/unit.js';
import type { PathTest } from './files/globs.js';
import { compareText, isIncludeFile } from './files/paths.js';
import { diagnosticsOf, identityOf, isNew, type Merged, Merger } from './merge.js';

type Counts = Omit<Summary, 'errors' | 'warnings' | 'heldBack' | 'suppressed'>;

/** Gathers outcomes as they come in, in any order, and keeps no more of them than the report needs. */
export class Tally {
  readonly findings = new Merger();
  private readonly counts: Counts = {
    boards: 0,
    fragments: 0,
    unchecked: 0,
    nodesWithBinding: 0,
    nodesWithoutBinding: 0,
  };
  private readonly suppressed = new Set<string>();
  readonly neededComments = new Set<string>();
  /** For each watched file, the units that read it. */
  readonly readers = new Map<string, Unit[]>();
  /** The keys of the units that were read. */
  readonly done = new Set<string>();
  /** Boards that the change reaches, but whose errors from before it keep them from being checked. */
  readonly longBroken: Unit[] = [];
  /** Overlays that were checked alone. */
  readonly baseless: string[] = [];
  private readonly failed = new Map<string, Failed>();
  /** The watched files that were checked as part of some whole tree. */
  private readonly verified = new Set<string>();
  private readonly incomplete: { unit: Unit; checked: Checked }[] = [];
  private readonly fatal = new Set(ALL_RULES.filter(({ fatal }) => fatal).map(({ id }) => id));

  constructor(private readonly ignored: PathTest) {}

  add(unit: Unit, outcome: Outcome): void {
    if (outcome.kind === 'failed') {
      this.fail(outcome);
      return;
    }
    this.done.add(keyOf(unit));
    for (const place of outcome.neededComments) this.neededComments.add(place);
    if (unit.tentative && outcome.complete && outcome.reached.length === 0) return;

    this.counts[outcome.kind === 'board' ? 'boards' : 'fragments']++;
    if (outcome.kind === 'fragment' && outcome.complete && !isIncludeFile(unit.entry)) this.baseless.push(unit.entry);
    this.counts.nodesWithBinding += outcome.nodesWithBinding;
    this.counts.nodesWithoutBinding += outcome.nodesWithoutBinding;
    for (const file of outcome.reached) addTo(this.readers, file, unit);
    for (const finding of outcome.suppressed) if (!this.ignored(finding.file)) this.suppressed.add(identityOf(finding));
    if (outcome.complete) {
      for (const file of outcome.reached) this.verified.add(file);
      this.addFindings(outcome.findings, unit);
    } else {
      this.counts.unchecked++;
      this.incomplete.push({ unit, checked: structuredClone(outcome) });
    }
  }

  fail(failure: Failed): void {
    this.failed.set(`${failure.file}\0${failure.message}`, failure);
  }

  /** An error that leaves a board unchecked is reported even from an ignored file. */
  addFindings(findings: readonly Located[], unit?: Unit): void {
    for (const finding of findings) {
      if (!this.fatal.has(finding.rule) && this.ignored(finding.file)) continue;
      this.findings.add(finding, unit?.entry, unit && keyOf(unit));
    }
  }

  /**
   * Call after the last outcome. A board's old syntax errors are held back only if each changed file that it reads
   * was checked through another board: otherwise the gate would pass a change that nothing has looked at.
   */
  settleUnchecked(): void {
    for (const { unit, checked } of this.incomplete.splice(0)) {
      const errors = checked.findings.filter(({ rule }) => this.fatal.has(rule));
      const excused =
        errors.every(({ age }) => age === 'old') && checked.reached.every((file) => this.verified.has(file));
      if (excused) this.longBroken.push(unit);
      for (const error of errors) if (!excused) error.age = 'new';
      this.addFindings(checked.findings, unit);
    }
  }

  report(findings: readonly Merged[], notices: string[], display: (path: string) => string): Report {
    const diagnostics = diagnosticsOf(findings.filter(isNew), display);
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    const { boards, fragments, unchecked, ...nodes } = this.counts;
    const found = { errors, warnings: diagnostics.length - errors };
    const leftOut = { heldBack: findings.length - diagnostics.length, suppressed: this.suppressed.size };
    const failures = [...this.failed.values()]
      .map(({ file, message }) => ({ file: display(file), message }))
      .sort((a, b) => compareText(a.file, b.file) || compareText(a.message, b.message));
    return {
      diagnostics,
      summary: { boards, fragments, unchecked, ...found, ...nodes, ...leftOut },
      notices,
      failures,
    };
  }
}
