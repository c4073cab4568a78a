import type { RuleInfo } from '../rule.js';
import { BINDING, BLADES, fanBoard } from './utils/examples.js';

export const undocumentedPropertyRule: RuleInfo = {
  id: 'schema/undocumented-property',
  severity: 'warning',
  summary: 'A property to which none of the bindings in use gives a type',
  why: 'Either the name is misspelt, and no driver reads the property, or it is not described yet, and its value cannot be checked. On a node whose binding lists all that it may have, `schema/unexpected` reports it instead.',
  example: {
    binding: BINDING.replace('additionalProperties: false', 'additionalProperties: true'),
    wrong: fanBoard([BLADES, 'acme,speed = <900 1800>;']),
    right: fanBoard([BLADES, 'acme,speeds = <900 1800>;']),
  },
};
