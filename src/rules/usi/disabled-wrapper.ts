import type { Rule } from '../rule.js';
import { checkDisabledWrapper } from '../utils/wrapper/disabled-wrapper.js';
import { ENABLE_I2C, RUNNING_I2C, USI } from './utils/examples.js';
import { usisOf } from './utils/usi.js';

export const usiDisabledWrapper: Rule = {
  id: 'usi/disabled-wrapper',
  severity: 'warning',
  summary: 'A child set to "okay" inside a disabled USI',
  why:
    'The driver of the USI creates the devices of its children. While the USI is disabled they never probe, whatever ' +
    'their own `status` says.',
  example: {
    common: USI,
    wrong: ENABLE_I2C,
    right: RUNNING_I2C,
  },
  check(context) {
    for (const usi of usisOf(context.tree)) checkDisabledWrapper(usi, context);
  },
};
