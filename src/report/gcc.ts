import type { Diagnostic } from '../source/diagnostic.js';
import { boardsOf, detailText, joinLines, noteAtItsPlace, placeOf } from './phrases.js';
import { plainText } from './plain-text.js';
import type { Report, Summary } from './report.js';

/** For editors and grep: every line starts with a place, as a compiler's does. */
export function formatGcc({ diagnostics, summary }: Report): string {
  return joinLines(diagnostics.flatMap((diagnostic) => findingLines(diagnostic, summary)).map(plainText));
}

function findingLines(diagnostic: Diagnostic, summary: Summary): string[] {
  const { severity, node, message, rule, help, notes } = diagnostic;
  const place = placeOf(diagnostic);
  return [
    `${place}: ${severity}: ${node === null ? '' : `${node}: `}${message} [${rule}]`,
    ...notes.map((note) => `${placeOf(note)}: note: ${noteAtItsPlace(note)}`),
    ...(help === null ? [] : [`${place}: note: ${help}`]),
    ...boardsOf(diagnostic, summary).map((boards) => `${place}: note: ${detailText(boards)}`),
  ];
}
