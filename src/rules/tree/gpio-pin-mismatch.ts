import type { Pin } from '../../hardware/family.js';
import { type GpioLine, lineFlawOf } from '../../hardware/gpio-banks.js';
import { directionOf, type LineUse, usesByLine } from '../../hardware/gpio-uses.js';
import { isMuxedAsGpio, lineOfPin, pinFunction } from '../../hardware/pin-groups.js';
import { defaultStates, type PinState, type PinUse, pinsByLine, pinUsesOf } from '../../hardware/pin-states.js';
import { addTo } from '../../source/collections.js';
import type { Node, Tree } from '../../tree/model.js';
import { baseName, compatiblesOf } from '../../tree/values.js';
import type { Problem, Rule } from '../rule.js';
import { blame } from '../utils/blame.js';
import { groundsOfUse, lineName, noteOnUse, offenderOfUse, userName } from './utils/lines.js';
import { ledAt, pioExample, pioGroup, selecting } from './utils/pin-examples.js';
import { groundsOfPin, notesOnPinUse, offenderOfPin } from './utils/pin-uses.js';

function ledWithPin(line: string): string {
  return [pioGroup('led_pins', 'pinmux = <PIN_PB8__GPIO>;'), ledAt(line, ...selecting('led_pins'))].join('\n\n');
}

export const gpioPinMismatch: Rule = {
  id: 'tree/gpio-pin-mismatch',
  severity: 'warning',
  summary: 'A device muxes one pin as a GPIO, and uses the line of another',
  why:
    'Nothing uses the pin that its default state sets up, and nothing sets up the line that it uses, so one of the ' +
    'two numbers is wrong. Either the device drives the wrong line, or its line keeps the function and the bias that ' +
    'the boot loader left.',
  except: [
    'A device may have spare pins, or lines without a pin. It is reported only if it has as many of the one as of the other.',
    'If it has several of each, only a line and a pin with the same number in different banks are reported.',
    'The names must show that the pin and the line are for the same thing. A pin that is muxed as an output is not for an input.',
    'A line that several devices use is not reported, nor is a partial tree checked.',
  ],
  example: pioExample(ledWithPin('PIN_PD16'), ledWithPin('PIN_PB8')),
  check({ tree, report }) {
    if (tree.kind === 'partial') return;
    const bare = bareUsesByOwner(tree);
    for (const state of defaultStates(tree)) {
      const uses = bare.get(state.owner);
      if (!uses || uses.length > MOST_BARE_LINES || !state.isDecoded) continue;
      const idle = idlePins(tree, state);
      if (idle.length !== uses.length) continue;
      const isSole = idle.length === 1 && !pinUsesOf(state).some(({ pin }) => mayHideLine(pin));
      for (const use of uses) {
        const meant = idle.find(
          (it) => (hasSameNumber(it.line, use.line) || (isSole && isOnOneChip(it, use))) && hasOnePurpose(it, use),
        );
        if (meant) report(describe(use, meant));
      }
    }
  },
};

/** With more, the device's lines evidently do without pins. */
const MOST_BARE_LINES = 16;

interface IdlePin extends PinUse {
  line: GpioLine;
}

/** The uses of lines that no state sets up, by the nearest node with pins: a LED's are those of its parent. */
function bareUsesByOwner(tree: Tree): Map<Node, LineUse[]> {
  const byOwner = new Map<Node, LineUse[]>();
  const withPins = pinsByLine(tree);
  for (const [line, uses] of usesByLine(tree)) {
    const use = uses[0];
    if (!use || use.kind === 'hog' || !line.bank.facts?.name || withPins.has(line)) continue;
    let owner: Node | undefined = use.node;
    while (owner && !owner.properties.has('pinctrl-0')) owner = owner.parent;
    if (owner && uses.every(({ node }) => node === use.node) && !lineFlawOf(line)) addTo(byOwner, owner, use);
  }
  return byOwner;
}

/** The pins that the state muxes as GPIOs, and that nothing uses. */
function idlePins(tree: Tree, state: PinState): IdlePin[] {
  return pinUsesOf(state).flatMap(({ selection, pin }) => {
    const line = isMuxedAsGpio(pin) ? lineOfPin(pin) : undefined;
    if (!line || usesByLine(tree).has(line) || pin.family.flaw?.(pin)) return [];
    const isContested = pinsByLine(tree)
      .get(line)
      ?.some((it) => it.selection.state.owner !== selection.state.owner);
    return isContested ? [] : { selection, pin, line };
  });
}

/** Without `gpio-ranges`, the line that the device uses may be on a pad that it muxes to a peripheral. */
function mayHideLine(pin: Pin): boolean {
  return typeof pin.id === 'number' && !lineOfPin(pin);
}

function hasSameNumber(a: GpioLine, b: GpioLine): boolean {
  return a.cells.at(-1) === b.cells.at(-1);
}

/** A device may well have a pin of a PMIC for one purpose, and a line of the SoC for another. */
function isOnOneChip({ line }: IdlePin, use: LineUse): boolean {
  const [a, b] = [line, use.line].map(({ bank }) => compatiblesOf(bank.node).at(-1));
  return a === b;
}

/** The names that a pin group may have for the line of a property. */
const PURPOSES: readonly (readonly [property: RegExp, group: RegExp])[] = [
  [/interrupts|irq|int-/, /int|irq/],
  [/reset|rst/, /reset|rst/],
  [/enable|shutdown|power/, /en(grp|able)?\b|pwr|power/],
  [/^cd-|det/, /cd|det/],
];

/**
 * A device may have a pin that only holds a level, such as CLKREQ#, beside a line that needs no pin. So the two must be
 * for the same thing: the device has no other use for a GPIO, or the group is named after the device or after the line.
 */
function hasOnePurpose({ selection: { state, group }, pin }: IdlePin, use: LineUse): boolean {
  const [{ owner }, { property }] = [state, use];
  if (directionOf(use) === 'input' && /^(output|gpio_out)$/.test(pinFunction(pin) ?? '')) return false;
  if (compatiblesOf(owner).some((it) => /gpio|^regulator-/.test(it))) return true;
  const subject = group.node.name.replace(/grp$|[-_](default|pins|state)/g, '');
  // A group with several children names each signal there.
  if (group.lists.length === 1 && (subject === baseName(owner) || owner.labels.includes(subject))) return true;
  const names = `${group.node.name} ${pin.node.name}`;
  if (names.includes(property.name.replace(/^.*,|-gpios?$/g, ''))) return true;
  return PURPOSES.some(([list, name]) => list.test(property.name) && name.test(names));
}

function describe(use: LineUse, idle: IdlePin): Problem {
  const [used, muxed] = [lineName(use.line), lineName(idle.line)];
  const [selects, hasPin] = notesOnPinUse(idle);
  return {
    node: use.node,
    property: use.property.name,
    message: `${userName(use)} is ${used}, but its pin group ${idle.selection.group.node.name} sets up ${muxed}`,
    help: 'name the pin that is wired in both places',
    ...blame({ suspects: [noteOnUse(use), hasPin], triggers: [selects] }),
    offenders: [offenderOfUse(use), offenderOfPin(idle)],
    dependsOn: [...groundsOfUse(use), ...groundsOfPin(idle)],
  };
}
