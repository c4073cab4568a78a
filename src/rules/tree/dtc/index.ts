import type { Rule } from '../../rule.js';
import { aliasFormat } from './alias-format.js';
import { cellCount } from './cell-count.js';
import { chosen } from './chosen.js';
import { defaultCells } from './default-cells.js';
import { duplicateUnitAddress } from './duplicate-unit-address.js';
import { gpioList } from './gpio-list.js';
import { graphAddress } from './graph-address.js';
import { graphLink } from './graph-link.js';
import { graphName } from './graph-name.js';
import { graphSingleChild } from './graph-single-child.js';
import { i2cBus } from './i2c-bus.js';
import { i2cDevice } from './i2c-device.js';
import { interruptMap } from './interrupt-map.js';
import { interruptMapParent } from './interrupt-map-parent.js';
import { interruptParent } from './interrupt-parent.js';
import { interruptProvider } from './interrupt-provider.js';
import { interruptsSize } from './interrupts-size.js';
import { nameClash } from './name-clash.js';
import { pciBridge } from './pci-bridge.js';
import { pciDevice } from './pci-device.js';
import { phandleList } from './phandle-list.js';
import { phandleReference } from './phandle-reference.js';
import { rangesSize } from './ranges-size.js';
import { regSize } from './reg-size.js';
import { simpleBus } from './simple-bus.js';
import { spiBus } from './spi-bus.js';
import { spiDevice } from './spi-device.js';
import { stringValue } from './string-value.js';
import { unitAddressFormat } from './unit-address-format.js';
import { unitAddressReg } from './unit-address-reg.js';
import { unusedCells } from './unused-cells.js';

/** The rules that mirror the warnings of dtc, causes before their effects. */
export const DTC_RULES: readonly Rule[] = [
  // Values that the others read.
  cellCount,
  stringValue,
  nameClash,
  chosen,
  // A bus that knows its layout says more than a `reg` that does not fit it.
  pciBridge,
  i2cBus,
  spiBus,
  graphName,
  graphAddress,
  defaultCells,
  regSize,
  rangesSize,
  unitAddressFormat,
  pciDevice,
  i2cDevice,
  spiDevice,
  // A provider comes before those that refer to it.
  interruptProvider,
  interruptParent,
  interruptsSize,
  phandleList,
  gpioList,
  phandleReference,
  interruptMap,
  interruptMapParent,
  graphLink,
  // Those that are off come last, so that turning one on never changes what the others find.
  simpleBus,
  unitAddressReg,
  duplicateUnitAddress,
  unusedCells,
  graphSingleChild,
  aliasFormat,
];
