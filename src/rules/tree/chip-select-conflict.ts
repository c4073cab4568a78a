import type { Rule } from '../rule.js';
import { sharedAddresses } from './utils/bus-addresses.js';
import { isSpiBus } from './utils/devices.js';
import { busWithDevice, secondDevice } from './utils/examples.js';
import { blameLast, nameOf, some } from './utils/parties.js';

export const chipSelectConflict: Rule = {
  id: 'tree/chip-select-conflict',
  severity: 'warning',
  summary: 'Two enabled devices have one chip select on an SPI bus',
  why: 'Linux registers the first and refuses the second, "chipselect 0 already in use", so its driver never probes.',
  example: { common: busWithDevice('spi', 0), wrong: secondDevice('spi', 0), right: secondDevice('spi', 1) },
  check(context) {
    for (const { bus, address, parties } of sharedAddresses(context.tree, isSpiBus)) {
      context.report({
        message: `${some(parties.map(({ node }) => node.name))} share chip select ${address} on ${nameOf(bus)}`,
        help: 'correct `reg` and the unit address, or disable the part that is not fitted',
        offenders: parties.map(({ node }) => [node, address]),
        ...blameLast(parties),
      });
    }
  },
};
