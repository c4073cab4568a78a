import type { RuleInfo } from '../rule.js';
import { fanExample } from './utils/examples.js';

export const required: RuleInfo = {
  id: 'schema/required',
  severity: 'error',
  summary: 'A property or child that the binding requires is missing',
  why: 'The driver reads it and fails to probe without it, or falls back on a value that was not meant. A disabled node may lack it, since a board adds it when it turns the node on. The rule also covers a property that another needs, as `clock-names` needs `clocks`.',
  example: fanExample([]),
};
