import type { RuleInfo } from './rule.js';

/** A name for several rules, which a setting takes in place of an id. */
export interface RuleSet {
  id: string;
  summary: string;
  /** The checks of dtc whose rules it holds. */
  dtc: readonly string[];
}

/** From scripts/Makefile.dtbs in Linux 6.12 and in mainline. The levels are independent there: `W=12` gives both. */
export const RULE_SETS: readonly RuleSet[] = [
  {
    id: 'kernel-w1',
    summary: 'The checks of dtc that the kernel adds with `make W=1`',
    dtc: [
      'alias_paths',
      'avoid_unnecessary_addr_size',
      'graph_child_address', // Only in 6.12: dtc has since dropped it.
      'interrupt_map', // Only in mainline: 6.12 always runs it.
      'simple_bus_reg',
      'unique_unit_address_if_enabled',
      'unit_address_vs_reg',
    ],
  },
  {
    id: 'kernel-w2',
    summary: 'The checks of dtc that the kernel adds with `make W=2`, which does not imply `W=1`',
    dtc: ['node_name_chars_strict', 'property_name_chars_strict', 'unique_unit_address'],
  },
];

export function setNamed(id: string): RuleSet | undefined {
  return RULE_SETS.find((set) => set.id === id);
}

export function rulesInSet(set: RuleSet, rules: readonly RuleInfo[]): RuleInfo[] {
  return rules.filter((rule) => setsOf(rule).includes(set.id));
}

/** The names of the sets that hold the rule. */
export function setsOf({ dtc = [] }: RuleInfo): string[] {
  return RULE_SETS.filter((set) => dtc.some((check) => set.dtc.includes(check))).map(({ id }) => id);
}

/** The checks of dtc that the kernel's build has on for the examples of bindings, but not for boards. */
const FOR_EXAMPLES = [
  'alias_paths',
  'interrupt_map',
  'simple_bus_reg',
  'unique_unit_address_if_enabled',
  'unit_address_vs_reg',
];

/** The rule with the severity that it has by default on the examples of a binding. */
export function asForExamples(rule: RuleInfo): RuleInfo {
  if (rule.dtc?.some((check) => FOR_EXAMPLES.includes(check)))
    return { ...rule, severity: rule.severity === 'off' ? 'warning' : rule.severity };
  // These compare a node with the rest of its board, which an example does not have.
  return rule.id.startsWith('tree/') && !rule.dtc ? { ...rule, severity: 'off' } : rule;
}
