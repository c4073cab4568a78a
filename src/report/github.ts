import type { Diagnostic } from '../source/diagnostic.js';
import { detailsOf, detailText, failureText, joinLines, nodeOf, placeOf, summaryLines } from './phrases.js';
import { plainText } from './plain-text.js';
import type { Report, Summary } from './report.js';

type Properties = Record<string, string | number | null>;

/** For GitHub Actions: one workflow command for each finding, which becomes an annotation on its line. */
export function formatGithub(report: Report): string {
  return joinLines([
    ...report.diagnostics.map((diagnostic) => annotation(diagnostic, report.summary)),
    ...report.failures.map((failure) =>
      command('error', { file: failure.file, title: 'dtcheck' }, [failureText(failure)]),
    ),
    ...report.notices.map((notice) => command('notice', { title: 'dtcheck' }, [notice])),
    ...summaryLines(report),
  ]);
}

function annotation(diagnostic: Diagnostic, summary: Summary): string {
  const { file, line, endLine, column, endColumn, rule } = diagnostic;
  // GitHub takes columns only within one line.
  const columns: Properties = line === endLine ? { col: column, endColumn } : {};
  return command(diagnostic.severity, { file, line, endLine, ...columns, title: rule }, [
    diagnostic.message,
    // The log shows the message alone, and only the first few findings become annotations.
    `at ${placeOf(diagnostic)}`,
    ...nodeOf(diagnostic).concat(detailsOf(diagnostic, summary)).map(detailText),
  ]);
}

function command(name: string, properties: Properties, lines: readonly string[]): string {
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value === null ? [] : `${key}=${escapeProperty(String(value))}`,
  );
  return `::${name} ${pairs.join(',')}::${lines.map(escapeData).join('%0A')}`;
}

function escapeData(text: string): string {
  return plainText(text).replaceAll('%', '%25');
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');
}
