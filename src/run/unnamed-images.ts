import type { Workspace } from '../files/workspace.js';
import { failureText } from '../report/phrases.js';
import type { Report } from '../report/report.js';
import { HOLDS_NO_TREE } from '../tree/image/index.js';

/** A build leaves images that hold only a kernel. One that nobody has named is no input, and gets a notice. */
export function excuseUnnamedImages(report: Report, named: readonly string[], workspace: Workspace): Report {
  if (report.failures.length === 0) return report;
  const shown = new Set(named.map((path) => workspace.display(workspace.resolve(path))));
  const excused = report.failures.filter(({ file, message }) => message === HOLDS_NO_TREE && !shown.has(file));
  return {
    ...report,
    failures: report.failures.filter((failure) => !excused.includes(failure)),
    notices: [...report.notices, ...excused.map(failureText)],
  };
}
