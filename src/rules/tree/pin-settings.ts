import { NAMED } from '../../hardware/families/named.js';
import type { Pin } from '../../hardware/family.js';
import { isMuxedAsGpio, type PinGroup, pinFunction, pinName } from '../../hardware/pin-groups.js';
import { defaultStates, type PinState, type PinUse, pinUsesOf, selectedGroups } from '../../hardware/pin-states.js';
import { rightPins } from '../../tree/facts.js';
import type { Node } from '../../tree/model.js';
import type { Problem, Rule, RuleContext } from '../rule.js';
import { blame, propertyNote } from '../utils/blame.js';
import { nameOf, some } from './utils/parties.js';
import { pioExample, uartWith } from './utils/pin-examples.js';
import { groundsOfPin, noteOnPin, noteOnSelection, notesOnPinUse, offenderOfPin } from './utils/pin-uses.js';

/** A pin can have only one of each row. */
const EXCLUSIVE = [
  ['bias-disable', 'bias-pull-up', 'bias-pull-down'],
  ['output-high', 'output-low'],
  ['input-enable', 'input-disable'],
  ['input-schmitt-enable', 'input-schmitt-disable'],
  ['drive-push-pull', 'drive-open-drain', 'drive-open-source'],
];

const ROW_OF = new Map(EXCLUSIVE.flatMap((names, row) => names.map((name) => [name, row])));

export const pinSettings: Rule = {
  id: 'tree/pin-settings',
  severity: 'warning',
  summary: 'A pin state contradicts itself',
  why:
    'Of two entries for one pin, or two settings such as `bias-disable` and `bias-pull-up`, only one holds. Mostly the ' +
    'second entry stands for another pin, which is then not muxed. A peripheral also needs all its pins from one set: ' +
    'an IO set at Microchip, M0 or M1 at Rockchip, and DCE or DTE mode for an i.MX UART.',
  except: [
    'Two groups of a state may both give a pin the same function, and a later group may make it a GPIO.',
    'IO sets are known from the names of macros and groups, so a compiled tree shows only those of Rockchip.',
  ],
  example: pioExample(
    uartWith('pinmux = <PIN_PD18__FLEXCOM4_IO0>, <PIN_PD18__FLEXCOM4_IO0>;'),
    uartWith('pinmux = <PIN_PD18__FLEXCOM4_IO0>, <PIN_PD19__FLEXCOM4_IO1>;'),
  ),
  check(context) {
    for (const group of selectedGroups(context.tree).keys()) checkSettings(context, group);
    const seen = new Set<string>();
    for (const state of defaultStates(context.tree)) {
      // Devices that select the same groups have the same mistake.
      if (seen.has(state.property.value)) continue;
      seen.add(state.property.value);
      const uses = pinUsesOf(state);
      if (uses.length < 2) continue;
      checkRepeats(context, state, uses);
      if (uses[0]?.pin.family.ioSet) checkSets(context, state, uses);
    }
  },
};

function checkSettings({ report }: RuleContext, { lists }: PinGroup): void {
  for (const { node } of lists) {
    const firsts: string[] = [];
    for (const name of node.properties.keys()) {
      const row = ROW_OF.get(name);
      if (row === undefined) continue;
      const first = firsts[row];
      firsts[row] ??= name;
      if (first) report(describeBoth(node, first, name));
    }
  }
}

function describeBoth(node: Node, ...names: string[]): Problem {
  const [a = '', b = ''] = names.sort();
  return {
    node,
    property: b,
    message: `${nameOf(node)} has both \`${a}\` and \`${b}\``,
    help: 'keep one of them; to replace one that is inherited, remove it with `/delete-property/`',
    ...blame({ suspects: [propertyNote(node, a), propertyNote(node, b)] }),
    offenders: [[node, a, b]],
  };
}

function checkRepeats({ report }: RuleContext, { owner, property }: PinState, uses: readonly PinUse[]): void {
  const seen = new Map<Pin['id'], PinUse>();
  const repeats: [PinUse, PinUse][] = [];
  for (const use of uses) {
    // An unknown controller may run its entries in order, as a serializer does.
    if (use.pin.mux === undefined || use.pin.family === NAMED) continue;
    const earlier = seen.get(use.pin.id);
    if (earlier && isRepeat(earlier.pin, use.pin) && !takesAsGpio(earlier, use)) repeats.push([earlier, use]);
    seen.set(use.pin.id, use);
  }
  if (!repeats[0]) return;
  const [[first, second], ...others] = [repeats[0], ...repeats.slice(1)];
  const functions = new Set([first, second].map(({ pin }) => pinFunction(pin)));
  const how = functions.size > 1 ? `to both ${[...functions].join(' and ')}` : 'twice';
  const more = others.length > 0 ? `, and repeats ${some(others.map(([{ pin }]) => pinName(pin)))} too` : '';
  report({
    node: owner,
    property: property.name,
    message: `the default state of ${nameOf(owner)} muxes pin ${pinName(first.pin)} ${how}${more}`,
    help: 'if one of the two entries stands for another pin, correct it; if not, remove one',
    ...blame({
      suspects: [noteOnPin(first.pin), noteOnPin(second.pin)],
      triggers: [noteOnSelection(second.selection)],
    }),
    offenders: repeats.map(([, use]) => offenderOfPin(use)),
    dependsOn: [...rightPins(owner), ...groundsOfPin(first), ...groundsOfPin(second)],
  });
}

function isRepeat(a: Pin, b: Pin): boolean {
  return a !== b && a.controller === b.controller && (a.mux !== b.mux || a.property === b.property);
}

/** Linux applies the groups in order, so a board may follow the SoC's group with one that makes its chip select a GPIO. */
function takesAsGpio(earlier: PinUse, later: PinUse): boolean {
  return earlier.selection !== later.selection && isMuxedAsGpio(later.pin) === true;
}

function checkSets({ report }: RuleContext, { owner, property }: PinState, uses: readonly PinUse[]): void {
  const firsts = new Map<string, { use: PinUse; set: string }>();
  for (const use of uses) {
    const set = use.pin.family.ioSet?.(use.pin);
    if (!set) continue;
    const { peripheral, name } = set;
    const first = firsts.get(peripheral) ?? { use, set: name };
    firsts.set(peripheral, first);
    if (first.set === name) continue;
    report({
      node: owner,
      property: property.name,
      message: `${peripheral} has ${pinName(first.use.pin)} in ${first.set}, but ${pinName(use.pin)} in ${name}`,
      help: `take all pins of ${peripheral} from one set`,
      ...blame({ suspects: [...notesOnPinUse(first.use), ...notesOnPinUse(use)] }),
      offenders: [first.use, use].map(offenderOfPin),
      dependsOn: [...rightPins(owner), ...groundsOfPin(first.use), ...groundsOfPin(use)],
    });
    return;
  }
}
