import { count } from '../source/words.js';
import { frameLine } from './code-frame.js';
import { type Paint, paintOfSeverity } from './paint.js';
import { type Detail, detailsOf, fixesOf, inputsOf, joinLines, nodeOf, placeOf, summaryLines } from './phrases.js';
import { plainText } from './plain-text.js';
import type { Report, ReportedDiagnostic, Summary } from './report.js';

/** For people: each finding with its source line, then the notices and the summary. */
export function formatPretty(report: Report, paint: Paint): string {
  const notices = report.notices.map((notice) => `${paint.bold('note')}: ${plainText(notice)}`);
  const [verdict, ...coverage] = summaryLines(report);
  const closing = joinLines([...notices, paintOfVerdict(report, paint).bold(verdict), ...coverage, ...fixable(report)]);
  return report.diagnostics.length > 0 ? `${formatFindings(report, paint)}\n${closing}` : closing;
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

function findingLines(diagnostic: ReportedDiagnostic, summary: Summary, paint: Paint): string[] {
  const { severity, rule, message } = diagnostic;
  const margin = ' '.repeat(Math.max(2, String(diagnostic.line ?? '').length));
  const frame = frameLines(diagnostic, margin, paint);
  const details = (frame.length > 0 ? [] : subjectOf(diagnostic)).concat(
    detailsOf(diagnostic, summary),
    fixesOf(diagnostic),
  );
  return [
    paintOfSeverity(severity, paint).bold(`${severity}[${rule}]`) + paint.bold(`: ${plainText(message)}`),
    `${margin}${paint.cyan('-->')} ${plainText(placeOf(diagnostic))}`,
    ...frame,
    ...details.map(({ label, text }) => `${margin}${paint.bold(label)}: ${plainText(text)}`),
  ];
}

/** Stands in for the frame where there is no source line, as in a compiled tree. */
function subjectOf(diagnostic: ReportedDiagnostic): Detail[] {
  const { property } = diagnostic;
  return nodeOf(diagnostic).concat(property === null ? [] : { label: 'property', text: property });
}

function frameLines(diagnostic: ReportedDiagnostic, margin: string, paint: Paint): string[] {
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
