import { copyWith } from '../../source/collections.js';
import { count } from '../../source/words.js';
import type { Node } from '../../tree/model.js';
import { cellsOf } from '../../tree/values.js';
import {
  type BankFamily,
  hasCompatible,
  noSuchFunction,
  ofFirstCompatible,
  type Pin,
  type PinFamily,
  pastTheEnd,
  pinsInCells,
} from '../family.js';
import { NAMED } from './named.js';

const COMPATIBLE = /brcm,bcm(2835|2711|7211)-gpio/;
const PINS = new Map([
  ['bcm2835', 54],
  ['bcm2711', 58],
  ['bcm7211', 58],
]);
/** By their number in `brcm,function`. */
const FUNCTIONS = ['gpio_in', 'gpio_out', 'alt5', 'alt4', 'alt0', 'alt1', 'alt2', 'alt3'];
const PULLS = ['bias-disable', 'bias-pull-down', 'bias-pull-up'];

/** Such a list has one value for all pins, or one for each. */
function valueFor(node: Node, name: string, entry: number): number | undefined {
  const values = cellsOf(node.properties.get(name));
  return values?.[values.length === 1 ? 0 : entry];
}

const COMMON = {
  compatible: COMPATIBLE,
  name: ({ id }) => (typeof id === 'number' ? `GPIO${id}` : id),
  functionName: ({ mux }) => String(mux),
  isGpio: ({ mux }) => mux === 'gpio_in' || mux === 'gpio_out',
  line: ({ controller, id }) => (typeof id === 'number' ? [controller.node, id] : undefined),
  flaw({ controller, id, mux }) {
    const pins = ofFirstCompatible(PINS, controller.node);
    if (typeof id !== 'number') return { message: 'is not the name of a pin', help: 'write it in the form "gpio7"' };
    if (pins && id >= pins) return pastTheEnd('GPIO0', `GPIO${pins - 1}`);
    // Each function that exists has a name.
    return pins && typeof mux === 'number' ? noSuchFunction(mux, FUNCTIONS.length - 1) : undefined;
  },
} satisfies Partial<PinFamily>;

/** The Raspberry Pi up to model 4: pinctrl-bcm2835.c. */
export const BROADCOM: PinFamily = {
  ...COMMON,
  list: 'brcm,pins',
  isToldByList: true,
  width: () => 1,
  listIn: 'group',
  read: pinsInCells(
    (cell) => cell(0),
    (_, { node }, entry) => {
      const number = valueFor(node, 'brcm,function', entry);
      return number === undefined ? undefined : (FUNCTIONS[number] ?? number);
    },
  ),
  settings: ({ node, from }) => [PULLS[valueFor(node, 'brcm,pull', from / 4) ?? -1] ?? []].flat(),
  listFlaw({ node, property }) {
    const pins = property.value.length / 4;
    for (const name of ['brcm,function', 'brcm,pull']) {
      const values = cellsOf(node.properties.get(name))?.length ?? 0;
      if (values <= 1 || values === pins) continue;
      const message = `\`brcm,pins\` has ${count(pins, 'pin')}, but \`${name}\` has ${values} values`;
      return { message, help: `give \`${name}\` one value for all pins, or one for each` };
    }
    return undefined;
  },
};

function numbered(pin: Pin): Pin {
  const number = /^gpio(0|[1-9]\d*)$/.exec(String(pin.id))?.[1];
  return number === undefined ? pin : copyWith(pin, { id: Number(number) });
}

/** The same driver takes the generic binding too. */
export const BROADCOM_NAMED: PinFamily = { ...COMMON, list: 'pins', read: (list) => NAMED.read(list).map(numbered) };

export const broadcomBank: BankFamily = (node) =>
  hasCompatible(node, COMPATIBLE) ? { count: ofFirstCompatible(PINS, node), name: (line) => `GPIO${line}` } : undefined;
