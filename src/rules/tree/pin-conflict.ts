import type { Rule } from '../rule.js';
import { PIN_GROUPS, spiOn } from './utils/examples.js';
import { describePinClash, isOfSharedPins, pinClashes } from './utils/pin-claims.js';

export const pinConflict: Rule = {
  id: 'tree/pin-conflict',
  severity: 'warning',
  summary: 'Two devices claim one pin or pin group in their default states',
  why:
    'Linux muxes the "default" state before it probes a device, and refuses a pin that another device holds: "pin PA7 ' +
    'already requested". The device that comes second never probes. A group that two devices select is found on any ' +
    "pin controller. A pin in two groups is found on Atmel's and Samsung's, and wherever groups have `pins` and " +
    '`function`; `tree/shared-pins` reports it for the other families. A device whose `status` is "reserved" claims ' +
    'its pins too, since firmware uses them.',
  except: [
    'Any number of devices may use a group that only sets a bias or a drive strength.',
    'Two regulators may share pins, and so may the two controllers of an R-Car USB port.',
    'Parts on one I2C bus that have one interrupt, or feed one port, are taken for second sources, of which one is fitted.',
  ],
  example: { common: PIN_GROUPS, wrong: spiOn('uart_pins'), right: spiOn('spi_pins') },
  check(context) {
    for (const clash of pinClashes(context.tree)) if (!isOfSharedPins(clash)) context.report(describePinClash(clash));
  },
};
