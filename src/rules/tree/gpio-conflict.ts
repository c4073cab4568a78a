import { spanOfCells } from '../../tree/places.js';
import { readableEntry } from '../../tree/read-by.js';
import { baseName } from '../../tree/values.js';
import type { Problem, Rule } from '../rule.js';
import { Claims, type Clash } from './utils/claims.js';
import { areSecondSources, isRegulator, notAlternatives } from './utils/devices.js';
import { GPIO_CONTROLLER, ledsOn } from './utils/examples.js';
import { type GpioUse, gpioUses } from './utils/gpios.js';
import { blameLast, nameOf, type Party, some } from './utils/parties.js';

export const gpioConflict: Rule = {
  id: 'tree/gpio-conflict',
  severity: 'warning',
  summary: 'One GPIO line is claimed twice',
  why:
    'Linux gives a line to the first driver that asks for it, and the second fails with `-EBUSY`. Which is first can ' +
    'change from boot to boot. Lines that boards share on purpose are left alone: one reset for several chips, one ' +
    'enable for several regulators, the pins of a package of Ethernet PHYs, and second-source parts.',
  example: { common: GPIO_CONTROLLER, wrong: ledsOn(4, 4), right: ledsOn(4, 5) },
  check({ tree, report }) {
    const claims = new Claims<GpioUse>(sharedByDesign);
    for (const use of gpioUses(tree)) {
      // A controller that lists its own lines describes them; it does not take them.
      const isClaim = use.line.length > 0 && use.node !== use.controller;
      if (isClaim) claims.add(use.controller, use.line.join(), use);
    }
    for (const clash of claims.clashes) report(describe(clash));
  },
};

function sharedByDesign(a: GpioUse, b: GpioUse): boolean {
  if ((isReset(a) && isReset(b)) || (isSupplyEnable(a) && isSupplyEnable(b))) return true;
  const [name, otherName] = [a.property.name, b.property.name];
  // For old and new drivers, a node may give one line under both spellings.
  if (a.node === b.node) return name !== otherName && name.replace(/s$/, '') === otherName.replace(/s$/, '');
  const onePackage = name === otherName && [a, b].every(({ node }) => baseName(node) === 'ethernet-phy');
  return onePackage || areSecondSources(a.node, b.node);
}

function isReset({ property }: GpioUse): boolean {
  return /reset|rst|power-?down|shutdown|pwdn/.test(property.name);
}

function isSupplyEnable({ node, property }: GpioUse): boolean {
  return isRegulator(node) || /vcc|vdd|vbus|ldo/.test(property.name);
}

function describe(clash: Clash<GpioUse>): Problem {
  const [[a, b]] = clash;
  const lines = [
    ...new Set(clash.filter(([use]) => use.controller === a.controller).map(([use]) => use.line.join(' '))),
  ];
  const subject = `${lines.length > 1 ? 'lines' : 'line'} ${some(lines)} of ${nameOf(a.controller)} ${lines.length > 1 ? 'are' : 'is'}`;
  const user = ({ node, property }: GpioUse): string => `\`${property.name}\` of ${nameOf(node)}`;
  return {
    message: `GPIO ${subject} claimed ${a.property === b.property ? `twice by ${user(a)}` : `by both ${user(a)} and ${user(b)}`}`,
    help: `give one of them the line that it is wired to${a.node === b.node ? '' : ', or disable the one that is not fitted'}`,
    ...blameLast([partyOf(a), partyOf(b)]),
    offenders: clash.flat().map((use) => [use.node, use.property.name, use.controller.path, ...use.line]),
    dependsOn: notAlternatives(a.node, b.node),
    cases: clash.map((pair) => pair.flatMap((use) => readableEntry(use.node, use.property.name, use.controller))),
  };
}

function partyOf({ node, property, cell, cellCount }: GpioUse): Party {
  const claim = { message: `${nameOf(node)} claims the line`, span: spanOfCells(property, cell, cellCount) };
  return { node, property: property.name, claims: [claim] };
}
