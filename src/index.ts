import { publicKeys } from './report/json.js';
import type { Failure, Summary } from './report/report.js';
import { runCheck } from './run/check.js';
import type { CheckOptions } from './settings/options.js';
import type { Diagnostic } from './source/diagnostic.js';

export type { OverlayBase } from './files/read-options.js';
export type { Failure, Summary } from './report/report.js';
export type { CheckOptions, RuleSetting } from './settings/options.js';
export type { Diagnostic, DiagnosticEdit, DiagnosticFix, DiagnosticNote } from './source/diagnostic.js';
export { UsageError } from './source/usage-error.js';

export interface CheckResult {
  /** As `--format json` gives them. */
  diagnostics: Diagnostic[];
  summary: Summary;
  /** What a reader should be told once, such as what was skipped and why. */
  notices: string[];
  /** Inputs that could not be checked. A result with any of these is not a pass. */
  failures: Failure[];
}

/**
 * Checks files and directories as the command does, but reads no `.dtcheck.yaml` and prints nothing.
 * Rejects with a `UsageError` if the run cannot start.
 */
export async function check(paths: readonly string[], options: CheckOptions = {}): Promise<CheckResult> {
  const { diagnostics, summary, notices, failures } = await runCheck(paths, options);
  return { diagnostics: diagnostics.map(publicKeys), summary, notices, failures };
}
