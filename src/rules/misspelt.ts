import { nearest } from '../source/words.js';
import type { Node, Property } from '../tree/model.js';
import type { RuleContext } from './rule.js';

/** Whether a property is missing only because the node has it under a misspelt name, which is already reported. */
export function isMisspelt(node: Node, property: string, reported: RuleContext['reported']): boolean {
  const faulty = [...node.properties.keys()].filter((name) => reported(node, name));
  return nearest(property, faulty) !== undefined;
}

const STATUS_VALUES = new Set(['okay\0', 'ok\0', 'disabled\0']);

/** The name is close to `status`. The test of its length spares most names the comparison. */
export function isNearStatus(name: string): boolean {
  return name.length >= 4 && name.length <= 8 && nearest('status', [name]) !== undefined;
}

/** The property has the value of a `status` and nearly its name. */
export function isMisspeltStatus({ name, value }: Property): boolean {
  return STATUS_VALUES.has(value) && isNearStatus(name);
}
