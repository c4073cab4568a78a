import type { Rule } from '../rule.js';
import { flexcomChildMode } from './child-mode.js';
import { flexcomDebugUnit } from './debug-unit.js';
import { flexcomDisabledWrapper } from './disabled-wrapper.js';
import { flexcomNoChild } from './no-child.js';
import { flexcomOpmode } from './opmode.js';
import { flexcomUnitAddress } from './unit-address.js';
import { flexcomWindow } from './window.js';

export const FLEXCOM_RULES: readonly Rule[] = [
  flexcomWindow,
  flexcomOpmode,
  flexcomChildMode,
  flexcomNoChild,
  flexcomDisabledWrapper,
  flexcomDebugUnit,
  flexcomUnitAddress,
];
