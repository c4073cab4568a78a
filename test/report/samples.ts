import type { Report, ReportedDiagnostic, Summary } from '../../src/report/report.js';

export function diagnostic(changes: Partial<ReportedDiagnostic> = {}): ReportedDiagnostic {
  return {
    rule: 'flexcom/child-mode',
    severity: 'error',
    message: 'the mode selects SPI, but the enabled child is a USART',
    help: 'use ATMEL_FLEXCOM_MODE_USART',
    file: 'board.dts',
    line: 41,
    column: 2,
    endLine: 41,
    endColumn: 27,
    node: '/soc/flexcom@e1824000',
    property: 'atmel,flexcom-mode',
    schema: null,
    boards: ['board.dts'],
    notes: [{ message: 'serial@200 is enabled', file: 'som.dtsi', line: 88, column: 3 }],
    fixes: [],
    lineText: '\tatmel,flexcom-mode = <2>;',

    ...changes,
  };
}

export const IN_A_BLOB = diagnostic({
  file: 'board.dtb',
  boards: ['board.dtb'],
  line: null,
  column: null,
  endLine: null,
  endColumn: null,
  lineText: null,
  notes: [{ message: 'serial@200 is enabled', file: 'board.dtb', line: null, column: null }],
});

export function report(diagnostics: ReportedDiagnostic[], summary: Partial<Summary> = {}, rest: Partial<Report> = {}) {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  return {
    diagnostics,
    summary: {
      boards: 1,
      fragments: 0,
      bindings: 0,
      unchecked: 0,
      errors,
      warnings: diagnostics.length - errors,
      nodesWithBinding: 3,
      nodesWithoutBinding: 2,
      heldBack: 0,
      suppressed: 0,
      ...summary,
    },
    notices: [],
    failures: [],
    ...rest,
  };
}

/** A report with the same text in every place that users' text can reach. */
export function reportFullOf(text: string): Report {
  const finding = diagnostic({
    message: text,
    help: text,
    file: text,
    node: text,
    property: text,
    schema: text,
    lineText: text,
    boards: [text, 'other.dts'],
    notes: [{ message: text, file: text, line: 1, column: 1 }],
  });
  const rest = { notices: [text], failures: [{ file: text, message: text }] };
  return report([finding, { ...finding, line: null, lineText: null }], { boards: 2 }, rest);
}
