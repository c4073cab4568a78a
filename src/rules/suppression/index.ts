import type { RuleInfo } from '../rule.js';
import { unknownSuppressedRule } from './unknown-rule.js';
import { unusedSuppression } from './unused.js';

/** Reported when comments are applied, after all other rules have run. */
export const SUPPRESSION_RULES: readonly RuleInfo[] = [unusedSuppression, unknownSuppressedRule];
