import { macrosIn } from '../../source/span.js';
import { readable } from '../../tree/facts.js';
import { nodesCompatibleWith } from '../../tree/lookup.js';
import type { Node, Tree } from '../../tree/model.js';
import { readPhandleList } from '../../tree/phandles.js';
import { spanOfCells } from '../../tree/places.js';
import type { Problem, Rule } from '../rule.js';
import { propertyNote } from '../utils/blame.js';
import { notMisspelt } from '../utils/misspelt.js';
import { block, GPIO_CONTROLLER } from './utils/examples.js';
import { lacks } from './utils/nodes.js';
import { atLast } from './utils/notes.js';

const HIGH = 'enable-active-high';

/** The regulators for which Linux takes the polarity from the flag, with the names of their enable line. */
const ENABLE_LINES = [
  ['regulator-fixed', 'gpios', 'gpio'],
  ['regulator-gpio', 'enable-gpios', 'enable-gpio'],
] as const;

function regulatorWith(...lines: string[]): string {
  return block(
    '/',
    block('regulator-usb', 'compatible = "regulator-fixed";', 'gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;', ...lines),
  );
}

export const regulatorPolarity: Rule = {
  id: 'tree/regulator-polarity',
  severity: 'warning',
  summary: 'The flags of the enable line of a regulator contradict its `enable-active-high`',
  why:
    'For a fixed or a GPIO regulator Linux ignores the polarity in the GPIO flags: the line is active high if the node ' +
    'has `enable-active-high`, and active low if not. Other software goes by the flags, so one of them switches the ' +
    'supply off when it should be on.',
  except: [
    'A bare number says nothing about what its author meant, so a compiled tree has no findings.',
    'A macro that reaches the cell through another macro is not seen.',
    'Disabled nodes are not checked.',
  ],
  example: {
    common: `#define GPIO_ACTIVE_HIGH 0\n\n${GPIO_CONTROLLER}`,
    wrong: regulatorWith(),
    right: regulatorWith(`${HIGH};`),
  },
  check({ tree, report }) {
    for (const [compatible, ...names] of ENABLE_LINES) {
      for (const node of nodesCompatibleWith(tree, compatible)) {
        const name = names.find((it) => node.properties.has(it));
        const problem = node.enabled && name ? contradiction(tree, node, name) : undefined;
        if (!name || !problem) continue;
        report({ node, property: name, dependsOn: [...readable(node, name), ...notMisspelt(node, HIGH)], ...problem });
      }
    }
  },
};

function contradiction(tree: Tree, node: Node, name: string): Omit<Problem, 'node'> | undefined {
  const property = node.properties.get(name);
  const [line] = property ? readPhandleList(tree, property).entries : [];
  if (!property || !line || line.args.length < 2) return undefined;
  const span = spanOfCells(property, line.args.length);
  const macros = macrosIn(span).map(({ macro }) => macro);
  if (macros.includes('GPIO_ACTIVE_LOW') && node.properties.has(HIGH)) {
    return {
      message: `the enable line is \`GPIO_ACTIVE_LOW\`, but Linux goes by \`${HIGH}\` and drives it high`,
      help: `if the line is active high, write \`GPIO_ACTIVE_HIGH\`; if not, remove \`${HIGH}\``,
      ...atLast({ message: 'the line is active low', span }, propertyNote(node, HIGH)),
    };
  }
  if (!macros.includes('GPIO_ACTIVE_HIGH') || !lacks(node, HIGH)) return undefined;
  return {
    message: `the enable line is \`GPIO_ACTIVE_HIGH\`, but without \`${HIGH}\` Linux drives it low to enable the regulator`,
    help: `if the line is active high, add \`${HIGH};\`; if not, write \`GPIO_ACTIVE_LOW\``,
    span: node.deletions?.get(HIGH) ?? span,
  };
}
