import { type Result, runCheck } from '../../run/check.js';
import type { RunOptions } from '../../settings/options.js';
import { UsageError } from '../../source/usage-error.js';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, type Host } from '../host.js';
import { optionsOfFlags } from '../options-of-flags.js';
import { startProgress } from '../progress.js';
import { tell } from '../terminal.js';
import { printReport } from './print-report.js';

export async function checkPaths(paths: readonly string[], flags: Flags, host: Host): Promise<ExitCode> {
  if (paths.length === 0 && !flags.staged && flags.since === undefined) {
    throw new UsageError('give a file or a directory to check, as in `dtcheck board.dts`; `dtcheck --help` says more');
  }
  return checkWith(paths, await optionsOfFlags(paths, flags, host), flags, host);
}

export async function checkWith(
  paths: readonly string[],
  options: RunOptions,
  { format = 'pretty', fix, diff, watch }: Flags,
  host: Host,
): Promise<ExitCode> {
  if (format === 'markdown') throw new UsageError('only `compare` has the format markdown');
  const skipsFixes = format === 'gcc' || format === 'github';
  if (watch) return (await import('./watch.js')).watch(paths, { ...options, skipsFixes }, format, host);
  const progress = startProgress(host);
  const given = { ...options, onProgress: progress.update, onWorkload: host.onWorkload };
  if (diff) {
    const fixed = await (await import('../../run/fix.js')).fixInMemory(paths, given).finally(progress.clear);
    await (await import('./diff.js')).printDiff(fixed, host);
    return exitCodeOf(fixed.before);
  }
  const running = fix
    ? (await import('../../run/fix.js')).runFix(paths, given)
    : runCheck(paths, { ...given, skipsFixes });
  const { unfixed, ...result } = { unfixed: [], ...(await running.finally(progress.clear)) };
  await printReport(result, format, host);
  tell(host, 'error', unfixed);
  return unfixed.length > 0 ? EXIT.notChecked : exitCodeOf(result);
}

function exitCodeOf({ failures, passed }: Result): ExitCode {
  if (failures.length > 0) return EXIT.notChecked;
  return passed ? EXIT.passed : EXIT.findings;
}
