import { directionOf, type LineUse, lineUses, usesByLine } from '../../hardware/gpio-uses.js';
import { isCompatible } from '../../tree/values.js';
import type { Problem, Rule, RuleContext } from '../rule.js';
import { Claims } from './utils/claims.js';
import { areSecondSources, notAlternatives } from './utils/devices.js';
import { block } from './utils/examples.js';
import { groundsOfUse, lineName, offenderOfUse, partyOfUse, userName } from './utils/lines.js';
import { blameLast, nameOf } from './utils/parties.js';
import { ledAt, pioExample } from './utils/pin-examples.js';

function sensorOn(line: string): string {
  return [ledAt('PIN_PB8'), block('/', block('sensor', `interrupts-extended = <&pioA ${line} 8>;`))].join('\n\n');
}

export const gpioInterrupt: Rule = {
  id: 'tree/gpio-interrupt',
  severity: 'warning',
  summary: 'An interrupt is on a GPIO line that cannot give it',
  why:
    'Linux refuses an interrupt on a line that is an output: "tried to flag a GPIO set as output for IRQ". On an STM32 ' +
    'the pins with one number, such as PA3 and PC3, share one EXTI input, so only the first of them gets its interrupt.',
  except: [
    'A device may drive its own interrupt line, as a touchscreen does during its reset.',
    'Two parts on one I2C bus that feed one port are taken for modules of which one is fitted.',
    'A line counts as an output if it is a hog, a LED or the enable of a regulator, or if its name says so, as `reset-gpios` does. One that is open-drain does not.',
  ],
  example: pioExample(sensorOn('PIN_PB8'), sensorOn('PIN_PD16')),
  check(context) {
    checkOutputs(context);
    checkSharedInputs(context);
  },
};

function checkOutputs({ tree, report }: RuleContext): void {
  for (const [line, uses] of usesByLine(tree)) {
    const output = uses.length > 1 ? uses.find(drives) : undefined;
    if (!output) continue;
    const interrupts = uses.filter(({ kind }) => kind === 'interrupt');
    const use = interrupts.find(({ node }) => !areSecondSources(tree, node, output.node));
    if (!use || interrupts.some(({ node }) => node === output.node)) continue;
    report({
      message: `${lineName(line)} is the interrupt of ${nameOf(use.node)}, but ${userName(output)} drives it as an output`,
      help: 'give each of them the line that it is wired to',
      ...between(output, use),
    });
  }
}

function inputOf({ line: { bank, cells } }: LineUse): string | undefined {
  return bank.facts?.interruptInput?.(cells[0] ?? 0);
}

function checkSharedInputs({ tree, report }: RuleContext): void {
  const inputs = new Claims<LineUse>((a, b) => a.line === b.line);
  for (const use of lineUses(tree)) {
    const input = inputOf(use);
    if (input && takesInterrupt(use)) inputs.add(tree.root, input, use);
  }
  for (const [[a, b]] of inputs.clashes) {
    const [first, second] = [a, b].map(({ line, node }) => `${lineName(line)} of ${nameOf(node)}`);
    report({
      message: `${first} and ${second} both need ${inputOf(a)}, which takes the interrupt of only one port`,
      help: 'poll one of the two, or wire it to a pin with another number',
      ...between(a, b),
    });
  }
}

const OPEN_DRAIN = 6;

function drives(use: LineUse): boolean {
  return directionOf(use) === 'output' && (use.flags & OPEN_DRAIN) !== OPEN_DRAIN;
}

function takesInterrupt({ kind, node }: LineUse): boolean {
  const isKey =
    node.parent !== undefined && isCompatible(node.parent, 'gpio-keys') && !node.properties.has('interrupts');
  return kind === 'interrupt' || isKey;
}

function between(a: LineUse, b: LineUse): Omit<Problem, 'message'> {
  return {
    ...blameLast([partyOfUse(a), partyOfUse(b)]),
    offenders: [a, b].map(offenderOfUse),
    dependsOn: [...notAlternatives(a.node, b.node), ...groundsOfUse(a), ...groundsOfUse(b)],
  };
}
