import { holdBack } from '../findings/judged.js';
import { type Examined, oldIn, type Past } from '../project/examine.js';
import { inheritanceTest, isRecast } from '../project/inherited.js';
import type { Project } from '../project/project.js';
import type { Report } from '../report/report.js';
import { ruleNamed } from '../rules/index.js';
import { entryKey, isHeldBack, type Located } from '../source/located.js';

// The policy on what a change is to blame for. findings/compare.ts and project/inherited.ts only supply the evidence.

/** Gives each finding of a board its age, and hides the old ones. Without an earlier tree, its files have to tell. */
export function dateFindings({ isNamed, files }: Project, now: Examined, earlier: Past | undefined): void {
  const old = earlier && oldIn(now, earlier);
  const seemsInherited = earlier?.tree ? undefined : inheritanceTest(now.loaded, isNamed, files);
  for (const found of now.groups.flat()) {
    if (old?.has(found)) holdBack(found, 'old');
    else if (seemsInherited?.(found) && !isRecast(found, now.loaded, isNamed)) holdBack(found, 'inherited');
    else if (seemsInherited) found.age = 'added';
  }
}

/**
 * A board's old syntax errors are held back only if each changed file that it reads was `verified` through another
 * board: otherwise the gate would pass a change that nothing has looked at. Returns whether they are.
 */
export function excuseOldErrors(
  findings: readonly Located[],
  reached: readonly string[],
  verified: ReadonlySet<string>,
): boolean {
  const errors = findings.filter(({ rule }) => ruleNamed(rule)?.fatal);
  if (errors.every(isHeldBack) && reached.every((file) => verified.has(file))) return true;
  for (const error of errors) error.age = 'new';
  return false;
}

/** The commit that ends a merge has two parents, and brings only what is new to both. Each report is against one. */
export function newToBoth(report: Report, other: Report): Report {
  if (other.failures.length > 0) return report;
  const newToOther = new Map(other.diagnostics.map((found) => [entryKey(found), new Set(found.boards)]));
  const diagnostics = report.diagnostics.flatMap((found): Located[] => {
    const there = newToOther.get(entryKey(found));
    const boards = found.boards.filter((board) => there?.has(board));
    return there && (boards.length > 0 || found.boards.length === 0) ? [{ ...found, boards }] : [];
  });
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const heldBack = report.summary.heldBack + report.diagnostics.length - diagnostics.length;
  const summary = { ...report.summary, errors, warnings: diagnostics.length - errors, heldBack };
  return { ...report, diagnostics, summary };
}
