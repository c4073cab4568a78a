import { ASV_RULES } from './asv/index.js';
import { notMainline } from './binding/not-mainline.js';
import { strayMode } from './binding/stray-mode.js';
import { FLEXCOM_RULES } from './flexcom/index.js';
import type { Rule, RuleInfo } from './rule.js';
import { SAMSUNG_UART_RULES } from './samsung-uart/index.js';
import { SCHEMA_RULES } from './schema/index.js';
import { SUPPRESSION_RULES } from './suppression/index.js';
import { SYNTAX_RULES } from './syntax/index.js';
import { CROSS_RULES } from './tree/cross/index.js';
import { affectedNode } from './tree/dtc/affected-node.js';
import { DTC_RULES } from './tree/dtc/index.js';
import { USI_RULES } from './usi/index.js';

/** The rules that read the tree, in running order: each may rely on what those before it have reported. */
export const RULES: readonly Rule[] = [
  ...FLEXCOM_RULES,
  ...USI_RULES,
  ...SAMSUNG_UART_RULES,
  ...ASV_RULES,
  strayMode,
  notMainline,
  ...DTC_RULES,
  ...CROSS_RULES,
  affectedNode,
];

/** Every rule that users can name, those that other stages report included. */
export const ALL_RULES: readonly RuleInfo[] = [...SYNTAX_RULES, ...SCHEMA_RULES, ...RULES, ...SUPPRESSION_RULES];
