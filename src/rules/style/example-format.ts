import type { BindingRule } from '../rule.js';
import { exampleLines } from '../utils/yaml/lines.js';
import { FAN_NODE, withExample } from '../utils/yaml/samples.js';

const HABITS = [
  [
    /(?:\b0x|@)[0-9a-f]*[A-F][0-9a-fA-F]*\b/g,
    'the number has hexadecimal digits in upper case',
    'write them in lower case',
  ],
  [/(?<=[=,] *)< (?=\S)|(?<=\w) >(?=[;,])/g, 'there is a space inside `<>`', 'remove it'],
  [/(?<=; *)\};/g, '`};` is not on a line of its own', 'move it to the next line'],
  [/(?<![\w-])status *=/g, 'the example has a `status`', 'remove it; a node without one is enabled'],
  [/(?<=^.{100}).+/gm, 'the line is longer than 100 columns', 'wrap it, best at 80 columns'],
] as const;

export const styleExampleFormat: BindingRule = {
  id: 'style/example-format',
  severity: 'off',
  summary: "Source in an example that is not written as the kernel's coding style has it",
  why:
    'That style has hexadecimal digits in lower case, no padding inside `<>`, each `};` on a line of its own, and ' +
    '`compatible` before `reg` before the rest. An example has no `status`.',
  example: withExample(FAN_NODE.replace(`<0x4000 0x100>`, `< 0x4000 0x100 >`), FAN_NODE),
  checkBinding({ file, tree, report }) {
    for (const [pattern, message, help] of HABITS)
      for (const [first] of exampleLines(file, pattern)) if (first) report(first, message, help);
    for (const node of tree?.nodes ?? []) {
      const leading = ['compatible', 'reg'].flatMap((name) => node.properties.get(name) ?? []);
      const written = [...node.properties.values()].filter(({ name }) => !/^(device_type|model)$/.test(name));
      const late = leading.find((property, index) => written[index] !== property);
      if (late)
        report(late, `\`${late.name}\` is not at the start of its node`, 'write `compatible` first, and `reg` second', {
          node: node.path,
        });
    }
  },
};
