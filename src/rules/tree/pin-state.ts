import { replaceString } from '../../fix/edits/edit-property.js';
import { PIN_FAMILIES } from '../../hardware/families/index.js';
import { nodesOfGroup } from '../../hardware/pin-groups.js';
import { isSelected } from '../../hardware/pin-states.js';
import { addTo } from '../../source/collections.js';
import { locate } from '../../source/span.js';
import { isTypoOf } from '../../source/typos.js';
import { present, readable, rightValue } from '../../tree/facts.js';
import { nodesWith, perTree } from '../../tree/lookup.js';
import type { Node, Tree } from '../../tree/model.js';
import { spanOfString } from '../../tree/places.js';
import { isCompatible, stringsOf } from '../../tree/values.js';
import type { Rule, RuleContext } from '../rule.js';
import { notMistyped } from '../utils/misspelt.js';
import { isDevice } from './utils/devices.js';
import { block } from './utils/examples.js';
import { lacks } from './utils/nodes.js';
import { nameOf } from './utils/parties.js';
import { pioExample, pioGroup } from './utils/pin-examples.js';

const NAMES = 'pinctrl-names';
/** The other states that Linux knows, "idle" and "init", are too short to tell a typo from a driver's own name. */
const CORE_STATES = ['default', 'sleep'];

function uartIn(state: string): string {
  const group = pioGroup('uart_pins', 'pinmux = <PIN_PD18__FLEXCOM4_IO0>;');
  return [group, block('&uart4', `${NAMES} = "${state}";`, 'pinctrl-0 = <&uart_pins>;')].join('\n\n');
}

export const pinState: Rule = {
  id: 'tree/pin-state',
  severity: 'warning',
  summary: 'Pins are described, but Linux never applies them',
  why:
    'Linux applies only the groups in the state that `pinctrl-names` calls "default", and those that a driver asks for ' +
    'by name. Without that name or without `pinctrl-0`, the device probes with its pins as the boot loader left them.',
  except: [
    '`pinctrl-names` without `pinctrl-0` is reported only if the same file has a group that is labelled after the device and that nothing selects.',
    'A node on a `simple-bus` needs no names unless it has a `compatible`.',
    'Any other group that nothing selects is left alone, also in an overlay, since half of those are only spare.',
  ],
  example: pioExample(uartIn('defualt'), uartIn('default')),
  check(context) {
    const { tree } = context;
    for (const node of nodesWith(tree, 'pinctrl-0')) if (node.enabled) checkNames(context, node);
    for (const node of nodesWith(tree, NAMES))
      if (isDevice(node) && lacks(node, 'pinctrl-0')) checkForgotten(context, node);
  },
};

/** Linux makes no device of it, but a boot loader may read its pins. */
function isPlainData({ parent, properties }: Node): boolean {
  return !properties.has('compatible') && parent !== undefined && isCompatible(parent, 'simple-bus');
}

function checkNames({ report }: RuleContext, node: Node): void {
  const names = node.properties.get(NAMES);
  const first = node.properties.get('pinctrl-0');
  if (!names) {
    if (node.open || !first?.value || isPlainData(node)) return;
    report({
      node,
      property: NAMES,
      span: node.deletions?.get(NAMES) ?? first.span,
      message: `${nameOf(node)} has \`pinctrl-0\` but no \`${NAMES}\`, so Linux never applies its pins`,
      help: `add \`${NAMES} = "default";\``,
      breaks: present(node, NAMES),
      dependsOn: [...notMistyped(node, NAMES), ...readable(node, 'pinctrl-0')],
    });
  } else if (names.value !== 'default\0') {
    const states = stringsOf(names) ?? [];
    states.forEach((state, index) => {
      const meant = CORE_STATES.find((it) => !states.includes(it) && isTypoOf(state, it));
      if (!meant) return;
      report({
        node,
        property: NAMES,
        span: spanOfString(names, index),
        message: `the pin state "${state}" looks like a misspelling of "${meant}", so Linux never applies it`,
        help: `write "${meant}"`,
        fixes: replaceString(names, index, state, meant, false),
        breaks: rightValue(node, NAMES),
      });
    });
  }
}

/** By each word of their labels, the nodes that may be pin groups. */
const labelsByWord = perTree((tree: Tree) => {
  const index = new Map<string, [label: string, node: Node][]>();
  for (const entry of tree.byLabel) {
    if (entry[1].properties.has('compatible')) continue;
    for (const word of entry[0].split('_')) addTo(index, word, entry);
  }
  return index;
});

/** The nodes with a label such as `pinctrl_uart4` or `uart4_pins`, for `uart4`. */
function labelledAfter(tree: Tree, own: string): [label: string, node: Node][] {
  const candidates = labelsByWord(tree).get(own.slice(own.lastIndexOf('_') + 1)) ?? [];
  return candidates.filter(([label]) => `_${label}_`.includes(`_${own}_`));
}

function checkForgotten({ tree, report }: RuleContext, node: Node): void {
  const names = node.properties.get(NAMES);
  if (!names || node.deletions?.has('pinctrl-0')) return;
  const [label, group] =
    node.labels
      .flatMap((own) => labelledAfter(tree, own))
      .find(([, it]) => isSpare(tree, it) && locate(it.span).file === locate(names.span).file) ?? [];
  if (!group) return;
  report({
    node,
    property: 'pinctrl-0',
    span: names.span,
    message: `${nameOf(node)} has \`${NAMES}\` but no \`pinctrl-0\`, and nothing selects ${group.name}`,
    help: `add \`pinctrl-0 = <&${label}>;\` if those are its pins`,
    notes: [{ message: `${group.name} is defined`, span: group.span }],
    breaks: present(node, 'pinctrl-0'),
    dependsOn: notMistyped(node, 'pinctrl-0'),
  });
}

/** It lists pins, and no state has it or the group that it is part of. */
function isSpare(tree: Tree, node: Node): boolean {
  const listsPins = nodesOfGroup(node).some(({ properties }) => PIN_FAMILIES.some(({ list }) => properties.has(list)));
  return listsPins && !node.properties.has('compatible') && !isSelected(tree, node);
}
