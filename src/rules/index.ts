import { ASV_RULES } from './asv/index.js';
import { BINDING_RULES } from './binding/index.js';
import { FLEXCOM_RULES } from './flexcom/index.js';
import { LINT_RULES } from './lint/index.js';
import type { BindingRule, EffectRule, Rule, RuleInfo } from './rule.js';
import { SAMSUNG_UART_RULES } from './samsung-uart/index.js';
import { SCHEMA_RULES } from './schema/index.js';
import { STYLE_RULES } from './style/index.js';
import { SUPPRESSION_RULES } from './suppression/index.js';
import { SYNTAX_RULES } from './syntax/index.js';
import { GENERIC_RULES } from './tree/index.js';
import { USI_RULES } from './usi/index.js';
import { YAML_RULES } from './yaml/index.js';
import { yamlSyntax } from './yaml/syntax.js';

/** The rules that read the tree. Their order has no effect on what they find. */
export const TREE_RULES: readonly (Rule | EffectRule)[] = [
  ...FLEXCOM_RULES,
  ...USI_RULES,
  ...SAMSUNG_UART_RULES,
  ...ASV_RULES,
  ...BINDING_RULES,
  ...GENERIC_RULES,
];

/** The rules that read a binding as it is written. */
export const RULES_ON_BINDINGS: readonly BindingRule[] = [...YAML_RULES, ...LINT_RULES, ...STYLE_RULES];

/** Every rule that users can name, those that other stages report included. */
export const ALL_RULES: readonly RuleInfo[] = [
  ...SYNTAX_RULES,
  ...SCHEMA_RULES,
  ...TREE_RULES,
  ...SUPPRESSION_RULES,
  yamlSyntax,
  ...RULES_ON_BINDINGS,
];

const BY_ID = new Map(ALL_RULES.map((rule) => [rule.id, rule]));

export function ruleNamed(id: string): RuleInfo | undefined {
  return BY_ID.get(id);
}
