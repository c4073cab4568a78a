import type { Rule, RuleInfo } from './rule.js';

/** The rules that read the tree, in running order: each may rely on what those before it have reported. */
export const RULES: readonly Rule[] = [];

/** Every rule that users can name, those that other stages report included. */
export const ALL_RULES: readonly RuleInfo[] = [...RULES];
