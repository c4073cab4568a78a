import { isIncludeFile } from '../files/paths.js';
import type { Failed, Unit } from '../files/plan.js';
import { failureOf } from '../files/plan.js';
import { keyOf, mainFileOf } from '../files/target.js';
import { diagnosticsOf, FindingSet } from '../findings/finding-set.js';
import type { Gap } from '../findings/gaps.js';
import { excuseOldErrors } from '../gate/old-or-new.js';
import type { Checked } from '../project/checked.js';
import type { Report, Summary } from '../report/report.js';
import { addTo, ascending, obtain } from '../source/collections.js';
import { entryKey, isHeldBack, type Located } from '../source/located.js';

type Counts = Omit<Summary, 'errors' | 'warnings' | 'heldBack' | 'suppressed'>;

const COUNTED_AS = { board: 'boards', partial: 'fragments', binding: 'bindings' } as const;

/** Gathers outcomes as they come in, in any order, and keeps no more of them than the report needs. */
export class Tally {
  readonly findings = new FindingSet();
  private readonly counts: Counts = {
    boards: 0,
    fragments: 0,
    bindings: 0,
    unchecked: 0,
    nodesWithBinding: 0,
    nodesWithoutBinding: 0,
  };
  private readonly suppressed = new Set<string>();
  readonly neededComments = new Set<string>();
  /** For each watched file, the units that read it. */
  readonly readers = new Map<string, Unit[]>();
  /** For each file, the units that were checked with it. */
  readonly unitsReading = new Map<string, Unit[]>();
  /** The keys of the units that were read. */
  readonly done = new Set<string>();
  /** Boards that the change reaches, but whose errors from before it keep them from being checked. */
  readonly longBroken: Unit[] = [];
  /** Overlays that were checked alone. */
  readonly baseless: string[] = [];
  /** For each rule that was stopped at the limit on findings, the boards on which it was. */
  readonly cut = new Map<string, string[]>();
  /** The units that count as checked. */
  readonly units: Unit[] = [];
  /** The macros and labels that were passed over for want of U-Boot's `.config`. */
  readonly skipped = new Set<string>();
  private readonly failed = new Map<string, Failed>();
  /** The watched files that were checked as part of some whole tree. */
  private readonly verified = new Set<string>();
  private readonly incomplete: { unit: Unit; findings: Located[]; reached: string[] }[] = [];
  private readonly gaps = new Map<string, { gap: Gap; nodes: Set<string> }>();

  private readonly watched: ReadonlySet<string>;

  /** `watched` are the included files that the run is about. */
  constructor(watched: readonly string[]) {
    this.watched = new Set(watched);
  }

  add(unit: Unit, outcome: Checked | Failed): void {
    if (outcome.kind === 'failed') {
      this.fail(outcome);
      return;
    }
    this.done.add(keyOf(unit));
    for (const place of outcome.neededComments) this.neededComments.add(place);
    const reached = outcome.read.concat(outcome.dropped ?? []).filter((file) => this.watched.has(file));
    if (unit.tentative && outcome.complete && reached.length === 0) return;

    const kinds = [outcome.kind, ...(outcome.otherTrees ?? [])];
    for (const kind of kinds) this.counts[COUNTED_AS[kind]]++;
    for (const error of outcome.unreadable ?? []) this.fail(failureOf(error));
    if (kinds.includes('partial') && outcome.complete && !isIncludeFile(unit.entry)) this.baseless.push(unit.entry);
    this.counts.nodesWithBinding += outcome.nodesWithBinding;
    this.counts.nodesWithoutBinding += outcome.nodesWithoutBinding;
    for (const file of reached) addTo(this.readers, file, unit);
    for (const file of outcome.read) addTo(this.unitsReading, file, unit);
    for (const rule of outcome.cut) addTo(this.cut, rule, mainFileOf(unit));
    this.units.push(unit);
    for (const name of outcome.skipped) this.skipped.add(name);
    for (const finding of outcome.suppressed) this.suppressed.add(entryKey(finding));
    for (const gap of outcome.gaps) this.addGap(gap);
    if (outcome.complete) {
      for (const file of reached) this.verified.add(file);
      this.addFindings(outcome.findings, unit);
    } else {
      this.counts.unchecked++;
      this.incomplete.push({ unit, reached, findings: structuredClone(outcome.findings) });
    }
  }

  fail(failure: Failed): void {
    this.failed.set(`${failure.file}\0${failure.message}`, failure);
  }

  addFindings(findings: readonly Located[], unit?: Unit): void {
    const source = unit && keyOf(unit);
    for (const finding of findings) this.findings.add(finding, unit?.entry, source);
  }

  /** Call after the last outcome. */
  settleUnchecked(): void {
    for (const { unit, findings, reached } of this.incomplete.splice(0)) {
      if (excuseOldErrors(findings, reached, this.verified)) this.longBroken.push(unit);
      this.addFindings(findings, unit);
    }
  }

  /** Those whose cause the report does not show. */
  openGaps(): Gap[] {
    const open = [...this.gaps.values()].filter(({ gap }) => !this.findings.isShown(gap.cause));
    return open.map(({ gap, nodes }) => ({ ...gap, nodes: [...nodes] }));
  }

  private addGap(gap: Gap): void {
    const key = `${gap.hidden ?? 'old'} ${entryKey(gap.cause)}`;
    const known = obtain(this.gaps, key, () => ({ gap, nodes: new Set<string>() }));
    for (const node of gap.nodes) known.nodes.add(node);
  }

  report(findings: readonly Located[], notices: string[], display: (path: string) => string): Report {
    const diagnostics = diagnosticsOf(
      findings.filter((it) => !isHeldBack(it)),
      display,
    );
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    const { boards, fragments, bindings, unchecked, ...nodes } = this.counts;
    const found = { errors, warnings: diagnostics.length - errors };
    const leftOut = { heldBack: findings.length - diagnostics.length, suppressed: this.suppressed.size };
    const failures = [...this.failed.values()]
      .map(({ file, message }) => ({ file: display(file), message }))
      .sort((a, b) => ascending(a.file, b.file) || ascending(a.message, b.message));
    return {
      diagnostics,
      summary: { boards, fragments, bindings, unchecked, ...found, ...nodes, ...leftOut },
      notices,
      failures,
    };
  }
}
