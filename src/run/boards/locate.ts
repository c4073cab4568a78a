import type { Finding } from '../../source/finding.js';
import { locate, type Range } from '../../source/span.js';
import type { Severities } from '../severities.js';
import type { Located } from './unit.js';

/** Generated source may be one huge line, of which each finding would carry a copy. */
const LONGEST_LINE = 2000;

/** Gives each finding its severity and lines, and drops those whose rule is off. */
export function locateFindings(findings: readonly Finding[], severities: Severities): Located[] {
  return findings.flatMap((finding): Located[] => {
    const severity = severities.get(finding.rule) ?? 'error';
    if (severity === 'off') return [];
    const { file, range } = locate(finding.span);
    const notes = (finding.notes ?? []).map(({ message, span }) => {
      const { file, range } = locate(span);
      return { message, file, line: range?.line ?? null, column: range?.column ?? null };
    });
    return [
      {
        rule: finding.rule,
        severity,
        message: finding.message,
        help: finding.help ?? null,
        file,
        line: range?.line ?? null,
        column: range?.column ?? null,
        endLine: range?.endLine ?? null,
        endColumn: range?.endColumn ?? null,
        node: finding.node ?? null,
        property: finding.property ?? null,
        schema: finding.schema ?? null,
        notes,
        lineText: range && lineTextOf(range),
        age: 'new',
      },
    ];
  });
}

function lineTextOf({ lineText, column }: Range): string | null {
  if (lineText.length <= LONGEST_LINE) return lineText;
  return column < LONGEST_LINE / 2 ? lineText.slice(0, LONGEST_LINE) : null;
}
