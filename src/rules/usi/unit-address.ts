import type { Rule } from '../rule.js';
import { checkUnitAddresses } from '../utils/wrapper/unit-address.js';
import { USI } from './utils/examples.js';
import { usisOf } from './utils/usi.js';

export const usiUnitAddress: Rule = {
  id: 'usi/unit-address',
  severity: 'warning',
  summary: 'The unit address of a USI or of its child differs from its `reg`',
  why:
    'Linux goes by `reg`, while people, paths and overlays go by the name. When the two differ, one of them was ' +
    'copied from another node and not changed. A version 1 USI has no `reg` and is named after the start of its `ranges`.',
  example: {
    common: USI,
    wrong: '&i2c0 {\n\treg = <0x138b0000 0xc0>;\n};',
    right: '&i2c0 {\n\treg = <0x138a0000 0xc0>;\n};',
  },
  check(context) {
    for (const usi of usisOf(context.tree)) checkUnitAddresses(usi, context);
  },
};
