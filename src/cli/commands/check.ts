import manifest from '../../../package.json' with { type: 'json' };
import { failureText, joinLines, summaryLines } from '../../report/phrases.js';
import type { Report } from '../../report/report.js';
import { ALL_RULES } from '../../rules/index.js';
import { runCheck } from '../../run/check.js';
import { unusedConfigNotices } from '../../settings/config-file/find.js';
import { UsageError } from '../../source/usage-error.js';
import { count } from '../../source/words.js';
import type { Flags, Format } from '../flags.js';
import { EXIT, type ExitCode, type Host } from '../host.js';
import { startProgress } from '../progress.js';
import { namedPaths, settingsOfFlags } from '../settings-of-flags.js';
import { paintFor, print, printAside, tell } from '../terminal.js';

const FEW_BOARDS = 10;

export async function checkPaths(paths: readonly string[], flags: Flags, host: Host): Promise<ExitCode> {
  if (paths.length === 0 && !flags.staged && flags.since === undefined) {
    throw new UsageError('give a file or a directory to check, as in `dtcheck board.dts`; `dtcheck --help` says more');
  }
  const { options, maxWarnings = Infinity } = await settingsOfFlags(paths, flags, host);
  const progress = startProgress(host);
  const onProgress = (done: number, total: number): void => {
    if (done === 0 && total <= FEW_BOARDS) host.onSmallRun?.();
    progress.update(done, total);
  };
  const report = await runCheck(paths, { ...options, onProgress }).finally(progress.clear);

  // A directory or a change may lead to boards that have settings of their own, which would explain their findings.
  const places = [
    ...(paths.length > 0 ? namedPaths(paths, flags) : ['.']),
    ...new Set(report.diagnostics.flatMap(({ boards }) => boards)),
  ];
  const notices =
    flags.config === undefined ? unusedConfigNotices(places, options.settingsFile?.path, options.cwd) : [];
  const { errors, warnings } = report.summary;
  const tooMany = warnings > maxWarnings;
  if (tooMany)
    notices.push(`the run fails because it has ${count(warnings, 'warning')}, and the limit is ${maxWarnings}`);
  await printReport({ ...report, notices: [...report.notices, ...notices] }, flags.format ?? 'pretty', host);
  if (report.failures.length > 0) return EXIT.notChecked;
  return errors > 0 || tooMany ? EXIT.findings : EXIT.passed;
}

/** What a format has no place for goes to standard error, and so does every failure. */
async function printReport(report: Report, format: Format, host: Host): Promise<void> {
  await print(host, await formatReport(report, format, host));
  tell(host, 'error', report.failures.map(failureText));
  if (format !== 'pretty' && format !== 'github') tell(host, 'note', report.notices);
  if (format === 'gcc') printAside(host, joinLines(summaryLines(report)));
}

async function formatReport(report: Report, format: Format, host: Host): Promise<string> {
  switch (format) {
    case 'pretty':
      return (await import('../../report/pretty.js')).formatPretty(report, paintFor(host.stdout, host));
    case 'gcc':
      return (await import('../../report/gcc.js')).formatGcc(report);
    case 'json':
      return (await import('../../report/json.js')).formatJson(report);
    case 'sarif':
      return (await import('../../report/sarif.js')).formatSarif(report, ALL_RULES, manifest.version);
    case 'github':
      return (await import('../../report/github.js')).formatGithub(report);
  }
}
