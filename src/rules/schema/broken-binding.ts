import type { RuleInfo } from '../rule.js';
import { BINDING, BLADES, fanBoard } from './utils/examples.js';

export const brokenBinding: RuleInfo = {
  id: 'schema/broken-binding',
  severity: 'warning',
  summary: 'A binding that cannot be read, repeats an `$id`, or has a misspelt keyword or a dangling `$ref`',
  why: 'What the binding or the reference would have checked goes unchecked. The other bindings still apply. A node whose own binding cannot be read is named, and counted as without a binding.',
  example: {
    language: 'yaml',
    common: fanBoard([BLADES]),
    wrong: BINDING.replace('definitions/uint32-array', 'definitions/u32-array'),
    right: BINDING,
  },
};
