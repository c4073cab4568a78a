import type { Diagnostic } from '../source/diagnostic.js';
import { plainJson } from './plain-text.js';
import type { Report } from './report.js';

/** For scripts. `failures` is counted here so that a stored report cannot pass for a complete one. */
export function formatJson({ diagnostics, summary, failures, notices }: Report): string {
  const report = {
    version: 1,
    diagnostics: diagnostics.map(publicKeys),
    summary: { ...summary, failures: failures.length },
    notices,
  };
  return `${plainJson(report)}\n`;
}

export function publicKeys(diagnostic: Diagnostic): Diagnostic {
  const { rule, severity, message, help, file, line, column, endLine, endColumn, node, property, schema, boards } =
    diagnostic;
  const notes = diagnostic.notes.map(({ message, file, line, column }) => ({ message, file, line, column }));
  return {
    rule,
    severity,
    message,
    help,
    file,
    line,
    column,
    endLine,
    endColumn,
    node,
    property,
    schema,
    boards,
    notes,
    fixes: diagnostic.fixes,
  };
}
