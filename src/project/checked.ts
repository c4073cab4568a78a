import type { Gap } from '../findings/gaps.js';
import type { Located } from '../source/located.js';

/** The result of one target. It is plain data, so that it can leave a thread. */
export interface Checked {
  kind: 'board' | 'partial' | 'binding';
  /** For an image: the kinds of its trees after the first, and why any could not be read. */
  otherTrees?: Checked['kind'][];
  unreadable?: { path: string; reason: string }[];
  /** False if syntax errors left it without a tree. */
  complete: boolean;
  findings: Located[];
  suppressed: Located[];
  gaps: Gap[];
  /** The places, as `placeOf` gives them, of the comments that silenced something. */
  neededComments: string[];
  /** The rules that were stopped at the limit on findings. */
  cut: string[];
  /** The macros and labels that were passed over for want of U-Boot's `.config`. */
  skipped: string[];
  /** The files that it read. */
  read: string[];
  /** Under a change, the files that it no longer reads. */
  dropped?: string[] | undefined;
  nodesWithBinding: number;
  nodesWithoutBinding: number;
}
