import { LIMITS } from './limits.js';

/** Bounds the findings of one board, of which a few lines of macros could otherwise make millions. */
export class FindingLimit {
  /** The rules that had more to report, or a glob of them. */
  readonly cut = new Set<string>();
  private readonly counts = new Map<string, number>();

  /** Counts one more finding, and tells whether there is room for it. */
  admits(rule: string): boolean {
    const count = (this.counts.get(rule) ?? 0) + 1;
    this.counts.set(rule, count);
    if (count > LIMITS.findings) this.cut.add(rule);
    return count <= LIMITS.findings;
  }
}
