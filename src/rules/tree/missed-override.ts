import { rightValue, wellNamed } from '../../tree/facts.js';
import { nodesWith, perTree } from '../../tree/lookup.js';
import type { Node, Tree } from '../../tree/model.js';
import { baseName } from '../../tree/values.js';
import type { Rule } from '../rule.js';
import { simpleBuses } from './utils/buses.js';
import { block, UART } from './utils/examples.js';
import { lacks } from './utils/nodes.js';
import { noteOnNode } from './utils/notes.js';

const OWN_PROPERTIES = ['compatible', 'reg', 'device_type', 'ranges', 'phandle'];
const SETTING = 'current-speed = <115200>;';

export const missedOverride: Rule = {
  id: 'tree/missed-override',
  severity: 'warning',
  summary: 'A new node has the label or the name of the node that it was meant to change',
  why:
    'A label is no name: `/ { uart0 { ... }; };` makes a new node that no driver reads, and leaves `&uart0` as it was. ' +
    'So does the right name under the wrong parent, as after a bus has been renamed.',
  except: [
    'A node that is empty, is referred to, or has `compatible`, `reg`, `device_type` or `ranges` is taken to be meant.',
    'Only the children of the root and of a `simple-bus` are checked.',
    "Atmel's pin controllers are buses too, and may name their functions like the devices.",
  ],
  example: { common: UART, wrong: block('/', block('uart0', SETTING)), right: block('&uart0', SETTING) },
  check({ tree, report }) {
    for (const node of [...new Set([tree.root, ...simpleBuses(tree)])].flatMap(straysUnder)) {
      const labelled = tree.byLabel.get(node.name);
      const meant = labelled ?? (node.name.includes('@') ? addressedDevices(tree).get(node.name) : undefined);
      if (!meant?.properties.has('compatible')) continue;
      const [label] = labelled ? [node.name] : meant.labels;
      report({
        node,
        message: `this makes a new node \`${node.name}\`, and does not change ${labelled ? `${meant.name}, which has that label` : meant.path}`,
        help: `write \`&${label ?? `{${meant.path}}`} { ... };\` at the top level, outside any other node`,
        notes: [noteOnNode(meant)],
        breaks: [...wellNamed(node), ...(node.properties.has('status') ? rightValue(meant, 'status') : [])],
      });
    }
  },
};

/** By name. Undefined for a name that several have. */
const addressedDevices = perTree((tree: Tree) => {
  const devices = new Map<string, Node | undefined>();
  for (const node of nodesWith(tree, 'compatible')) {
    if (node.name.includes('@')) devices.set(node.name, devices.has(node.name) ? undefined : node);
  }
  return devices;
});

/** The children that nothing makes nodes of their own. */
function straysUnder(bus: Node): Node[] {
  if (baseName(bus) === 'pinctrl') return [];
  return bus.children.filter((node) => node.properties.size > 0 && OWN_PROPERTIES.every((name) => lacks(node, name)));
}
