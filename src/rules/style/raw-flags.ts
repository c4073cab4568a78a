import type { BindingRule } from '../rule.js';
import { exampleLines } from '../utils/yaml/lines.js';
import { FAN_NODE, withExample } from '../utils/yaml/samples.js';

const FLAGS = [
  [/(?<=gpios? *= *< *&\w+ +\w+ +)(0x)?\d+(?= *>)/g, 'GPIO', 'GPIO_ACTIVE_*'],
  [/(?<=interrupts(-extended)? *= *< *(&\w+ +)?(\w+ +){1,2})(0x0?)?[12348](?= *>)/g, 'interrupt', 'IRQ_TYPE_*'],
] as const;

const withReset = (flags: string): string => FAN_NODE.replace('\n}', `\n    reset-gpios = <&gpio 6 ${flags}>;\n}`);

export const styleRawFlags: BindingRule = {
  id: 'style/raw-flags',
  severity: 'off',
  summary: 'A number in an example for the flags of a GPIO or an interrupt',
  why:
    'The macros of `dt-bindings/gpio/gpio.h` and `dt-bindings/interrupt-controller/irq.h` say what the number ' +
    'means.',
  example: withExample(withReset('1'), `#include <dt-bindings/gpio/gpio.h>\n\n${withReset('GPIO_ACTIVE_LOW')}`),
  checkBinding({ file, report }) {
    for (const [pattern, what, macros] of FLAGS) {
      for (const match of exampleLines(file, pattern).flat())
        report(match, `the flags of the ${what} are a number`, `write one of the \`${macros}\` macros`);
    }
  },
};
