import type { Rule } from '../rule.js';
import { asvDimensions } from './dimensions.js';
import { asvTableId } from './table-id.js';
import { asvValues } from './values.js';

export const ASV_RULES: readonly Rule[] = [asvDimensions, asvTableId, asvValues];
