import { isMdioBus, isMdioDevice } from '../../hardware/buses.js';
import type { Rule } from '../rule.js';
import { reportSharedAddresses } from './utils/bus-addresses.js';
import { busWithDevice, secondDevice } from './utils/examples.js';

export const mdioAddressConflict: Rule = {
  id: 'tree/mdio-address-conflict',
  severity: 'warning',
  summary: 'Two enabled PHYs or switches have one address on an MDIO bus',
  why: 'Linux cannot register the second, and then gives up the whole bus with all its PHYs.',
  except: [
    "The `reg` of an `ethernet-phy-package` is only the base of its PHYs' addresses.",
    'The children of an MDIO mux are buses, and not devices on one.',
  ],
  example: { common: busWithDevice('mdio', 3), wrong: secondDevice('mdio', 3), right: secondDevice('mdio', 4) },
  check(context) {
    reportSharedAddresses(context, isMdioBus, (address) => `address ${address}`, { takesAddress: isMdioDevice });
  },
};
