import { memoize } from '../../source/collections.js';
import { hex } from '../../source/words.js';
import type { Node } from '../../tree/model.js';
import { readCell } from '../../tree/values.js';
import { bankLabelled, lineByRanges } from '../bank-numbers.js';
import {
  type BankFamily,
  cellOfPin,
  type Flaw,
  hasCompatible,
  type IoSet,
  type Pin,
  type PinController,
  type PinFamily,
  pinsInCells,
} from '../family.js';
import { macroOfPin } from '../written.js';

// The cells hold only offsets of registers, so the names of a pad and of its signal come from the macro.

interface PadMacro {
  pad: string;
  signal: string;
  /** The labels that the bank may have, and the line, if the signal is a GPIO that names them. */
  gpio: { labels: string[]; line: number } | undefined;
  isGpio: boolean;
  ioSet: IoSet | undefined;
}

const WITH_SEPARATOR = /^(?:I?MX\w+?|VF610)_(?:PAD|IOMUXC)_(\w+?)__(\w+)$/;
/** Most i.MX 8 have one underscore throughout. A pad's name is two words, and a few endings. */
const WITHOUT_SEPARATOR = /^(?:MX8M[MNQ]_IOMUXC|IMX8[A-Z]+)_([^_]+_[^_]+(?:_(?:B|CTL|CLK|REQ))*)_(\w+)$/;
/** With a system controller a pad's name may be longer, but the signal starts with its subsystem. */
const WITH_SUBSYSTEM = /^IMX8[A-Z]+_(\w+?)_(?:ADMA|DMA|AUD|CONN|HSIO|LSIO)_(\w+)$/;

const readMacro = memoize((macro): PadMacro | undefined => {
  const [, pad, signal] =
    WITH_SEPARATOR.exec(macro) ?? WITH_SUBSYSTEM.exec(macro) ?? WITHOUT_SEPARATOR.exec(macro) ?? [];
  if (pad === undefined || signal === undefined) return undefined;
  const [, bank, line] = /^(?:AONMIX_TOP_)?GPIO_?(\d)_(?:IO_?(?:BIT)?)?(\d+)$/.exec(signal) ?? [];
  const isGpio = /GPIO|^PT[A-F]\d+$/.test(signal);
  // The two modes of a UART swap the directions of its pads. Boards mix them on purpose only for RTS and CTS.
  const [, peripheral, mode] = /^(UART\d+)_(D[CT]E)_[RT]X$/.exec(signal) ?? [];
  const ioSet = peripheral ? { peripheral, name: `${mode} mode` } : undefined;
  return {
    pad,
    signal,
    gpio: bank === undefined ? undefined : { labels: [`gpio${bank}`, `lsio_gpio${bank}`], line: Number(line) },
    isGpio,
    ioSet,
  };
});

function macroOf(pin: Pin): PadMacro | undefined {
  return readMacro(macroOfPin(pin));
}

/** Each keeps a pad's input on while it drives: one in the settings, and one in the mux mode. */
const [SION, SION_IN_MODE] = [1 << 30, 1 << 4];

/** Boards with an i.MX 35 or 6UL ship without it. */
const NEEDS_SION = /fsl,imx(5|6[qds]|7d|8m|9)/;

export function lacksSion(pin: Pin): boolean {
  return (
    hasCompatible(pin.controller.node, NEEDS_SION) && !(cellOfPin(pin, 5) & SION) && !(cellOfPin(pin, 3) & SION_IN_MODE)
  );
}

/** The first group decides whether all lie directly under the controller, or all one level further down. */
function groupDepth({ node }: PinController): number | undefined {
  const hasPins = ({ properties }: Node): boolean => properties.has('fsl,pins');
  if (!node.properties.has('compatible')) return undefined;
  const first = node.children.find((child) => hasPins(child) || child.children.some(hasPins));
  return first && (hasPins(first) ? 1 : 2);
}

