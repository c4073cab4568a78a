import { PIO4 } from '../../../hardware/families/microchip.js';
import type { Pin } from '../../../hardware/family.js';
import { type PinGroup, pinName } from '../../../hardware/pin-groups.js';
import { defaultStates, type Selection } from '../../../hardware/pin-states.js';
import { isRegulator } from '../../../hardware/supplies.js';
import { readable } from '../../../tree/facts.js';
import { perTree } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { baseName } from '../../../tree/values.js';
import type { Problem } from '../../rule.js';
import { Claims, type Clash } from './claims.js';
import { areSecondSources, notAlternatives } from './devices.js';
import { blameLast, nameOf, some } from './parties.js';
import { claimsPins, partyOfPins } from './pin-uses.js';

export interface PinClaim {
  node: Node;
  selection: Selection;
  /** Undefined where the group is claimed as a whole. */
  pin?: Pin;
}

/** The pairs of devices that claim one group or one pin in their default states. */
export const pinClashes = perTree((tree: Tree): readonly Clash<PinClaim>[] => {
  const claims = new Claims<PinClaim>((a, b) => mayShare(tree, a.node, b.node));
  const seen = new Set<PinGroup>();
  for (const { owner: node, selections } of defaultStates(tree)) {
    if (!claimsPins(node)) continue;
    for (const selection of selections) {
      const { group } = selection;
      if (!group.muxes) continue;
      claims.add(group.node, 0, { node, selection });
      // From its second user on, a group is judged as a whole, so that many users of a large group stay cheap.
      if (seen.has(group)) continue;
      seen.add(group);
      for (const pin of group.pins) {
        if (pin.mux !== undefined) claims.add(group.controller.node, pin.id, { node, selection, pin });
      }
    }
  }
  return claims.clashes;
});

/** Settings and comments name two rules for these clashes, and the family of the pins says which. */
export function isOfSharedPins(clash: Clash<PinClaim>): boolean {
  return clash.every(([{ pin }]) => pin && pin.family !== PIO4 && !/^(atmel,|samsung,)?pins$/.test(pin.family.list));
}

function mayShare(tree: Tree, a: Node, b: Node): boolean {
  if (a === b || areSecondSources(tree, a, b)) return true;
  return (isRegulator(a) && isRegulator(b)) || areOneUsbPort(a, b) || areOneUsbPort(b, a);
}

/** On R-Car a USB host sits behind a PCI bridge of its own. Boards list it beside the port's other controller. */
function areOneUsbPort(usb: Node, bridge: Node): boolean {
  return baseName(usb) === 'usb' && baseName(bridge) === 'pci' && baseName(bridge.children[0] ?? bridge) === 'usb';
}

export function describePinClash(clash: Clash<PinClaim>): Problem {
  const [a, b] = clash.find(([{ pin }]) => !pin) ?? clash[0];
  const devices = `both ${nameOf(a.node)} and ${nameOf(b.node)}`;
  const pins = [...new Set(clash.flatMap(([{ pin }]) => (pin ? pinName(pin) : [])))];
  const [first, second] = [a, b].map(({ selection }) => selection.group.node.name);
  return {
    message: a.pin
      ? `${pins.length > 1 ? 'pins' : 'pin'} ${some(pins)} ${pins.length > 1 ? 'are' : 'is'} claimed by ${devices}`
      : `pin group ${first} is claimed by ${devices}`,
    help: a.pin
      ? `keep each pin in only one of the groups ${first} and ${second}, or disable one of the devices`
      : 'give each device a group of its own, or disable one of them',
    ...blameLast([partyOfPins(a.selection, a.pin), partyOfPins(b.selection, b.pin)]),
    offenders: clash.flat().map(({ node, selection, pin }) => [node, pin?.id ?? selection.group.node.path]),
    dependsOn: [
      ...notAlternatives(a.node, b.node),
      ...[a, b].flatMap(({ node, selection }) => readable(node, selection.state.property.name)),
    ],
  };
}
