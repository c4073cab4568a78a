import { I2C_ADDRESS_BITS, isI2cBus } from '../../hardware/buses.js';
import { hex } from '../../source/words.js';
import type { Node } from '../../tree/model.js';
import { compatiblesOf } from '../../tree/values.js';
import type { Rule } from '../rule.js';
import { reportSharedAddresses } from './utils/bus-addresses.js';
import { feedOnePort } from './utils/devices.js';
import { busWithDevice, secondDevice } from './utils/examples.js';

export const i2cAddressConflict: Rule = {
  id: 'tree/i2c-address-conflict',
  severity: 'warning',
  summary: 'Two enabled devices have one address on an I2C bus',
  why:
    'Linux registers the first and refuses the second with `-EBUSY`, so its driver never probes. It happens when a ' +
    'board adds its own part under a new name and leaves the one that it inherits enabled. An EEPROM such as the ' +
    '24C16 takes up to eight addresses.',
  except: [
    'Only enabled nodes with a `compatible` count.',
    'Devices on different sides of a mux are on different buses.',
    "Some vendors' kernels let devices share an address. So cameras that each have an endpoint in one port may, and so may the functions of one chip whose compatibles have no vendor prefix.",
  ],
  example: { common: busWithDevice('i2c', 0x50), wrong: secondDevice('i2c', 0x50), right: secondDevice('i2c', 0x48) },
  check(context) {
    reportSharedAddresses(context, isI2cBus, (address) => `address ${hex(address & I2C_ADDRESS_BITS)}`, {
      mayShare: (a, b) => feedOnePort(context.tree, a, b) || arePartsOfOneChip(a, b),
    });
  },
};

/** Such as "mpu6500_acc" and "mpu6500_gyro". */
function arePartsOfOneChip(a: Node, b: Node): boolean {
  const [first = '', second = ''] = [a, b].map((node) => compatiblesOf(node)[0]);
  if (first === second || `${first}${second}`.includes(',')) return false;
  return first.split(/[-_]/).some((word) => /\d{3}/.test(word) && second.split(/[-_]/).includes(word));
}
