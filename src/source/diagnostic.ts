export type Severity = 'error' | 'warning';
export type RuleSeverity = Severity | 'off';

/** A finding as `--format json` and the library give it. Its keys are a public promise. */
export interface Diagnostic {
  rule: string;
  severity: Severity;
  message: string;
  help: string | null;
  /** Relative to the working directory, with forward slashes. */
  file: string;
  line: number | null;
  column: number | null;
  endLine: number | null;
  endColumn: number | null;
  node: string | null;
  property: string | null;
  schema: string | null;
  boards: string[];
  notes: DiagnosticNote[];
}

export interface DiagnosticNote {
  message: string;
  file: string;
  line: number | null;
  column: number | null;
}
