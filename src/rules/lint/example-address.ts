import { baseName, cellsOf, unitAddress } from '../../tree/values.js';
import type { BindingRule } from '../rule.js';
import { FAN_NODE, withExample } from '../utils/yaml/samples.js';

export const lintExampleAddress: BindingRule = {
  id: 'lint/example-address',
  severity: 'warning',
  summary: 'A unit address in an example that differs from its `reg`',
  why:
    'Boards copy the example. dtc compares the two only on the buses that it knows, and the node that holds an ' +
    'example is none.',
  example: withExample(FAN_NODE.replace(`@4000`, `@4400`), FAN_NODE),
  checkBinding({ tree, report }) {
    const inExamples = tree?.root.children.filter(({ name }) => name.startsWith('example-')) ?? [];
    for (const node of inExamples.flatMap(({ children }) => children)) {
      const [written, address] = [unitAddress(node), cellsOf(node.properties.get('reg'))?.[0]];
      // A `reg` that is written for another bus has a finding of its own.
      if (!written || !/^[0-9a-f]+$/i.test(written) || !address || node.properties.get('reg')?.value.length === 4)
        continue;
      const wanted = address.toString(16);
      if (BigInt(`0x${written}`) === BigInt(address) || written.length > 8) continue;
      report(
        node,
        `the unit address is \`${written}\`, but \`reg\` gives \`${wanted}\``,
        `rename the node to \`${baseName(node)}@${wanted}\`, or fix \`reg\``,
        { node: node.path },
      );
    }
  },
};
