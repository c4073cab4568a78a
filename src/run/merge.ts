import type { ReportedDiagnostic } from '../report/report.js';
import { type Age, type Located, placeOf } from './boards/unit.js';
import { compareText } from './files/paths.js';

/** A finding, with what all the boards that have it say of it. */
export interface Merged {
  finding: Located;
  /** Boards may differ in a finding's notes and help. The lowest rank has its way, whichever came in first. */
  rank: string;
  ages: Set<Age>;
  /** The boards for which it is not old. */
  boards: Set<string>;
}

/** Makes one of the findings that several boards share. */
export class Merger {
  private readonly byIdentity = new Map<string, Merged>();

  /** `source` tells apart the units that have the same board. A finding about a binding has neither. */
  add(finding: Located, board?: string, source = ''): void {
    const identity = identityOf(finding);
    const rank = `${finding.age === 'old' ? 1 : 0}${source}`;
    let merged = this.byIdentity.get(identity);
    // The copy holds no slice of a board's text, which would keep all of that text alive.
    if (!merged) merged = { finding: structuredClone(finding), rank, ages: new Set(), boards: new Set() };
    else if (rank < merged.rank) Object.assign(merged, { finding: structuredClone(finding), rank });
    this.byIdentity.set(identity, merged);
    merged.ages.add(finding.age);
    if (board !== undefined && finding.age !== 'old') merged.boards.add(board);
  }

  all(): Merged[] {
    return [...this.byIdentity.values()];
  }
}

export function identityOf(finding: Omit<Located, 'age'>): string {
  const { rule, node, property, schema, message } = finding;
  return JSON.stringify([placeOf(finding), rule, node, property, schema, message]);
}

export function isNew({ ages }: Merged): boolean {
  return ages.has('new') || (ages.has('added') && !ages.has('old'));
}

/** Sorted, with the paths that users see. */
export function diagnosticsOf(merged: readonly Merged[], display: (path: string) => string): ReportedDiagnostic[] {
  const shown = new Map<string, string>();
  const show = (path: string): string => shown.get(path) ?? shown.set(path, display(path)).get(path) ?? path;
  const diagnostics = merged.map(({ finding: { age, notes, lineText, ...finding }, boards }) => ({
    ...finding,
    file: show(finding.file),
    boards: [...boards].map(show).sort(),
    notes: notes.map((note) => ({ ...note, file: show(note.file) })),
    lineText,
  }));
  return diagnostics.sort(compareDiagnostics);
}

function compareDiagnostics(a: ReportedDiagnostic, b: ReportedDiagnostic): number {
  return (
    compareText(a.file, b.file) ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0) ||
    compareText(a.node ?? '', b.node ?? '') ||
    compareText(a.rule, b.rule) ||
    compareText(a.property ?? '', b.property ?? '') ||
    compareText(a.message, b.message) ||
    compareText(a.schema ?? '', b.schema ?? '')
  );
}