/** The i.MX 6ULL and 7 have a second controller, whose offsets also start at 0. */
function flaw(pin: Pin): Flaw | undefined {
  const { node } = pin.controller;
  const macro = macroOfPin(pin);
  if (!/^MX(6ULL?|7D)_PAD_/.test(macro) || !hasCompatible(node, /imx6ull?-|imx7d-/)) return undefined;
  // Older headers do not have LPSR in the names of its eight pads.
  const isOfSecond = /^(MX7D_PAD_(LPSR_|GPIO1_IO0[0-7]_)|MX6ULL_PAD_(SNVS_|BOOT_MODE))/.test(macro);
  if (isOfSecond === hasCompatible(node, /-(lpsr|snvs)\0/)) return undefined;
  const owner = isOfSecond ? `&iomuxc_${macro.startsWith('MX7D') ? 'lpsr' : 'snvs'}` : '&iomuxc';
  return {
    message: `is not on ${node.name}`,
    help: `put it in a group under ${owner}; here its offsets are those of another pad`,
  };
}

/** pinctrl-imx.c. The id of a pad is the driver's number for it. */
function imxFamily(compatible: RegExp, width: number, read: PinFamily['read']): PinFamily {
  return {
    list: 'fsl,pins',
    compatible,
    width: () => width,
    entry: 'a pad macro and its settings',
    listIn: 'group',
    groupDepth,
    read,
    name: (pin) => macroOf(pin)?.pad ?? hex(cellOfPin(pin, 0) || (width === 6 ? cellOfPin(pin, 1) : 0)),
    functionName: (pin) => macroOf(pin)?.signal ?? `ALT${pin.mux}`,
    // With a system controller, the labels of devices count from 1 where the signals count from 0.
    signal: (pin) => (width > 3 ? macroOf(pin)?.signal : undefined),
    isGpio: (pin) => macroOf(pin)?.isGpio,
    keepsFunction: true,
    line(pin) {
      const gpio = macroOf(pin)?.gpio;
      const bank = gpio && bankLabelled(pin.controller.tree, gpio.labels);
      return bank ? [bank, gpio.line] : lineByRanges(pin, Number(pin.id));
    },
    settings: (pin) => [hex(cellOfPin(pin, width - 1))],
    flaw,
    ioSet: (pin) => macroOf(pin)?.ioSet,
  };
}

/**
 * On these, 0 is the offset of a mux register. On the others it says that the pad has none. The controller of an
 * i.MX 95 has no compatible.
 */
const STARTS_AT_ZERO = /imx9|-(lpsr|snvs)\0|^$/;

export const IMX_FAMILIES: readonly PinFamily[] = [
  imxFamily(
    /fsl,imx(25|35|5\d|6[a-z]+|7d|8m[a-z]|9\d|rt\d+)-iomuxc|fsl,imx9\d+\0/,
    6,
    pinsInCells(
      (cell, { controller }) => (cell(0) || (hasCompatible(controller.node, STARTS_AT_ZERO) ? 0 : cell(1))) / 4,
      (cell) => cell(3) & 0xf,
    ),
  ),
  imxFamily(
    /fsl,(vf610|imx[78]ulp)-iomuxc/,
    5,
    pinsInCells(
      (cell) => cell(0) / 4,
      (cell) => cell(2),
    ),
  ),
  imxFamily(
    /fsl,imx8(qm|qxp|dxl)-iomuxc/,
    3,
    pinsInCells(
      (cell) => cell(0),
      (cell) => cell(1),
    ),
  ),
];

export const imxBank: BankFamily = (node) => {
  if (!hasCompatible(node, /fsl,(imx(35|31|7ulp|8ulp|9\d)|vf610)-gpio/)) return undefined;
  const isNumbered = !hasCompatible(node, /vf610/);
  const number = node.labels.map((label) => /^(?:lsio_)?gpio(\d)$/.exec(label)?.[1]).find(Boolean);
  return {
    count: readCell(node, 'ngpios') ?? 32,
    name: (line) => (isNumbered && number ? `GPIO${number}_IO${String(line).padStart(2, '0')}` : undefined),
  };
};
