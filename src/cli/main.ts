import { CommanderError } from 'commander';
import { displayPath } from '../files/paths.js';
import { crashMessage } from '../report/phrases.js';
import { ConfigError } from '../settings/config.js';
import { UnreadableFile } from '../source/reader.js';
import { UsageError } from '../source/usage-error.js';
import { EXIT, type ExitCode, type Host } from './host.js';
import { runProgram } from './program.js';
import { tell } from './terminal.js';

/** Runs `dtcheck` with these arguments. Whatever goes wrong ends in a message and an exit code. */
export async function main(args: readonly string[], host: Host): Promise<ExitCode> {
  try {
    return await runProgram(args, host);
  } catch (error) {
    tell(host, 'error', messagesOf(error, host));
    if (args.includes('--debug') && error instanceof Error) tell(host, 'debug', error.stack?.split('\n') ?? []);
    return EXIT.notChecked;
  }
}

function messagesOf(error: unknown, host: Host): readonly string[] {
  if (error instanceof ConfigError) return error.problems;
  if (error instanceof UsageError) return [error.message];
  if (error instanceof UnreadableFile) return [`cannot read ${displayPath(host.cwd(), error.path)}: ${error.reason}`];
  if (error instanceof CommanderError) return [error.message.replace(/^error: /, '').replace(/\n(?=\(Did you)/, ' ')];
  if (!(error instanceof Error)) return [String(error)];
  if ('syscall' in error) return [error.syscall === 'uv_cwd' ? 'the working directory is gone' : error.message];
  return [crashMessage(error.message)];
}
