import type { Rule } from '../rule.js';
import { usiChildMode } from './child-mode.js';
import { usiClkreq } from './clkreq.js';
import { usiControllerMode } from './controller-mode.js';
import { usiDisabledWrapper } from './disabled-wrapper.js';
import { usiNoChild } from './no-child.js';
import { usiSharedSysreg } from './shared-sysreg.js';
import { usiSysreg } from './sysreg.js';
import { usiUnitAddress } from './unit-address.js';

export const USI_RULES: readonly Rule[] = [
  usiChildMode,
  usiSysreg,
  usiSharedSysreg,
  usiClkreq,
  usiNoChild,
  usiDisabledWrapper,
  usiUnitAddress,
  usiControllerMode,
];
