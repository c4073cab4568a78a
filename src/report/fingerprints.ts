import { createHash } from 'node:crypto';
import type { ReportedDiagnostic } from './report.js';

/**
 * For each diagnostic, identities that stay the same when lines move. Version 1 goes by the message; version 2 goes
 * by the wrong value, or by the line of a syntax error. Equal ones are told apart by their order.
 */
export function fingerprintsOf(diagnostics: readonly ReportedDiagnostic[]): Record<string, string>[] {
  const [first, second] = [fingerprinter(), fingerprinter()];
  return diagnostics.map(({ rule, file, node, property, schema, message, fault, lineText }) => ({
    'dtcheck/v1': first([rule, file, node, property, schema, message]),
    'dtcheck/v2': second([rule, file, node, property, schema, fault?.value ?? lineText?.trim() ?? '']),
  }));
}

function fingerprinter(): (parts: (string | null)[]) => string {
  const repeats = new Map<string, number>();
  return (parts) => {
    const gist = JSON.stringify(parts);
    const repeat = repeats.get(gist) ?? 0;
    repeats.set(gist, repeat + 1);
    return createHash('sha256').update(`${gist}${repeat}`).digest('hex').slice(0, 32);
  };
}
