import type { Node } from '../../../tree/model.js';
import { isInterruptProvider } from '../../../tree/phandles.js';
import type { Rule, RuleContext } from '../../rule.js';
import { lacks, nameOf, type Use, usesOf } from './nodes.js';
import { atLast, definitions, noteOn } from './notes.js';

const ROLES = ['interrupt-controller', 'interrupt-map'];

export const interruptProvider: Rule = {
  id: 'tree/interrupt-provider',
  severity: 'warning',
  summary: 'An interrupt controller or map without `#interrupt-cells`, or that count in a node that is neither',
  why: 'Linux finds the parent of an interrupt by its `#interrupt-cells`. It passes over a controller without the count, and may stop at a node that has the count but handles no interrupts.',
  dtc: ['interrupt_provider'],
  example: {
    wrong: '/ {\n\tintc {\n\t\tinterrupt-controller;\n\t};\n};',
    right: '/ {\n\tintc {\n\t\tinterrupt-controller;\n\t\t#interrupt-cells = <2>;\n\t};\n};',
  },
  check(context) {
    const { tree } = context;
    const providers = new Map(ROLES.flatMap((name) => usesOf(tree, name)).map((use) => [use.node, use]));
    for (const use of providers.values()) checkHasCount(context, use);
    for (const use of usesOf(tree, '#interrupt-cells')) checkHasRole(context, use);
  },
};

function isReported({ reported }: RuleContext, node: Node): boolean {
  return ['#interrupt-cells', ...ROLES].some((name) => reported(node, name));
}

function checkHasCount(context: RuleContext, role: Use): void {
  const { node, property } = role;
  if (!lacks(node, '#interrupt-cells') || isReported(context, node)) return;
  context.report({
    node,
    property: '#interrupt-cells',
    ...atLast(noteOn(role), ...definitions(node, '#interrupt-cells')),
    message: `${nameOf(node)} has \`${property.name}\`, but no \`#interrupt-cells\``,
    help: 'add `#interrupt-cells` with the number of cells that name one of its interrupts',
  });
}

function checkHasRole(context: RuleContext, count: Use): void {
  const { node } = count;
  if (node.open || isInterruptProvider(node) || isReported(context, node)) return;
  context.report({
    node,
    property: '#interrupt-cells',
    ...atLast(noteOn(count), ...definitions(node, ...ROLES)),
    message: `${nameOf(node)} has \`#interrupt-cells\`, but neither \`interrupt-controller\` nor \`interrupt-map\``,
    help: 'remove `#interrupt-cells`, or add `interrupt-controller;` if other nodes send interrupts to this one',
  });
}
