import type { Report, ReportedDiagnostic } from '../report/report.js';
import { ruleNamed } from '../rules/index.js';
import type { Examined } from '../session/examined.js';
import type { Checked, Located } from '../session/outcome.js';
import { identityOf } from '../session/outcome.js';
import { nodeAt } from '../tree/lookup.js';
import type { Side } from './same-finding.js';
import { oldFindings } from './same-finding.js';

// The whole policy on what a change is to blame for. same-finding.ts and inherited.ts only supply the evidence.

/**
 * How a finding stands to a change. A board that has no earlier tree to compare with has `inherited` findings, which
 * lie wholly in unchanged files, and `added` ones, which are old only if another board had them before.
 */
export type Age = 'new' | 'old' | 'inherited' | 'added';

/** Without a change, findings have no age and are all new. */
export interface Dated extends Located {
  age?: Age;
}

/** Gives each finding of a board its age, and hides the old ones. `isInherited` is for a board with no earlier tree. */
export function dateFindings(
  now: Examined,
  earlier: Examined | undefined,
  isInherited: ((finding: Located) => boolean) | undefined,
): void {
  const old = earlier && oldFindings(sideOf(earlier, false), sideOf(now, false));
  const oldButSilenced = earlier && oldFindings(sideOf(earlier, true), sideOf(now, true));
  for (const candidate of now.groups.flat()) {
    const finding: Dated = candidate.located;
    if (old?.has(finding) || oldButSilenced?.has(finding)) finding.age = 'old';
    else if (!isInherited) finding.age = 'new';
    else finding.age = isInherited(finding) ? 'inherited' : 'added';
    candidate.isOld = finding.age === 'old' || finding.age === 'inherited';
    if (candidate.isOld) candidate.hidden ??= 'old';
  }
}

/** Silenced findings are compared only among themselves, so that one is new once its comment is removed. */
function sideOf({ groups, loaded: { tree } }: Examined, silenced: boolean): Side {
  return {
    findings: groups.flat().flatMap(({ located, hidden }) => ((hidden === 'silenced') === silenced ? located : [])),
    hasNode: (path) => !tree || nodeAt(tree, path) !== undefined,
  };
}

export function dateBindingFindings(now: readonly Dated[], earlier: readonly Located[]): void {
  const sideWith = (findings: readonly Located[]): Side => ({ findings, hasNode: () => true });
  const old = oldFindings(sideWith(earlier), sideWith(now));
  for (const finding of now) finding.age = old.has(finding) ? 'old' : 'new';
}

/** For a finding that several boards share, with its age on each. */
export function isNew(ages: ReadonlySet<Age>): boolean {
  return ages.has('new') || (ages.has('added') && !ages.has('old'));
}

/**
 * A board's old syntax errors are held back only if each changed file that it reads was `verified` through another
 * board: otherwise the gate would pass a change that nothing has looked at. Returns whether they are.
 */
export function excuseOldErrors({ findings, reached }: Checked, verified: ReadonlySet<string>): boolean {
  const errors: Dated[] = findings.filter(({ rule }) => ruleNamed(rule)?.fatal);
  if (errors.every(({ age }) => age === 'old' || age === 'inherited') && reached.every((file) => verified.has(file)))
    return true;
  for (const error of errors) error.age = 'new';
  return false;
}

/** The commit that ends a merge has two parents, and brings only what is new to both. Each report is against one. */
export function newToBoth(report: Report, other: Report): Report {
  if (other.failures.length > 0) return report;
  const newToOther = new Map(other.diagnostics.map((found) => [identityOf(found), new Set(found.boards)]));
  const diagnostics = report.diagnostics.flatMap((found): ReportedDiagnostic[] => {
    const there = newToOther.get(identityOf(found));
    const boards = found.boards.filter((board) => there?.has(board));
    return there && (boards.length > 0 || found.boards.length === 0) ? [{ ...found, boards }] : [];
  });
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const heldBack = report.summary.heldBack + report.diagnostics.length - diagnostics.length;
  const summary = { ...report.summary, errors, warnings: diagnostics.length - errors, heldBack };
  return { ...report, diagnostics, summary };
}
