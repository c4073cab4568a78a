import { isI2cBus, isMdioBus, isSpiBus } from '../../hardware/buses.js';
import type { Pin } from '../../hardware/family.js';
import { directionOf, type LineUse, usesByLine } from '../../hardware/gpio-uses.js';
import { isMuxedAsGpio, pinFunction } from '../../hardware/pin-groups.js';
import { type PinUse, pinsByLine } from '../../hardware/pin-states.js';
import { addTo } from '../../source/collections.js';
import { rightPins } from '../../tree/facts.js';
import type { Node, Property } from '../../tree/model.js';
import { baseName, isCompatible } from '../../tree/values.js';
import type { Problem, Rule } from '../rule.js';
import { isAncestor, notAlternatives } from './utils/devices.js';
import { groundsOfUse, lineName, offenderOfUse, partyOfUse } from './utils/lines.js';
import { blameLast, nameOf, some } from './utils/parties.js';
import { ledAt, pioExample, uartWith } from './utils/pin-examples.js';
import { claimsPins, groundsOfPin, offenderOfPin, partyOfPins } from './utils/pin-uses.js';

const UART = uartWith('pinmux = <PIN_PD16__FLEXCOM3_IO0>;');

export const muxedGpio: Rule = {
  id: 'tree/muxed-gpio',
  severity: 'warning',
  summary: 'A line is used as a GPIO or an interrupt, but its pin is muxed to a peripheral',
  why:
    'A pin has one function at a time. Some pin controllers refuse the GPIO, some take the pin away from the ' +
    'peripheral, and on others the GPIO never reaches the pad.',
  except: [
    'A device may read a pin that it muxes itself, as for a wake-up interrupt or a card detect. Its supplies, its `extcon` and its children count as part of it; the chips on an I2C, SPI or MDIO bus only on a pin that is named as an interrupt, or as `sda`, `scl` or `cs`.',
    'It may also drive such a pin, where the request for the GPIO switches the pin over.',
    'The line of a `gpio-gate-clock` is not checked, since it may be the pin that PCIe has as CLKREQ#.',
    "An interrupt controller only lists its `wakeup-gpios`. A vendor's property in a node without a `compatible` may be one of several profiles, as of panels.",
    "U-Boot's own trees are not checked, since it muxes the pins of a device only when it uses that device.",
    'A pin that some state muxes as a GPIO is not reported, as for the recovery of an I2C bus.',
  ],
  example: pioExample(`${UART}\n\n${ledAt('PIN_PD16')}`, `${UART}\n\n${ledAt('PIN_PB8')}`),
  check({ tree, report }) {
    if (tree.isForUBoot) return;
    // One finding for each user and the device that it is at odds with.
    const clashes = new Map<string, [Clash, ...Clash[]]>();
    const byLine = pinsByLine(tree);
    for (const [line, uses] of usesByLine(tree)) {
      const pins = byLine.get(line);
      const muxed = pins?.find(isTaken);
      if (!muxed || pins?.some(({ pin }) => isMuxedAsGpio(pin))) continue;
      const use = uses.find((it) => takesLine(it) && !worksOnOwnPin(it, muxed));
      if (use) addTo(clashes, `${use.node.path} ${muxed.selection.state.owner.path}`, { use, muxed });
    }
    for (const all of clashes.values()) report(describe(all));
  },
};

interface Clash {
  use: LineUse;
  muxed: PinUse;
}

function isTaken({ selection: { state }, pin }: PinUse): boolean {
  return state.name === 'default' && isMuxedAsGpio(pin) === false && claimsPins(state.owner);
}

function takesLine({ kind, node, property }: LineUse): boolean {
  const { properties } = node;
  if (!properties.has('compatible')) return !property.name.includes(',');
  const listsInputs = kind === 'gpio' && property.name === 'wakeup-gpios' && properties.has('interrupt-controller');
  return !listsInputs && !isCompatible(node, 'gpio-gate-clock');
}

/** A chip may name the lines of its bus, to release them while it is off or to drive its chip select. */
const BUS_SIGNAL = /\b(sda|scl|cs)-gpio/;

function worksOnOwnPin(use: LineUse, { selection: { state }, pin }: PinUse): boolean {
  const { owner } = state;
  const isChild =
    isAncestor(owner, use.node) && (!isBus(owner) || isForInterrupt(pin) || BUS_SIGNAL.test(use.property.name));
  const isOwn = owner === use.node || isChild || isAncestor(use.node, owner) || refersTo(owner, use.node);
  // The pins that a controller selects for itself belong to no device.
  if (!isOwn || state.owner === pin.controller.node) return false;
  return !pin.family.keepsFunction || directionOf(use) !== 'output';
}

/** Its children are chips of their own. */
function isBus(node: Node): boolean {
  return isI2cBus(node) || isSpiBus(node) || isMdioBus(node) || baseName(node) === 'ethernet';
}

/** An Ethernet controller may have a function for the interrupt of its PHY. */
function isForInterrupt(pin: Pin): boolean {
  return /int|irq/i.test(`${pin.node.name} ${pinFunction(pin)}`);
}

/** As a USB controller does to the regulator of its VBUS, or to the node that reads its ID pin. */
function refersTo(node: Node, helper: Node): boolean {
  const phandle = helper.properties.get('phandle')?.value;
  const isLink = ({ name, value }: Property): boolean => value === phandle && /^extcon$|-supply$/.test(name);
  return [node, ...node.children].some(({ properties }) => [...properties.values()].some(isLink));
}

function describe(all: readonly [Clash, ...Clash[]]): Problem {
  const [{ use, muxed }, ...others] = all;
  const { owner } = muxed.selection.state;
  const role = use.kind === 'interrupt' ? 'the interrupt' : 'a GPIO';
  const muxer = owner === use.node ? 'its default state' : nameOf(owner);
  const more = others.length > 0 ? `; so it is with ${some(others.map((it) => lineName(it.use.line)))}` : '';
  return {
    message: `${lineName(use.line)} is ${role} of ${nameOf(use.node)}, but ${muxer} muxes the pin to ${pinFunction(muxed.pin)}${more}`,
    help: `correct \`${use.property.name}\`, or else take the pin out of ${muxed.selection.group.node.name} and mux it as a GPIO`,
    ...blameLast([partyOfPins(muxed.selection, muxed.pin), partyOfUse(use)]),
    offenders: all.flatMap((it) => [offenderOfUse(it.use), offenderOfPin(it.muxed)]),
    dependsOn: [...notAlternatives(use.node, owner), ...rightPins(owner), ...groundsOfUse(use), ...groundsOfPin(muxed)],
  };
}
