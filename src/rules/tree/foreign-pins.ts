import type { Pin } from '../../hardware/family.js';
import { isMuxedAsGpio, pinName } from '../../hardware/pin-groups.js';
import { defaultStates, pinStatesOf, type Selection } from '../../hardware/pin-states.js';
import { locate } from '../../source/span.js';
import { readable, rightPins } from '../../tree/facts.js';
import { perTree } from '../../tree/lookup.js';
import type { Node, Tree } from '../../tree/model.js';
import { baseName, isCompatible } from '../../tree/values.js';
import type { Problem, Rule } from '../rule.js';
import { blame } from '../utils/blame.js';
import { isAncestor } from './utils/devices.js';
import { block, device } from './utils/examples.js';
import { instanceNamedBy, setsUpPinsOf, signalOf } from './utils/instances.js';
import { nameOf } from './utils/parties.js';
import { pinClashes } from './utils/pin-claims.js';
import { pioExample, pioGroup, selecting } from './utils/pin-examples.js';
import { noteOnSelection, notesOnPinUse } from './utils/pin-uses.js';

function spiWith(signal: string): string {
  const spi = device(
    'spi0',
    'spi',
    0x3000,
    0x100,
    '#address-cells = <1>;',
    '#size-cells = <0>;',
    ...selecting('spi_pins'),
  );
  return [pioGroup('spi_pins', `pinmux = <${signal}>;`), block('/', spi)].join('\n\n');
}

export const foreignPins: Rule = {
  id: 'tree/foreign-pins',
  severity: 'warning',
  summary: 'A controller selects the pins of another',
  why:
    'Linux muxes the pins without a word, and the controller probes. But the pins lead to the other controller, so ' +
    'nothing comes out of them.',
  except: [
    'Only UARTs, I2C, SPI, CAN, MMC and PWM controllers are checked, since others borrow signals by design.',
    "A pin's controller is the node whose label its macro or `function` names. Failing that, the group's own label tells, unless the file that selects the group also defines it.",
    "A controller may select another's group besides its own, as for a second operating system.",
    'A compiled tree has no labels, so it is not checked.',
  ],
  example: pioExample(spiWith('PIN_PD18__UART4_TXD'), spiWith('PIN_PB8__SPI0_SCK')),
  check({ tree, report }) {
    for (const state of defaultStates(tree)) {
      if (!state.owner.enabled || !isBusController(state.owner)) continue;
      const foreign = state.selections.flatMap((selection) => foreignIn(tree, selection));
      const [first] = foreign;
      if (first && !contested(tree).has(first.selection) && !setsUpPinsOf(tree, state.owner, first.instance))
        report(describe(first, foreign));
    }
  },
};

/** Their signals serve one controller alone, whereas audio, video and Ethernet controllers borrow each other's. */
const BUS_CONTROLLER = /^(serial|uart|i2c|spi|can|mmc|pwm)$/;

function isBusController(node: Node): boolean {
  return BUS_CONTROLLER.test(baseName(node)) && node.properties.has('reg');
}

/** A pin or a whole group, and the controller that it is for. */
interface Attribution {
  selection: Selection;
  pin?: Pin;
  name: string;
  instance: Node;
}

function foreignIn(tree: Tree, selection: Selection): Attribution[] {
  const { state, group } = selection;
  const foreign: Attribution[] = [];
  let namesSignals = false;
  for (const pin of group.pins) {
    const name = signalOf(pin);
    const instance = name && instanceNamedBy(tree, name);
    if (!instance) continue;
    namesSignals = true;
    if (isOther(instance, state.owner)) foreign.push({ selection, pin, name, instance });
  }
  if (namesSignals || !group.pins.some((pin) => isMuxedAsGpio(pin) === false)) return foreign;
  const [name = ''] = group.node.labels;
  const instance = instanceNamedBy(tree, name);
  return instance && isOther(instance, state.owner) && isGroupOf(tree, instance, selection)
    ? [{ selection, name, instance }]
    : [];
}

/** A board names its own groups as it likes, but the SoC's file names them after the controller. */
function isGroupOf(tree: Tree, instance: Node, { state, group }: Selection): boolean {
  if (locate(group.node.span).file === locate(state.property.span).file) return false;
  const isSelected = pinStatesOf(tree, instance).some(({ selections }) => selections.some((it) => it.group === group));
  return isSelected || instance.labels.some((label) => group.node.labels[0]?.includes(label));
}

/** With these the other controller is in use too, and the rules on conflicts tell of both. */
const contested = perTree(
  (tree: Tree) => new Set(pinClashes(tree).flatMap((clash) => clash.flat().map((it) => it.selection))),
);

function isOther(instance: Node, owner: Node): boolean {
  if (instance === owner || isAncestor(instance, owner) || isAncestor(owner, instance)) return false;
  return isBusController(instance) || isCompatible(instance, 'atmel,sama5d2-flexcom');
}

function describe({ selection, pin, name, instance }: Attribution, all: readonly Attribution[]): Problem {
  const { owner, property } = selection.state;
  const [own, other] = [owner, instance].map((node) => node.labels[0] ?? nameOf(node));
  const what = pin
    ? `muxes ${pinName(pin)} to ${name}, a signal of ${other}`
    : `selects ${name}, a pin group of ${other}`;
  return {
    node: owner,
    property: property.name,
    message: `${own} ${what}`,
    help: `give it pins of its own, or move these settings to ${other} if that is the one that is wired`,
    ...blame({ suspects: pin ? notesOnPinUse({ selection, pin }) : [noteOnSelection(selection)] }),
    offenders: all.map((it) => [owner, it.pin?.id ?? it.selection.group.node.path]),
    breaks: rightPins(owner),
    dependsOn: readable(owner, property.name),
  };
}
