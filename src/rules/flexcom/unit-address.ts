import type { Rule } from '../rule.js';
import { checkUnitAddresses } from '../utils/wrapper/unit-address.js';
import { FLEXCOM } from './utils/examples.js';
import { flexcomsOf } from './utils/flexcom.js';

export const flexcomUnitAddress: Rule = {
  id: 'flexcom/unit-address',
  severity: 'warning',
  summary: 'The unit address of a Flexcom or of its child differs from its `reg`',
  why:
    'Linux goes by `reg`, while people, paths and overlays go by the name. When the two differ, one of them was ' +
    'copied from another node and not changed.',
  example: {
    common: FLEXCOM,
    wrong: '&flx0 {\n\tspi@600 {\n\t\treg = <0x400 0x200>;\n\t};\n};',
    right: '&flx0 {\n\tspi@400 {\n\t\treg = <0x400 0x200>;\n\t};\n};',
  },
  check(context) {
    for (const flexcom of flexcomsOf(context.tree)) checkUnitAddresses(flexcom, context);
  },
};
