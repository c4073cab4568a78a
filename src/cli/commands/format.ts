import { isSourceFile } from '../../files/paths.js';
import { joinLines } from '../../report/phrases.js';
import { plainText } from '../../report/plain-text.js';
import { type Formatted, formatInMemory } from '../../run/format.js';
import { SMALL_RUN } from '../../settings/options.js';
import { UsageError } from '../../source/usage-error.js';
import { count } from '../../source/words.js';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, type Host } from '../host.js';
import { optionsOfFlags } from '../options-of-flags.js';
import { print, tell } from '../terminal.js';

export async function formatPaths(paths: readonly string[], flags: Flags, host: Host): Promise<ExitCode> {
  const { staged, since, check, diff } = flags;
  if (paths.length === 0 && !staged && since === undefined)
    throw new UsageError('give a file or a directory to format, or --since for the lines that a change has edited');
  if (staged && !check && !diff)
    throw new UsageError(
      '`format` edits the work tree, not what is staged; add --check or --diff, or use --since HEAD',
    );
  return formatWith(paths, flags, host);
}

export async function formatWith(paths: readonly string[], flags: Flags, host: Host): Promise<ExitCode> {
  const { check, diff, sort, fix, format = 'pretty' } = flags;
  if (fix) throw new UsageError('`format` does not take --fix');
  if (format !== 'pretty') throw new UsageError(`\`format\` has no format ${format}, only pretty`);
  if (paths.includes('-') && paths.length > 1) throw new UsageError('`format` takes no other path beside `-`');
  const options = await optionsOfFlags(paths, flags, host);
  host.onWorkload?.(paths.length <= SMALL_RUN && paths.every(isSourceFile) ? 'small' : 'one thread');
  const formatted = await formatInMemory(paths, options, { sorts: sort, isDryRun: check && !diff });
  const { workspace, changed, rewrites, problems, notices, total } = formatted;
  const files = count(total, 'file');
  if (diff) notices.push(...(await (await import('./diff.js')).printPatch(rewrites, workspace, host)));
  else if (check)
    await print(
      host,
      joinLines(changed.map(({ path, line }) => plainText(`${workspace.display(path)}:${line}: not formatted`))),
    );

  if (check || diff) notices.push(`${changed.length} of ${files} would change`);
  // An editor replaces its text with the output, so that is never empty.
  else if (options.stdin) await print(host, rewrites[0]?.content ?? options.stdin);
  else notices.push(`changed ${await write(formatted)} of ${files}`);
  tell(host, 'error', problems);
  tell(host, 'note', notices);
  if (problems.length > 0) return EXIT.notChecked;
  return check && changed.length > 0 ? EXIT.findings : EXIT.passed;
}

/** Returns how many files it has written, and adds the others to the problems. */
async function write({ rewrites, workspace, problems }: Formatted): Promise<number> {
  if (rewrites.length === 0) return 0;
  const { rewriteFiles } = await import('../../fix/rewrite.js');
  const { uninterrupted } = await import('../../fix/uninterrupted.js');
  const unwritten = await uninterrupted(() => rewriteFiles(rewrites, []));
  for (const [path, why] of unwritten) problems.push(`cannot write ${workspace.display(path)}: ${why}`);
  return rewrites.length - unwritten.size;
}
