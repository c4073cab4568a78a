import type { LineUse } from '../../hardware/gpio-uses.js';
import { isRegulator } from '../../hardware/supplies.js';
import type { Fact, Finding } from '../../source/finding.js';
import type { Tree } from '../../tree/model.js';
import { baseName } from '../../tree/values.js';
import type { Problem, Rule } from '../rule.js';
import { areSecondSources, notAlternatives } from './utils/devices.js';
import { GPIO_CONTROLLER, ledsOn } from './utils/examples.js';
import { type Contest, gpioContests, type Rivals } from './utils/gpio-contests.js';
import { groundsOfUse, linesNamed, offenderOfUse, partyOfUse } from './utils/lines.js';
import { blameLast, nameOf, some } from './utils/parties.js';

export const gpioConflict: Rule = {
  id: 'tree/gpio-conflict',
  severity: 'warning',
  summary: 'One GPIO line is claimed more than once',
  why:
    'Linux gives a line to the first driver that asks for it, and the second fails with `-EBUSY`. Which is first can ' +
    'change from boot to boot. Lines that boards share on purpose are left alone: one reset for several chips, one ' +
    'enable for several regulators, the pins of a package of Ethernet PHYs, second-source parts, and a line that the ' +
    'bindings of its users describe as shared.',
  except: [
    'Disabled nodes are not checked.',
    'Parts are taken for second sources if they share an I2C bus, and an interrupt or the port that they feed.',
    'A child of a controller that lacks `gpio-hog` claims no line; `tree/gpio-hog` reports it.',
    'A line that is reached once through a `gpio-map` and once directly is not found.',
  ],
  example: { common: GPIO_CONTROLLER, wrong: ledsOn(4, 4), right: ledsOn(4, 5) },
  check({ tree, isSharedLine, report }) {
    const isShared = ({ node, property }: LineUse): boolean => isSharedLine(node, property.name);
    const mayShare = (a: LineUse, b: LineUse): boolean =>
      sharedByDesign(tree, a, b) || (a.node !== b.node && isShared(a) && isShared(b));
    for (const contests of gpioContests(tree, mayShare)) report(describe(contests));
  },
};

function sharedByDesign(tree: Tree, a: LineUse, b: LineUse): boolean {
  if ((isReset(a) && isReset(b)) || (isSupplyEnable(a) && isSupplyEnable(b))) return true;
  const [name, otherName] = [a.property.name, b.property.name];
  // For old and new drivers, a node may give one line under both spellings.
  if (a.node === b.node) return name !== otherName && name.replace(/s$/, '') === otherName.replace(/s$/, '');
  const onePackage = name === otherName && [a, b].every(({ node }) => baseName(node) === 'ethernet-phy');
  return onePackage || areSecondSources(tree, a.node, b.node);
}

function isReset({ property }: LineUse): boolean {
  return /reset|rst|power-?down|shutdown|pwdn/.test(property.name);
}

function isSupplyEnable({ node, property }: LineUse): boolean {
  return isRegulator(node) || /vcc|vdd|vbus|ldo/.test(property.name);
}

function describe(contests: readonly [Contest, ...Contest[]]): Problem {
  const uses = contests.flatMap((contest) => contest.uses);
  const users = usersOf(contests);
  const [first, ...others] = users;
  const advice = users.length > 2 ? 'each of them' : 'one of them';
  const unfitted = users.length > 2 ? 'those that are' : 'the one that is';
  const isOneNode = others.every(({ node }) => node === first.node);
  return {
    message: `${linesNamed(contests.map(({ uses }) => uses[0].line))} ${contests.length > 1 ? 'are' : 'is'} claimed ${byWhom(users)}`,
    help: `give ${advice} the line that it is wired to${isOneNode ? '' : `, or disable ${unfitted} not fitted`}`,
    ...blameLast([partyOfUse(first), ...others.map(partyOfUse)]),
    conflicts: contests.flatMap(conflictsOf),
    offenders: uses.map(offenderOfUse),
    cases: contests.flatMap(({ rivals }) => rivals.map(groundsOf)),
  };
}

/** All the uses of the first line, and one for each node that has only the others. */
function usersOf([{ uses }, ...others]: readonly [Contest, ...Contest[]]): [LineUse, ...LineUse[]] {
  const users: [LineUse, ...LineUse[]] = [...uses];
  const named = new Set(uses.map(({ node }) => node));
  for (const use of others.flatMap((contest) => contest.uses)) {
    if (!named.has(use.node)) users.push(use);
    named.add(use.node);
  }
  return users;
}

/** Each user against the first that holds the line. */
function conflictsOf({ rivals }: Contest): Pick<Finding, 'span' | 'notes'>[] {
  const firsts = rivals.filter(([, use], index) => use !== rivals[index - 1]?.[1]);
  return firsts.map(([holder, use]) => blameLast([partyOfUse(holder), partyOfUse(use)]));
}

function byWhom(users: readonly LineUse[]): string {
  const lists = new Map(users.map(({ node, property }) => [property, `\`${property.name}\` of ${nameOf(node)}`]));
  const names = some([...lists.values()]);
  if (lists.size === 1) return `${users.length > 2 ? `${users.length} times` : 'twice'} by ${names}`;
  return `by ${lists.size === 2 ? 'both ' : ''}${names}`;
}

function groundsOf([a, b]: Rivals): Fact[] {
  return [...notAlternatives(a.node, b.node), ...groundsOfUse(a), ...groundsOfUse(b)];
}
