import type { Rule } from '../rule.js';
import { checkDisabledWrapper } from '../utils/wrapper/disabled-wrapper.js';
import { ENABLE_USART, FLEXCOM, RUNNING_USART } from './utils/examples.js';
import { flexcomsOf } from './utils/flexcom.js';

export const flexcomDisabledWrapper: Rule = {
  id: 'flexcom/disabled-wrapper',
  severity: 'warning',
  summary: 'A child set to "okay" inside a disabled Flexcom',
  why:
    'The driver of the Flexcom creates the devices of its children. While the Flexcom is disabled they never probe, ' +
    'whatever their own `status` says.',
  example: {
    common: FLEXCOM,
    wrong: ENABLE_USART,
    right: RUNNING_USART,
  },
  check(context) {
    for (const flexcom of flexcomsOf(context.tree)) checkDisabledWrapper(flexcom, context);
  },
};
