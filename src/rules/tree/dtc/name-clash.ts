import type { Rule } from '../../rule.js';
import { isNameTable, nameOf } from './nodes.js';
import { atLast, noteOn, noteOnNode } from './notes.js';

export const nameClash: Rule = {
  id: 'tree/name-clash',
  severity: 'warning',
  summary: 'A node that has the name of a property of its parent',
  why: 'Where a tree is shown as files, as in `/proc/device-tree`, or checked against a binding, one name cannot stand for both.',
  dtc: ['node_name_vs_property_name'],
  example: {
    wrong: '/ {\n\tpanel {\n\t\ttiming = <60>;\n\n\t\ttiming {\n\t\t};\n\t};\n};',
    right: '/ {\n\tpanel {\n\t\ttiming = <60>;\n\n\t\tpanel-timing {\n\t\t};\n\t};\n};',
  },
  check({ tree, report, reported }) {
    for (const node of tree.nodes) {
      const { parent } = node;
      const property = parent?.properties.get(node.name);
      if (!parent || !property || isNameTable(tree, parent) || reported(parent, node.name)) continue;
      report({
        node,
        ...atLast(noteOnNode(node), noteOn({ node: parent, property })),
        message: `${nameOf(parent)} has both a property and a child called ${nameOf(node)}`,
        help: 'rename the child, or remove the property',
      });
    }
  },
};
