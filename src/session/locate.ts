import type { Severities } from '../settings/severities.js';
import type { DiagnosticNote, Severity } from '../source/diagnostic.js';
import type { Finding, Note } from '../source/finding.js';
import { locate, type Range } from '../source/span.js';
import { shortened } from '../source/words.js';
import type { Located } from './outcome.js';

/** Generated source may be one huge line, of which each finding would carry a copy. */
const LONGEST_LINE = 2000;
const MOST_NOTES = 100;

/** Gives each finding its severity and lines, and drops those whose rule is off. */
export function locateFindings(findings: readonly Finding[], severities: Severities): Located[] {
  return findings.flatMap((finding) => {
    const severity = severities.get(finding.rule) ?? 'error';
    return severity === 'off' ? [] : locateFinding(finding, severity);
  });
}

export function locateFinding(finding: Finding, severity: Severity): Located {
  const { file, range } = locate(finding.span);
  return {
    rule: finding.rule,
    severity,
    message: shortened(finding.message),
    help: finding.help === undefined ? null : shortened(finding.help),
    file,
    line: range?.line ?? null,
    column: range?.column ?? null,
    endLine: range?.endLine ?? null,
    endColumn: range?.endColumn ?? null,
    node: finding.node ?? null,
    property: finding.property ?? null,
    schema: finding.schema ?? null,
    notes: (finding.notes ?? []).slice(0, MOST_NOTES).map(locateNote),
    lineText: range && lineTextOf(range),
  };
}

export function locateNote({ message, span }: Note): DiagnosticNote {
  const { file, range } = locate(span);
  return { message: shortened(message), file, line: range?.line ?? null, column: range?.column ?? null };
}

function lineTextOf({ lineText, column }: Range): string | null {
  if (lineText.length <= LONGEST_LINE) return lineText;
  return column < LONGEST_LINE / 2 ? lineText.slice(0, LONGEST_LINE) : null;
}
