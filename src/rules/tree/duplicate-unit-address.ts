import type { Fact } from '../../source/finding.js';
import type { Node, Tree } from '../../tree/model.js';
import { unitAddress } from '../../tree/values.js';
import type { Problem, Rule } from '../rule.js';
import { quotedName, usesOf } from './utils/nodes.js';
import { atLast, noteOnNode } from './utils/notes.js';

export const duplicateUnitAddress: Rule = {
  id: 'tree/duplicate-unit-address',
  severity: 'off',
  summary: 'Two children of a bus with one unit address, enabled or not',
  why: 'An address belongs to one device. SoCs often describe the functions of one block as several nodes of which a board enables one, so expect many findings that are deliberate.',
  dtc: ['unique_unit_address'],
  example: {
    common:
      '/ {\n\t#address-cells = <1>;\n\t#size-cells = <1>;\n\n\ttimer@1000 {\n\t\treg = <0x1000 0x100>;\n\t\tstatus = "disabled";\n\t};\n};',
    wrong: '/ {\n\tpwm@1000 {\n\t\treg = <0x1000 0x100>;\n\t};\n};',
    right: '/ {\n\tpwm@2000 {\n\t\treg = <0x2000 0x100>;\n\t};\n};',
  },
  check({ tree, report }) {
    for (const pair of sharedUnitAddresses(tree, () => true)) {
      const help = 'fix the address of one, merge them, or remove the unused one with `/delete-node/`';
      report({ ...pair, help, dependsOn: ownUnitAddress(pair.node) });
    }
  },
};

/** No later sibling has the node's unit address. Only the two rules about that use it, so it hides no other conflict. */
export function ownUnitAddress({ path }: Node): Fact[] {
  return [{ kind: 'own-unit-address', node: path }];
}

/** Among the children of each bus that count, each one with the next that has its unit address. */
export function* sharedUnitAddresses(tree: Tree, counts: (child: Node) => boolean): Generator<Problem> {
  for (const { node: bus } of usesOf(tree, '#address-cells')) {
    if (bus.children.length < 2 || !bus.properties.has('#size-cells')) continue;
    const latest = new Map<string, Node>();
    for (const child of bus.children.filter(counts)) {
      const address = unitAddress(child);
      if (!address) continue;
      const earlier = latest.get(address);
      latest.set(address, child);
      if (!earlier) continue;
      // dtc names the earlier node of a pair, and users compare the two reports.
      yield {
        node: earlier,
        ...atLast(noteOnNode(earlier), noteOnNode(child)),
        message: `${quotedName(earlier)} and ${quotedName(child)} have the same unit address`,
      };
    }
  }
}
