import type { RuleInfo } from '../rule.js';
import { fanExample } from './utils/examples.js';

export const value: RuleInfo = {
  id: 'schema/value',
  severity: 'error',
  summary: 'A number or string is not among those that the binding allows',
  why: 'The driver refuses the value, or programs the hardware with one that it does not support. Names such as `clock-names` must also be in the order of the binding, and a `compatible` must have the fallbacks that the binding lists for it.',
  example: fanExample(['acme,blades = <4>;']),
};
