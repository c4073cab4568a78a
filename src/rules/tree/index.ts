import type { EffectRule, Rule } from '../rule.js';
import { affectedNode } from './affected-node.js';
import { aliasFormat } from './alias-format.js';
import { cellCount } from './cell-count.js';
import { chipSelectConflict } from './chip-select-conflict.js';
import { chosen } from './chosen.js';
import { danglingAlias } from './dangling-alias.js';
import { defaultCells } from './default-cells.js';
import { disabledConsole } from './disabled-console.js';
import { disabledOptionalProvider } from './disabled-optional-provider.js';
import { disabledProvider } from './disabled-provider.js';
import { duplicateEnabledAddress } from './duplicate-enabled-address.js';
import { duplicateUnitAddress } from './duplicate-unit-address.js';
import { gpioConflict } from './gpio-conflict.js';
import { gpioHog } from './gpio-hog.js';
import { gpioList } from './gpio-list.js';
import { graphAddress } from './graph-address.js';
import { graphLink } from './graph-link.js';
import { graphName } from './graph-name.js';
import { graphSingleChild } from './graph-single-child.js';
import { i2cAddressConflict } from './i2c-address-conflict.js';
import { i2cBus } from './i2c-bus.js';
import { i2cDevice } from './i2c-device.js';
import { interruptMap } from './interrupt-map.js';
import { interruptMapParent } from './interrupt-map-parent.js';
import { interruptParent } from './interrupt-parent.js';
import { interruptProvider } from './interrupt-provider.js';
import { interruptsSize } from './interrupts-size.js';
import { missedDeletion } from './missed-deletion.js';
import { missingConsole } from './missing-console.js';
import { nameClash } from './name-clash.js';
import { namesCount } from './names-count.js';
import { nodeNameCharacters } from './node-name-characters.js';
import { pathForPhandle } from './path-for-phandle.js';
import { pciBridge } from './pci-bridge.js';
import { pciDevice } from './pci-device.js';
import { phandleList } from './phandle-list.js';
import { phandleReference } from './phandle-reference.js';
import { pinConflict } from './pin-conflict.js';
import { propertyNameCharacters } from './property-name-characters.js';
import { providerCycle } from './provider-cycle.js';
import { rangesSize } from './ranges-size.js';
import { redundantDeletion } from './redundant-deletion.js';
import { regOutsideRanges } from './reg-outside-ranges.js';
import { regOverlap } from './reg-overlap.js';
import { regSize } from './reg-size.js';
import { reservedMemoryOverlap } from './reserved-memory-overlap.js';
import { sharedPins } from './shared-pins.js';
import { sharedRegisters } from './shared-registers.js';
import { simpleBus } from './simple-bus.js';
import { spiBus } from './spi-bus.js';
import { spiDevice } from './spi-device.js';
import { stringValue } from './string-value.js';
import { unitAddressFormat } from './unit-address-format.js';
import { unitAddressReg } from './unit-address-reg.js';
import { unknownStatus } from './unknown-status.js';
import { unusedCells } from './unused-cells.js';

export const GENERIC_RULES: readonly (Rule | EffectRule)[] = [
  affectedNode,
  aliasFormat,
  cellCount,
  chipSelectConflict,
  chosen,
  danglingAlias,
  defaultCells,
  disabledConsole,
  disabledOptionalProvider,
  disabledProvider,
  duplicateEnabledAddress,
  duplicateUnitAddress,
  gpioConflict,
  gpioHog,
  gpioList,
  graphAddress,
  graphLink,
  graphName,
  graphSingleChild,
  i2cAddressConflict,
  i2cBus,
  i2cDevice,
  interruptMapParent,
  interruptMap,
  interruptParent,
  interruptProvider,
  interruptsSize,
  missedDeletion,
  missingConsole,
  nameClash,
  namesCount,
  nodeNameCharacters,
  pathForPhandle,
  pciBridge,
  pciDevice,
  phandleList,
  phandleReference,
  pinConflict,
  propertyNameCharacters,
  providerCycle,
  rangesSize,
  redundantDeletion,
  regOutsideRanges,
  regOverlap,
  regSize,
  reservedMemoryOverlap,
  sharedPins,
  sharedRegisters,
  simpleBus,
  spiBus,
  spiDevice,
  stringValue,
  unitAddressFormat,
  unitAddressReg,
  unknownStatus,
  unusedCells,
];
