import { TREE_RULES } from '../../../src/rules/index.js';
import { CROSS_RULES } from '../../helpers.js';
import { onSoc } from '../planted.js';

export const CELLS = '#address-cells = <1>; #size-cells = <1>;';
export const BUS_CELLS = '#address-cells = <1>; #size-cells = <0>;';

/** The rules that users get without settings, those that run before ours included. */
export const DEFAULT_RULES = TREE_RULES.filter(({ severity }) => severity !== 'off');

/** A SoC with these nodes under its root, checked by default rules and by those of ours that `turnedOn` names. */
export function socWith(nodes, ...turnedOn) {
  const rules = TREE_RULES.filter((rule) => DEFAULT_RULES.includes(rule) || turnedOn.includes(rule.id));
  const unknown = turnedOn.filter((id) => !CROSS_RULES.some((rule) => rule.id === id));
  if (unknown.length > 0) throw new Error(`no such rule: ${unknown}`);
  return onSoc(`/ { ${CELLS}\n${nodes}\n};`, rules);
}
