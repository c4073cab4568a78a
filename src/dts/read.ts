import type { Finding } from '../source/finding.js';
import type { Document } from './ast.js';
import type { Role } from './block.js';
import { applyDtcIncludes } from './dtc-includes.js';
import { LimitExceeded } from './faults.js';
import { type IncludeOptions, Includes } from './includes.js';
import type { Macros } from './macro.js';
import { parse } from './parse.js';
import { predefinedFile } from './predefined.js';
import { Preprocessor } from './preprocess.js';
import type { ScannedFile } from './scan.js';

export interface ReadOptions extends IncludeOptions {
  /** Each is `NAME` or `NAME=value`. */
  defines: readonly string[];
  role: Role;
  /** See `Origin.layer`. */
  layer: number;
  /** Macros to start with, in place of the predefined ones. */
  macros?: Macros;
}

export interface ReadResult {
  /** Undefined if there is an error. */
  document: Document | undefined;
  findings: Finding[];
  files: string[];
  macros: Macros;
}

const WARNINGS = new Set(['syntax/truncated', 'syntax/unknown-macro', 'syntax/warning-directive', 'overlay/ignored']);

/** Whether the findings of reading leave no tree to check. */
export function hasFatal(findings: readonly Finding[]): boolean {
  return findings.some((finding) => !WARNINGS.has(finding.rule));
}

/** Preprocesses and parses one file. A stage with errors ends the reading, as the next would only echo them. */
export function readDocument(main: ScannedFile, options: ReadOptions): ReadResult {
  const findings: Finding[] = [];
  const includes = new Includes(options, main);
  const macros: Macros = new Map(options.macros);
  let document: Document | undefined;
  try {
    const preprocessor = new Preprocessor(includes, macros, findings, options.layer);
    if (!options.macros) preprocessor.read(predefinedFile(options.defines));
    preprocessor.read(main);
    const text = applyDtcIncludes(preprocessor.output, includes, findings);
    if (!hasFatal(findings)) document = parse(text, findings, { includes, macros, role: options.role });
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    findings.push(error.finding);
  }
  return { document: hasFatal(findings) ? undefined : document, findings, files: [...includes.files], macros };
}
