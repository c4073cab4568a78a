import { Chalk, type ChalkInstance } from 'chalk';
import type { RuleSeverity } from '../source/diagnostic.js';

export type Paint = ChalkInstance;

/** The sixteen basic colours follow the terminal's theme, so they are readable on light and dark ones. */
export function createPaint(colour: boolean): Paint {
  return new Chalk({ level: colour ? 1 : 0 });
}

export function paintOfSeverity(severity: RuleSeverity, paint: Paint): Paint {
  return { error: paint.red, warning: paint.yellow, off: paint.dim }[severity];
}
