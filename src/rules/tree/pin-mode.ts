import { lacksSion } from '../../hardware/families/imx.js';
import { isMuxedAsGpio, pinName } from '../../hardware/pin-groups.js';
import { defaultStates, type PinState, pinUsesOf } from '../../hardware/pin-states.js';
import { textOfList } from '../../hardware/written.js';
import { readable, rightPins } from '../../tree/facts.js';
import { baseName, readCell, readString } from '../../tree/values.js';
import type { Problem, Rule } from '../rule.js';
import { blame, propertyNote } from '../utils/blame.js';
import { block, device } from './utils/examples.js';
import { signalOf } from './utils/instances.js';
import { nameOf, some } from './utils/parties.js';
import { pioExample, pioGroup, selecting } from './utils/pin-examples.js';
import { notesOnPinUse, offenderOfPin } from './utils/pin-uses.js';

function cardWith(width: number): string {
  const pins = pioGroup('sd_pins', 'pinmux = <0x10000 0x10001 0x10003 0x10004 0x10005 0x10006>;');
  return [pins, block('/', device('', 'mmc', 0x3000, 0x100, `bus-width = <${width}>;`, ...selecting('sd_pins')))].join(
    '\n\n',
  );
}

export const pinMode: Rule = {
  id: 'tree/pin-mode',
  severity: 'warning',
  summary: "A controller's bus width or mode does not fit its pins",
  why:
    'An SD card, an Ethernet PHY or a UART with flow control then lacks some of its signals, unless the boot loader ' +
    'happens to have muxed them. An i.MX UART whose pads are for the other of DCE and DTE mode has RX and TX swapped, ' +
    'and an i.MX I2C controller reads its lines only through pads that have SION.',
  except: [
    'Pins are only counted, and only if dtcheck can tell the function of each.',
    'A group whose name has the width, as `sd0-bus-width8` has, is trusted. Boards leave the rest of those pins to the boot loader.',
    'Pads that are commented out of an i.MX group are left out on purpose, which a compiled tree does not show.',
    'Of the PHY modes, only RGMII and RMII are checked.',
    'A state with less than half of the pins is taken to leave the rest to dedicated pads.',
  ],
  example: pioExample(cardWith(8), cardWith(4)),
  check({ tree, report }) {
    for (const state of defaultStates(tree)) {
      if (!state.owner.enabled || !state.isDecoded) continue;
      const isImx = state.selections[0]?.group.lists[0]?.family.list === 'fsl,pins';
      const problem = tooFewPins(state) ?? (isImx ? (wrongUartMode(state) ?? withoutSion(state)) : undefined);
      if (!problem) continue;
      const { owner, property, selections } = state;
      const lists = selections.flatMap(({ group }) => group.lists.flatMap((it) => readable(it.node, it.property.name)));
      report({ dependsOn: [...readable(owner, property.name), ...rightPins(owner), ...lists], ...problem });
    }
  },
};

/** A setting, and the fewest pins with which it can work. */
interface Need {
  property: string;
  written: string;
  pins: number;
}

const PHY_PINS = new Map([
  ['rgmii', 12],
  ['rmii', 6],
]);

function needOf({ owner, selections }: PinState): Need | undefined {
  const width = baseName(owner) === 'mmc' ? readCell(owner, 'bus-width') : undefined;
  if (width && selections.some(({ group }) => group.node.name.includes(`width${width}`))) return undefined;
  if (width) return { property: 'bus-width', written: `bus-width = <${width}>`, pins: width + 2 };
  const mode = readString(owner, 'phy-mode');
  const pins = PHY_PINS.get(mode?.replace(/-.*id$/, '') ?? '');
  if (pins) return { property: 'phy-mode', written: `phy-mode = "${mode}"`, pins };
  if (owner.properties.has('uart-has-rtscts') && !owner.properties.has('rts-gpios'))
    return { property: 'uart-has-rtscts', written: 'uart-has-rtscts', pins: 3 };
  return undefined;
}

function tooFewPins(state: PinState): Problem | undefined {
  const { owner, property } = state;
  const need = needOf(state);
  if (!need) return undefined;
  const uses = pinUsesOf(state);
  if (uses.some(({ pin }) => isMuxedAsGpio(pin) === undefined)) return undefined;
  const muxed = uses.filter(({ pin }) => !isMuxedAsGpio(pin)).length;
  if (muxed * 2 < need.pins || muxed >= need.pins || commentsOutPins(state)) return undefined;
  return {
    node: owner,
    property: need.property,
    message: `\`${need.written}\` takes at least ${need.pins} pins, but the default state of ${nameOf(owner)} muxes ${muxed}`,
    help: `add the missing pins, or make \`${need.property}\` say what is wired`,
    ...blame({ suspects: [propertyNote(owner, need.property)], witnesses: [propertyNote(owner, property.name)] }),
    offenders: [[owner, need.written, muxed]],
  };
}

/** A pad's macro and its settings at the start of a comment. */
const PAD_IN_COMMENT = /\/[*/]\s*[A-Z]\w+_\w+\s+0x/;

function commentsOutPins({ selections }: PinState): boolean {
  return selections.some(({ group }) => group.lists.some((list) => PAD_IN_COMMENT.test(textOfList(list))));
}

function wrongUartMode(state: PinState): Problem | undefined {
  const { owner } = state;
  if (baseName(owner) !== 'serial') return undefined;
  const isDte = owner.properties.has('fsl,dte-mode');
  const data = pinUsesOf(state).filter(({ pin }) => /_D[CT]E_[RT]X$/.test(signalOf(pin) ?? ''));
  const [first] = data;
  if (!first || data.some(({ pin }) => signalOf(pin)?.includes('_DTE_') === isDte)) return undefined;
  return {
    node: owner,
    property: 'fsl,dte-mode',
    message: `${nameOf(owner)} ${isDte ? 'has' : 'lacks'} \`fsl,dte-mode\`, but its pads are muxed for ${isDte ? 'DCE' : 'DTE'} mode`,
    help: `${isDte ? 'remove' : 'add'} \`fsl,dte-mode\`, or write the \`_${isDte ? 'DTE' : 'DCE'}_\` macros of the pads`,
    ...blame({ suspects: [...notesOnPinUse(first), ...(isDte ? [propertyNote(owner, 'fsl,dte-mode')] : [])] }),
    offenders: data.map(offenderOfPin),
  };
}

function withoutSion(state: PinState): Problem | undefined {
  const { owner } = state;
  if (baseName(owner) !== 'i2c') return undefined;
  const deaf = pinUsesOf(state).filter(({ pin }) => lacksSion(pin) && /I2C\d_(SCL|SDA)$/.test(signalOf(pin) ?? ''));
  const [first] = deaf;
  if (!first) return undefined;
  return {
    node: first.pin.node,
    property: first.pin.property.name,
    message: `${some(deaf.map(({ pin }) => pinName(pin)))} of ${nameOf(owner)} ${deaf.length > 1 ? 'lack' : 'lacks'} SION, so the controller cannot read the bus`,
    help: 'add 0x40000000 to the settings of each I2C pad',
    span: notesOnPinUse(first)[1].span,
    offenders: deaf.map(offenderOfPin),
  };
}
