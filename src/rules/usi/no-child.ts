import type { Rule } from '../rule.js';
import { checkNoChild } from '../utils/wrapper/no-child.js';
import { enableUsi, RUNNING_I2C, USI } from './utils/examples.js';
import { usisOf } from './utils/usi.js';

export const usiNoChild: Rule = {
  id: 'usi/no-child',
  severity: 'warning',
  summary: 'An enabled USI with a mode and no enabled child',
  why:
    'The USI only selects a protocol; the child is the device. SoC files leave every child disabled, so a board that ' +
    'enables only the USI gets no port or bus. The mode NONE needs no child.',
  example: {
    common: USI,
    wrong: enableUsi('USI_V2_I2C'),
    right: RUNNING_I2C,
  },
  check(context) {
    for (const usi of usisOf(context.tree)) checkNoChild(usi, context);
  },
};
