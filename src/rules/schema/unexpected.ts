import type { RuleInfo } from '../rule.js';
import { BLADES, fanExample } from './utils/examples.js';

export const unexpected: RuleInfo = {
  id: 'schema/unexpected',
  severity: 'error',
  summary: 'A property or child that the binding does not allow on this node',
  why: 'The binding lists all that the node may have, or forbids this property for this `compatible` or together with another one. No driver reads it here, so the setting has no effect. Often the name is misspelt, or the line belongs in the parent or a child.',
  example: fanExample([BLADES, 'acme,speed = <900 1800>;'], [BLADES, 'acme,speeds = <900 1800>;']),
};
