import { hex } from '../../source/words.js';
import type { Node } from '../../tree/model.js';
import { readCell } from '../../tree/values.js';
import type { Rule } from '../rule.js';
import { ROCKCHIP_PIN_GROUPS, spiOn } from './utils/examples.js';
import { describePinClash, pinClashes } from './utils/pin-claims.js';
import { type Encoding, inCells, letter } from './utils/pins.js';

const padWidth = (controller: Node): number => 1 + (readCell(controller, '#pinctrl-cells') ?? 1);

const ENCODINGS: readonly Encoding[] = [
  inCells('pinmux', 1, (cell) => `P${letter(cell >>> 12)}${(cell >> 8) & 15}`, /st,stm32/),
  inCells('pinmux', 1, (cell) => `GPIO${cell >>> 8}`, /mediatek,/),
  inCells('rockchip,pins', 4, (bank, pin) => `GPIO${bank}_${letter(pin >>> 3)}${pin & 7}`),
  inCells('fsl,pins', 6, (mux, config) => hex(mux || config), /fsl,imx(25|35|5\d|6[a-z]+|7d|8m[a-z])-iomuxc/),
  inCells('pinctrl-single,pins', padWidth, (offset) => hex(offset), /pinctrl-single/),
];

export const sharedPins: Rule = {
  id: 'tree/shared-pins',
  severity: 'off',
  summary: 'Two enabled devices claim one pin of an i.MX, MediaTek, Rockchip, STM32 or `pinctrl-single` controller',
  why:
    'The device that comes second never probes, as with `tree/pin-conflict`. On these SoCs some boards enable ' +
    'both of two alternatives and leave the choice to the boot loader, so the ' +
    'rule is off. Turn it on if yours do not.',
  example: { common: ROCKCHIP_PIN_GROUPS, wrong: spiOn('spi_m0_pins'), right: spiOn('spi_m1_pins') },
  check(context) {
    for (const clash of pinClashes(context.tree, ENCODINGS)) {
      if (clash.every(([{ pin }]) => pin)) context.report(describePinClash(clash));
    }
  },
};
