import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { UsageError } from '../source/usage-error.js';
import { list } from '../source/words.js';
import { createOptions, type Flags, type Format } from './flags.js';
import { EXIT, type ExitCode, type Host } from './host.js';
import { print } from './terminal.js';

type Action = () => Promise<ExitCode>;

const EPILOGUE = `
Examples:
  dtcheck board.dts                     check one board
  dtcheck soc.dtsi                      check the boards that include a file
  dtcheck -s Documentation/devicetree/bindings arch/arm/boot/dts
                                        check against the kernel's bindings
  dtcheck --base board.dts cape.dtso    apply an overlay and check the result
  dtcheck --since origin/main           report only what this branch has brought
  dtcheck --rule 'tree/*=off' .         turn a family of rules off

Exit codes:
  0  checked, with no errors and no more warnings than --max-warnings
  1  findings
  2  could not check`;

/** Reads the arguments and returns the work that they ask for. A command's code is loaded only when it runs. */
export function parseCommandLine(args: readonly string[], host: Host): Action {
  // Commander produces only the help and the version itself. Its errors are thrown, and `main` reports them.
  let ownOutput = '';
  let action: Action = () => print(host, ownOutput).then(() => EXIT.passed);
  const program = new Command('dtcheck')
    .description('Checks devicetree sources against their bindings.')
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => {
        ownOutput += text;
      },
      writeErr: () => {},
    });
  addCommands(program, host, (chosen) => {
    action = chosen;
  });
  // Options belong to the program, so that they may stand before or after a command.
  for (const option of createOptions()) program.addOption(option);
  program.version(manifest.version, '-V, --version', 'print the version').addHelpText('after', EPILOGUE);

  try {
    program.parse(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
  }
  return action;
}

function addCommands(program: Command, host: Host, choose: (action: Action) => void): void {
  const flags = (): Flags => program.opts<Flags>();
  const flagsFor = (command: string, formats: readonly Format[]): Flags => refuseMisfits(flags(), command, formats);

  program
    .usage('[options] <path...>\n       dtcheck [options] <command>')
    .argument('[path...]', 'files and directories to check; - is standard input')
    .helpOption('-h, --help', 'print this help')
    .action((paths: string[]) => choose(async () => (await import('./commands/check.js')).check(paths, flags(), host)));
  program
    .command('show <file>')
    .description('each Flexcom, USI and ASV table, decoded')
    .action((file: string) =>
      choose(async () => (await import('./commands/inspect.js')).show(file, flagsFor('show', ['pretty']), host)),
    );
  program
    .command('tree <file>')
    .description('the merged tree, as DTS with the origin of each line, or with --format json')
    .action((file: string) =>
      choose(async () =>
        (await import('./commands/inspect.js')).tree(file, flagsFor('tree', ['pretty', 'json']), host),
      ),
    );
  program
    .command('rules')
    .description('every rule, its default severity and one line about it')
    .action(() =>
      choose(async () => (await import('./commands/rules.js')).rules(flagsFor('rules', ['pretty', 'json']), host)),
    );
  program
    .command('explain <rule>')
    .description('why the rule exists, with a wrong and a right example')
    .action((rule: string) => {
      flagsFor('explain', ['pretty']);
      choose(async () => (await import('./commands/rules.js')).explain(rule, host));
    });
  program
    .command('pre-commit [file...]', { hidden: true })
    .description('the entry point of the hook in .pre-commit-hooks.yaml')
    .action((files: string[]) =>
      choose(async () => (await import('./commands/pre-commit.js')).preCommit(files, flags(), host)),
    );
}

/** Other flags that a command has no use for are harmless, so that an alias may carry them. These would mislead. */
function refuseMisfits(flags: Flags, command: string, formats: readonly Format[]): Flags {
  if (flags.format !== undefined && !formats.includes(flags.format)) {
    throw new UsageError(`\`${command}\` has no format ${flags.format}, only ${list(formats, 'and')}`);
  }
  if (flags.staged || flags.since !== undefined) {
    throw new UsageError(`\`${command}\` does not take ${flags.staged ? '--staged' : '--since'}`);
  }
  return flags;
}
