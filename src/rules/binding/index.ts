import type { Rule } from '../rule.js';
import { notMainline } from './not-mainline.js';
import { strayMode } from './stray-mode.js';

export const BINDING_RULES: readonly Rule[] = [notMainline, strayMode];
