import type { Rule } from '../../rule.js';
import { chipSelectConflict } from './chip-select-conflict.js';
import { danglingAlias } from './dangling-alias.js';
import { disabledConsole } from './disabled-console.js';
import { disabledOptionalProvider } from './disabled-optional-provider.js';
import { disabledProvider } from './disabled-provider.js';
import { gpioConflict } from './gpio-conflict.js';
import { i2cAddressConflict } from './i2c-address-conflict.js';
import { missedDeletion } from './missed-deletion.js';
import { missingConsole } from './missing-console.js';
import { namesCount } from './names-count.js';
import { pathForPhandle } from './path-for-phandle.js';
import { pinConflict } from './pin-conflict.js';
import { providerCycle } from './provider-cycle.js';
import { redundantDeletion } from './redundant-deletion.js';
import { regOutsideRanges } from './reg-outside-ranges.js';
import { regOverlap } from './reg-overlap.js';
import { reservedMemoryOverlap } from './reserved-memory-overlap.js';
import { sharedPins } from './shared-pins.js';
import { sharedRegisters } from './shared-registers.js';
import { unknownStatus } from './unknown-status.js';

/** Faults between nodes, which neither dtc nor a binding sees. A cause comes before its effects, which then stay silent. */
export const CROSS_RULES: readonly Rule[] = [
  unknownStatus,
  missedDeletion,
  redundantDeletion,
  danglingAlias,
  missingConsole,
  disabledConsole,
  pathForPhandle,
  namesCount,
  disabledProvider,
  disabledOptionalProvider,
  providerCycle,
  regOutsideRanges,
  regOverlap,
  reservedMemoryOverlap,
  sharedRegisters,
  i2cAddressConflict,
  chipSelectConflict,
  pinConflict,
  sharedPins,
  gpioConflict,
];
