import { TOO_LARGE } from '../files/disk.js';
import type { Settings } from '../settings/settings.js';
import { readSettings } from '../settings/settings.js';
import { LIMITS } from '../source/limits.js';
import { UsageError } from '../source/usage-error.js';
import type { Flags } from './flags.js';
import type { Host } from './host.js';
import { tell } from './terminal.js';

/** The flags laid over the config file. */
export async function settingsOfFlags(paths: readonly string[], flags: Flags, host: Host): Promise<Settings> {
  const { include, define, schemas, rule, maxWarnings, config, base, since, staged, jobs, cache, stdinName } = flags;
  if (paths.includes('')) throw new UsageError('a path is empty');
  const readsInput = [...paths, base].includes('-');
  if (stdinName !== undefined && !readsInput) {
    throw new UsageError('--stdin-name names the file that `-` stands for, but `-` is not among the paths');
  }
  const given = { includePaths: include, defines: define, schemas, rules: rule, maxWarnings, configFile: config };
  const settings = await readSettings(namedPaths(paths, flags), host.cwd(), given);
  const onDebug = flags.debug ? (text: string): void => tell(host, 'debug', text.split('\n')) : undefined;
  onDebug?.(`config file: ${settings.options.settingsFile?.path ?? 'none'}`);
  const stdin = readsInput ? await readInput(host) : undefined;
  return { ...settings, options: { ...settings.options, base, since, staged, jobs, cache, stdin, stdinName, onDebug } };
}

/** With the name of standard input in place of `-`. */
export function namedPaths(paths: readonly string[], { stdinName = '-' }: Flags): string[] {
  return paths.map((path) => (path === '-' ? stdinName : path));
}

async function readInput(host: Host): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of host.stdin) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw new UsageError(`cannot read standard input: ${TOO_LARGE}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
