import { MAX_MICROVOLT, MIN_MICROVOLT, volts } from '../../hardware/supplies.js';
import { present, rightValue, sound } from '../../tree/facts.js';
import { nodesCompatibleWith, nodesWith } from '../../tree/lookup.js';
import type { Node } from '../../tree/model.js';
import { readCell } from '../../tree/values.js';
import type { Problem, Rule, RuleContext } from '../rule.js';
import { propertyNote } from '../utils/blame.js';
import { notMistyped } from '../utils/misspelt.js';
import { fixedRail } from './utils/examples.js';
import { lacks } from './utils/nodes.js';
import { atLast } from './utils/notes.js';

/** Pairs of a lower and an upper limit. */
const LIMITS = [
  [MIN_MICROVOLT, MAX_MICROVOLT],
  ['regulator-min-microamp', 'regulator-max-microamp'],
  ['regulator-suspend-min-microvolt', 'regulator-suspend-max-microvolt'],
] as const;

export const regulatorLimits: Rule = {
  id: 'tree/regulator-limits',
  severity: 'warning',
  summary: 'The minimum of a regulator is above its maximum, or a fixed regulator has a range or only one limit',
  why:
    'Linux refuses such a regulator, with "invalid voltage constraints" or "Fixed regulator specified with variable ' +
    'voltages". Everything that it supplies then waits for it for ever, and a PMIC may lose its other outputs too.',
  except: ['Disabled nodes are not checked.', 'The limits of a negative rail are not compared.'],
  example: { wrong: fixedRail('vcc_sd', 1800000, 3300000), right: fixedRail('vcc_sd', 3300000) },
  check(context) {
    for (const [min, max] of LIMITS) {
      for (const node of nodesWith(context.tree, min)) if (node.enabled) checkOrder(context, node, min, max);
    }
    for (const node of nodesCompatibleWith(context.tree, 'regulator-fixed')) {
      if (!node.enabled) continue;
      checkFixed(context, node);
      checkSoleLimit(context, node, MIN_MICROVOLT, MAX_MICROVOLT);
      checkSoleLimit(context, node, MAX_MICROVOLT, MIN_MICROVOLT);
    }
  },
};

function checkOrder({ report }: RuleContext, node: Node, minName: string, maxName: string): void {
  const [min, max] = [readCell(node, minName), readCell(node, maxName)];
  if (min === undefined || max === undefined || min <= max || min >= 2 ** 31) return;
  report({
    node,
    property: minName,
    message: `\`${minName}\` is ${min}, which is above the ${max} of \`${maxName}\``,
    help: 'check both against the schematic, and count their zeros',
    ...atLast(propertyNote(node, minName), propertyNote(node, maxName)),
    ...aboutLimits(node, minName, maxName),
  });
}

function checkFixed({ report }: RuleContext, node: Node): void {
  const [min, max] = [readCell(node, MIN_MICROVOLT), readCell(node, MAX_MICROVOLT)];
  if (min === undefined || max === undefined || min >= max) return;
  report({
    node,
    property: MIN_MICROVOLT,
    message: `a fixed regulator has one voltage, but ${node.name} has ${volts({ min, max })}`,
    help: `give \`${MIN_MICROVOLT}\` and \`${MAX_MICROVOLT}\` one value, or use "regulator-gpio" if a GPIO selects the voltage`,
    ...atLast(propertyNote(node, MIN_MICROVOLT), propertyNote(node, MAX_MICROVOLT)),
    ...aboutLimits(node, MIN_MICROVOLT, MAX_MICROVOLT),
  });
}

/** Linux takes the missing limit for 0, and so finds a range. */
function checkSoleLimit({ report }: RuleContext, node: Node, given: string, missing: string): void {
  const microvolts = lacks(node, missing) && readCell(node, given);
  if (!microvolts) return;
  report({
    node,
    property: missing,
    message: `a fixed regulator needs both limits or neither, but ${node.name} has only \`${given}\``,
    help: `add \`${missing} = <${microvolts}>;\``,
    breaks: present(node, missing),
    dependsOn: [...sound(node, given), ...notMistyped(node, missing)],
  });
}

function aboutLimits(node: Node, ...names: string[]): Pick<Problem, 'offenders' | 'breaks' | 'dependsOn'> {
  return {
    offenders: names.map((name) => [node, name, readCell(node, name)]),
    breaks: rightValue(node, ...names),
    dependsOn: sound(node, ...names),
  };
}
