import type { RuleInfo } from '../rule.js';
import { fanExample } from './utils/examples.js';

export const type: RuleInfo = {
  id: 'schema/type',
  severity: 'error',
  summary: 'A value is not of the type that the binding declares',
  why: 'A compiled tree holds only bytes, and the driver reads them as the type that the binding declares. A string read as a cell, or cells read as bytes, give a wrong value without any error. A flag is true whenever it is present, even as `<0>`.',
  example: fanExample(['acme,blades = "3";']),
};
