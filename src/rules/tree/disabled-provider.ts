import { nodesWith } from '../../tree/lookup.js';
import type { Node, Tree } from '../../tree/model.js';
import { interruptRouteOf } from '../../tree/phandles.js';
import { compatiblesOf, readString } from '../../tree/values.js';
import type { Rule } from '../rule.js';
import { SUPPLY } from './utils/examples.js';
import { gpioUses } from './utils/gpios.js';
import { type Need, needsIn, reportNeeds, supplyNeeds } from './utils/providers.js';

/** Lists without whose providers a driver does not probe. */
const LISTS = [
  'io-channels',
  'pwms',
  'resets',
  'mboxes',
  'mux-controls',
  'nvmem-cells',
  'usb-phy',
  'backlight',
  'mmc-pwrseq',
];

export const disabledProvider: Rule = {
  id: 'tree/disabled-provider',
  severity: 'warning',
  summary: 'An enabled node needs a supply, GPIO, PHY, ADC channel, PWM, reset or interrupt from a disabled one',
  why:
    'A disabled provider never registers, so the driver of the consumer defers its probe for ever, or fails. The ' +
    'device is missing, and the boot log says at most "deferred probe pending". A provider on a disabled bus is ' +
    'disabled too. Clocks, DMA and the like are left to `tree/disabled-optional-provider`.',
  example: {
    common: SUPPLY,
    wrong: '&vcc_sd {\n\tstatus = "disabled";\n};',
    right: '&vcc_sd {\n\tstatus = "okay";\n};',
  },
  check(context) {
    const { tree } = context;
    const needs = [
      ...supplyNeeds(tree).filter((need) => !isUnusedVbus(need)),
      ...gpioNeeds(tree),
      ...interruptNeeds(tree),
      ...LISTS.flatMap((name) => needsIn(tree, name)),
      ...needsIn(tree, 'phys').filter((need) => !isIdleOtgPort(need)),
      ...needsIn(tree, 'phy-handle').filter((need) => !isChosenAtBoot(need)),
      ...needsIn(tree, 'pinctrl-0'),
    ];
    reportNeeds(
      context,
      needs.filter(({ node }) => isPartOfDevice(node)),
    );
  },
};

function gpioNeeds(tree: Tree): Need[] {
  return gpioUses(tree)
    .filter(({ controller }) => !controller.enabled)
    .map(({ node, property, cell, controller }) => ({ node, property, cell, provider: controller }));
}

function interruptNeeds(tree: Tree): Need[] {
  // The interrupt controllers of RISC-V list every core, those that Linux does not run on included.
  const needs = needsIn(tree, 'interrupts-extended').filter(
    ({ provider: { parent } }) => !parent || readString(parent, 'device_type') !== 'cpu',
  );
  for (const node of nodesWith(tree, 'interrupts')) {
    if (!node.enabled || node.properties.has('interrupts-extended')) continue;
    const provider = interruptRouteOf(tree, node).controller;
    const property = node.properties.get('interrupt-parent') ?? node.properties.get('interrupts');
    if (provider && property && !provider.enabled) needs.push({ node, property, cell: 0, provider });
  }
  return needs;
}

/** Only a USB host drives VBUS. */
function isUnusedVbus({ node, property }: Need): boolean {
  return property.name === 'vbus-supply' && readString(node, 'dr_mode') === 'peripheral';
}

/** An enabled PHY answers at once that a port is disabled, and a dual-role controller goes on without it. */
function isIdleOtgPort({ node, provider }: Need): boolean {
  const isPort = provider.parent?.enabled === true && !provider.properties.has('compatible');
  return isPort && (readString(node, 'dr_mode') ?? 'host') !== 'host';
}

/** QorIQ boards keep the PHYs of all their card slots disabled, and the boot loader enables those that it finds. */
function isChosenAtBoot({ node }: Need): boolean {
  return compatiblesOf(node).some((compatible) => /^fsl,(fman|qoriq-mc)-/.test(compatible));
}

/** A node that has no `compatible`, and is not inside one that has, is read by no driver. */
function isPartOfDevice(node: Node): boolean {
  for (let at = node; at.parent; at = at.parent) if (at.properties.has('compatible')) return true;
  return false;
}
