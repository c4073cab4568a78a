import { rightValue } from '../../tree/facts.js';
import { interruptRouteOf } from '../../tree/phandles.js';
import { spanOfCells } from '../../tree/places.js';
import { readableWithCounts } from '../../tree/read-by.js';
import { cellsOf } from '../../tree/values.js';
import type { Rule } from '../rule.js';
import { block } from './utils/examples.js';
import { EXAMPLE_GIC, gicsOf } from './utils/gics.js';

/** The first cell of a shared interrupt, and of an extended one. */
const SHARED = [0, 2];

export const gicInterrupt: Rule = {
  id: 'tree/gic-interrupt',
  severity: 'warning',
  summary: 'The maintenance interrupt of an Arm GIC is an SPI, not a PPI',
  why:
    'The `interrupts` of a GIC that is its own interrupt parent is the maintenance interrupt, which each CPU has to ' +
    'itself. KVM cannot request a shared one, so it cannot give its guests a virtual GIC.',
  example: {
    common: EXAMPLE_GIC,
    wrong: block('&gic', 'interrupts = <0 9 4>;'),
    right: block('&gic', 'interrupts = <1 9 4>;'),
  },
  check({ tree, report }) {
    for (const node of gicsOf(tree)) {
      const property = node.properties.get('interrupts');
      const [kind = -1] = cellsOf(property) ?? [];
      const { controller, open } = interruptRouteOf(tree, node);
      if (!property || !SHARED.includes(kind) || controller !== node || open) continue;
      report({
        node,
        property: 'interrupts',
        span: spanOfCells(property, 0),
        message: 'the maintenance interrupt of the GIC is per CPU, but is given as an SPI',
        help: 'write `GIC_PPI` and the number of the PPI, which is 9 on most SoCs',
        breaks: rightValue(node, 'interrupts'),
        dependsOn: readableWithCounts(tree, node, 'interrupts'),
      });
    }
  },
};
