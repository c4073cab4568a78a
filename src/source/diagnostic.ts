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
  /** Alternatives, of which at most one is certain. */
  fixes: DiagnosticFix[];
}

export interface DiagnosticNote {
  message: string;
  file: string;
  line: number | null;
  column: number | null;
}

export interface DiagnosticFix {
  title: string;
  /** `--fix` applies it. Any other is a suggestion. */
  certain: boolean;
  /** They do not overlap, and their positions are those before any of them is made. */
  edits: DiagnosticEdit[];
}

/** Replaces the text from `line` and `column` up to, but not including, `endLine` and `endColumn`. */
export interface DiagnosticEdit {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  text: string;
}
