import type { Located } from '../source/located.js';
import { count } from '../source/words.js';
import { frameLine } from './code-frame.js';
import { type Paint, paintOfSeverity } from './paint.js';
import { type Detail, detailsOf, fixesOf, inputsOf, joinLines, nodeOf, placeOf, summaryLines } from './phrases.js';
import { plainText } from './plain-text.js';
import type { Report, Summary } from './report.js';

/** For people: a line for each finding elsewhere, those of the named files in full, then the notices and the summary. */
export function formatPretty(report: Report, paint: Paint): string {
  const { diagnostics, summary } = report;
  const elsewhere = diagnostics.filter(({ isElsewhere }) => isElsewhere);
  const notices = report.notices.map((notice) => `${paint.bold('note')}: ${plainText(notice)}`);
  const [verdict, ...coverage] = summaryLines(report);
  const more = elsewhere.length + summary.heldBack > 0 ? ['--all shows every finding in full'] : [];
  const parts = [
    joinLines(briefLines(elsewhere, paint)),
    formatFindings({ ...report, diagnostics: diagnostics.filter(({ isElsewhere }) => !isElsewhere) }, paint),
    joinLines([...notices, paintOfVerdict(report, paint).bold(verdict), ...coverage, ...more, ...fixable(report)]),
  ];
  return parts.filter((part) => part !== '').join('\n');
}

/** A missing binding is the commonest finding in a SoC's file, and nothing that a board's author would mend. */
function briefLines(diagnostics: readonly Located[], paint: Paint): string[] {
  const listed = diagnostics.filter((it) => it.severity === 'error' || !it.rule.startsWith('schema/undocumented'));
  const lines = listed.map((diagnostic) => {
    const { severity, rule, node, message } = diagnostic;
    const label = paintOfSeverity(severity, paint)(`${severity}[${rule}]`);
    return `${plainText(placeOf(diagnostic))}: ${label}: ${plainText(node === null ? message : `${node}: ${message}`)}`;
  });
  const folded = diagnostics.length - listed.length;
  if (folded === 0) return lines;
  return [
    ...lines,
    `${count(folded, 'warning')} in other files about what no binding documents (schema/undocumented*)`,
  ];
}

export function formatFindings({ diagnostics, summary }: Report, paint: Paint): string {
  return diagnostics.map((diagnostic) => joinLines(findingLines(diagnostic, summary, paint))).join('\n');
}

function fixable({ diagnostics }: Report): string[] {
  const certain = diagnostics.filter(({ fixes }) => fixes.some((fix) => fix.certain)).length;
  return certain > 0 ? [`--fix corrects ${count(certain, 'finding')}, and --diff shows how`] : [];
}

function paintOfVerdict({ summary, failures }: Report, paint: Paint): Paint {
  if (summary.errors > 0 || failures.length > 0) return paint.red;
  if (summary.warnings > 0) return paint.yellow;
  return inputsOf(summary) > 0 ? paint.green : paint;
}

function findingLines(diagnostic: Located, summary: Summary, paint: Paint): string[] {
  const { severity, rule, message } = diagnostic;
  const margin = ' '.repeat(Math.max(2, String(diagnostic.line ?? '').length));
  const frame = frameLines(diagnostic, margin, paint);
  const subject = frame.length > 0 ? [] : subjectOf(diagnostic);
  const details = [...subject, ...detailsOf(diagnostic, summary), ...fixesOf(diagnostic)];
  return [
    paintOfSeverity(severity, paint).bold(`${severity}[${rule}]`) + paint.bold(`: ${plainText(message)}`),
    `${margin}${paint.cyan('-->')} ${plainText(placeOf(diagnostic))}`,
    ...frame,
    ...details.map(({ label, text }) => `${margin}${paint.bold(label)}: ${plainText(text)}`),
  ];
}

/** Stands in for the frame where there is no source line, as in a compiled tree. */
function subjectOf(diagnostic: Located): Detail[] {
  const { property } = diagnostic;
  return nodeOf(diagnostic).concat(property === null ? [] : { label: 'property', text: property });
}

function frameLines(diagnostic: Located, margin: string, paint: Paint): string[] {
  const { line, column, endLine, endColumn, lineText, node } = diagnostic;
  if (line === null || column === null || lineText === null) return [];
  const runsOn = endLine !== null && endLine > line;
  const end = runsOn ? lineText.trimEnd().length : (endColumn ?? column) - 1;
  const { text, indent, width } = frameLine(lineText, column - 1, end);
  const underline = paintOfSeverity(diagnostic.severity, paint).bold('^'.repeat(width) + (runsOn ? '...' : ''));
  const gutter = paint.cyan(`${margin} |`);
  return [
    gutter,
    `${paint.cyan(`${String(line).padStart(margin.length)} |`)} ${text}`.trimEnd(),
    `${gutter} ${' '.repeat(indent)}${underline}${node === null ? '' : ` ${plainText(node)}`}`,
  ];
}
