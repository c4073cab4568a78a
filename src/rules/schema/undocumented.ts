import type { RuleInfo } from '../rule.js';
import { BINDING, BLADES, fanBoard } from './utils/examples.js';

export const undocumented: RuleInfo = {
  id: 'schema/undocumented',
  severity: 'warning',
  summary: 'A `compatible` that none of the bindings in use documents',
  why: 'Either the string is misspelt, and no driver binds to the node, or the device has no YAML binding yet, and little of the node is checked.',
  example: { binding: BINDING, wrong: fanBoard([BLADES], 'fan', 'acme,fann'), right: fanBoard([BLADES]) },
};
