import type { RuleInfo } from '../rule.js';
import { BLADES, fanExample } from './utils/examples.js';

export const length: RuleInfo = {
  id: 'schema/length',
  severity: 'error',
  summary: 'A list has too few or too many entries, or an entry has the wrong number of cells',
  why: 'Drivers take entries by position, so a missing one fails the probe or shifts the rest. Entries are counted as the kernel counts them, by `#address-cells`, `#clock-cells` and the like, however the source brackets them.',
  example: fanExample([BLADES, 'acme,speeds = <900 1800 2700>;'], [BLADES, 'acme,speeds = <900 1800>;']),
};
