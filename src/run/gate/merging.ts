import type { Report, ReportedDiagnostic } from '../../report/report.js';
import { identityOf } from '../merge.js';
import { commitBeingMerged } from './base-commit.js';
import { Git } from './git.js';

/**
 * The commit that ends a merge has two parents, and brings only what is new to both. `report` is the index against
 * HEAD, and `checkAgainst` gives it against another commit.
 */
export async function holdBackMerged(
  report: Report,
  cwd: string,
  checkAgainst: (parent: string) => Promise<Report>,
): Promise<Report> {
  const parent = await commitBeingMerged(new Git(cwd));
  if (parent === undefined) return report;
  const other = await checkAgainst(parent);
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
