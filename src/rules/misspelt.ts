import { nearest } from '../source/words.js';
import type { Node } from '../tree/model.js';
import type { RuleContext } from './rule.js';

/** Whether a property is missing only because the node has it under a misspelt name, which is already reported. */
export function isMisspelt(node: Node, property: string, reported: RuleContext['reported']): boolean {
  const faulty = [...node.properties.keys()].filter((name) => reported(node, name));
  return nearest(property, faulty) !== undefined;
}
