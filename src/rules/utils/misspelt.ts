import type { Fact } from '../../source/finding.js';
import { isTypoOf } from '../../source/typos.js';
import { nearest } from '../../source/words.js';
import { allowed } from '../../tree/facts.js';
import type { Node, Property } from '../../tree/model.js';

/** What a finding on a missing property depends on: the node has it under no misspelt name. */
export function notMisspelt(node: Node, property: string): Fact[] {
  return allowed(node, ...[...node.properties.keys()].filter((name) => nearest(property, [name]) !== undefined));
}

/** The same for a name that is much like other standard ones, as `#size-cells` is like `#dma-cells`. */
export function notMistyped(node: Node, property: string): Fact[] {
  return allowed(node, ...[...node.properties.keys()].filter((name) => name !== property && isTypoOf(name, property)));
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
