import type { Failed, Unit } from '../boards/unit.js';

/** What a run is going to check. */
export interface Plan {
  units: Unit[];
  /** The included files that the run is about. It finds out which boards really read each. */
  watched: string[];
  /** Included files to check on their own, unless a board turns out to read them. */
  fragments: Unit[];
  failures: Failed[];
  notices: string[];
}
