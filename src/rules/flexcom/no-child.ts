import type { Rule } from '../rule.js';
import { checkNoChild } from '../utils/wrapper/no-child.js';
import { enableFlexcom, FLEXCOM, RUNNING_USART } from './utils/examples.js';
import { flexcomsOf } from './utils/flexcom.js';

export const flexcomNoChild: Rule = {
  id: 'flexcom/no-child',
  severity: 'warning',
  summary: 'An enabled Flexcom with a mode and no enabled child',
  why:
    'The Flexcom only selects a function; the child is the device. SoC files leave every child disabled, so a board ' +
    'that enables only the Flexcom gets no port or bus. In the opmode form the driver fails, as it has no mode to set.',
  example: {
    common: FLEXCOM,
    wrong: enableFlexcom('ATMEL_FLEXCOM_MODE_USART'),
    right: RUNNING_USART,
  },
  check(context) {
    for (const flexcom of flexcomsOf(context.tree)) checkNoChild(flexcom, context);
  },
};
