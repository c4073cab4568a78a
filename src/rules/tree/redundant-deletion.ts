import type { Rule } from '../rule.js';
import { describeDeletion, missOf } from './utils/deletions.js';
import { TIMER } from './utils/examples.js';

export const redundantDeletion: Rule = {
  id: 'tree/redundant-deletion',
  severity: 'off',
  summary: 'A `/delete-node/` or `/delete-property/` deletes nothing, and nothing like its name is there',
  why:
    'The line may have outlived what it deleted, or its target may have moved or been renamed. It may also be a ' +
    'precaution, or serve another board that includes the same file, so the rule is off.',
  example: {
    common: TIMER,
    wrong: '&timer0 {\n\t/delete-property/ dmas;\n};',
    right: '&timer0 {\n\t/delete-property/ clock-frequency;\n};',
  },
  check({ tree, report }) {
    for (const deletion of tree.idleDeletions) {
      if (!deletion.node.open && !missOf(tree, deletion)) report(describeDeletion(deletion));
    }
  },
};
