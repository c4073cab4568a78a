import { formatShow } from '../../report/show.js';
import { formatTreeAsJson } from '../../report/tree-json.js';
import { formatTreeAsDts } from '../../report/tree-text.js';
import { readTree, type TreeReading } from '../../run/read-tree.js';
import type { AskedBoard } from '../../show/question.js';
import { UsageError } from '../../source/usage-error.js';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, type Host } from '../host.js';
import { optionsOfFlags } from '../options-of-flags.js';
import { paintFor, screenOf } from '../screen.js';
import { print, printAside, tell } from '../terminal.js';

const MORE_TO_SHOW = "\nAdd pins, gpios, interrupts, buses, memory, supplies, '&label' or /path to see more.\n";

export async function tree([file = '']: string[], flags: Flags, host: Host): Promise<ExitCode> {
  const reading = await readTree(file, await optionsOfFlags([file], flags, host), 'compiled');
  const format = flags.format === 'json' ? formatTreeAsJson : formatTreeAsDts;
  return printAbout(reading, ({ tree, typeOf }) => format(tree, reading.displayPath, typeOf), host);
}

export async function show([file = '', ...words]: string[], flags: Flags, host: Host): Promise<ExitCode> {
  if (words.length === 0 && flags.format === 'json')
    throw new UsageError('for JSON, say what to show, as in `dtcheck show board.dts pins`');
  host.onWorkload?.('small');
  const reading = await readTree(file, await optionsOfFlags([file], flags, host), 'checked');
  const { displayPath: display, report } = reading;
  if (words.length === 0) return printAbout(reading, ({ tree }) => formatShow(tree, display) + MORE_TO_SHOW, host);
  const { answer, answerAsJson, answerAsText } = await import('../../show/answer.js');
  const format = (asked: AskedBoard): string =>
    flags.format === 'json'
      ? answerAsJson(answer(asked, words), display)
      : answerAsText(answer(asked, words), report, { display, ...screenOf(host) });
  return printAbout(reading, format, host);
}

/** Standard output holds the result alone, so that it can be piped on. What stood in its way goes to standard error. */
async function printAbout(
  { asked, report }: TreeReading,
  format: (asked: AskedBoard) => string,
  host: Host,
): Promise<ExitCode> {
  if (report.diagnostics.length > 0) {
    const { formatFindings } = await import('../../report/pretty.js');
    printAside(host, formatFindings(report, paintFor(host.stderr, host)));
  }
  tell(host, 'note', report.notices);
  if (asked) await print(host, format(asked));
  asked?.project.bindings.close();
  return asked && report.summary.errors === 0 ? EXIT.passed : EXIT.findings;
}
