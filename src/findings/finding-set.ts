import { distinctEdits, editKey } from '../fix/edits/apply.js';
import { ascending, copyWith, memoize } from '../source/collections.js';
import { type Age, entryKey, isHeldBack, type Located, type LocatedFix } from '../source/located.js';

/** Of its ages on several boards, the first of these is the finding's. */
const AGES: readonly Age[] = ['new', 'old', 'added', 'inherited'];
const LAST_RANK = 4;
/** More than the boards of one SoC have. A weak map of them all would slow each collection of garbage. */
const RECENT_FINDINGS = 4000;

interface Entry {
  /** Boards may differ in a finding's severity, notes and help. The lowest rank, and then source, has its way. */
  finding: Located;
  rank: number;
  source: string;
  /** What all the boards make of it together. */
  common: Pick<Located, 'fixes' | 'boards' | 'age'>;
}

/** Makes one of the findings that several boards share. It leaves those that it is given as they are. */
export class FindingSet {
  private readonly entries = new Map<string, Entry>();
  /** Most boards bring the very objects that their neighbours did. */
  private readonly entryWith = memoize((finding: Located) => this.merge(finding), RECENT_FINDINGS);

  /** `source` tells apart the units that have the same board. A finding about a binding has neither. */
  add(finding: Located, board?: string, source = ''): void {
    const entry = this.entryWith(finding);
    const rank = (isHeldBack(finding) ? 2 : 0) + (finding.severity === 'error' ? 0 : 1);
    if ((rank - entry.rank || ascending(source, entry.source)) < 0) {
      entry.finding = finding;
      entry.rank = rank;
      entry.source = source;
    }
    if (board !== undefined && !isHeldBack(finding)) entry.common.boards.push(board);
  }

  private merge(finding: Located): Entry {
    const key = entryKey(finding);
    const known = this.entries.get(key);
    if (known) {
      const { common } = known;
      common.fixes = commonFixes(common.fixes, finding.fixes);
      if (AGES.indexOf(finding.age) < AGES.indexOf(common.age)) common.age = finding.age;
      return known;
    }
    // Settling changes whether a fix is certain.
    const fixes = finding.fixes.map((fix) => copyWith(fix, {}));
    const entry = { finding, rank: LAST_RANK, source: '', common: { fixes, boards: [], age: finding.age } };
    this.entries.set(key, entry);
    return entry;
  }

  isShown(finding: Located): boolean {
    const known = this.entries.get(entryKey(finding));
    return known !== undefined && !isHeldBack(known.common);
  }

  all(): Located[] {
    return [...this.entries.values()].map(mergedOf);
  }

  withFixes(): Located[] {
    return [...this.entries.values()].filter(({ common }) => common.fixes.length > 0).map(mergedOf);
  }
}

function mergedOf({ finding, common }: Entry): Located {
  return copyWith(finding, common);
}

/** The fixes that both boards have. Each board may know of other places that name a node, so the edits add up. */
function commonFixes(known: readonly LocatedFix[], others: readonly LocatedFix[]): LocatedFix[] {
  return known.flatMap(({ title, certain, edits, naming }) => {
    const keys = new Set(edits.map(editKey));
    const other = others.find((it) => it.title === title && it.edits.some((edit) => keys.has(editKey(edit))));
    if (!other) return [];
    const added = other.edits.filter((edit) => !keys.has(editKey(edit)));
    return { title, certain: certain && other.certain, edits: [...edits, ...added], naming };
  });
}

/** Sorted, with the paths that users see. */
export function diagnosticsOf(findings: readonly Located[], display: (path: string) => string): Located[] {
  const show = memoize(display);
  const diagnostics = findings.map((finding) =>
    copyWith(finding, {
      file: show(finding.file),
      boards: [...new Set(finding.boards)].map(show).sort(),
      notes: finding.notes.map((note) => copyWith(note, { file: show(note.file) })),
      fixes: finding.fixes.map(({ title, certain, edits }) => ({
        title,
        certain,
        edits: distinctEdits(edits)
          .map((edit) => copyWith(edit, { file: show(edit.file) }))
          .sort((a, b) => ascending(a.file, b.file)),
      })),
    }),
  );
  return diagnostics.sort(compareDiagnostics);
}

function compareDiagnostics(a: Located, b: Located): number {
  return (
    ascending(a.file, b.file) ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0) ||
    ascending(a.node ?? '', b.node ?? '') ||
    ascending(a.rule, b.rule) ||
    ascending(a.property ?? '', b.property ?? '') ||
    ascending(a.message, b.message) ||
    ascending(a.schema ?? '', b.schema ?? '')
  );
}
