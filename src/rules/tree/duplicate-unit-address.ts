import { ownUnitAddress } from '../../tree/facts.js';
import type { Rule } from '../rule.js';
import { sharedUnitAddresses } from './utils/unit-address.js';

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
      report({ ...pair, help, breaks: ownUnitAddress(pair.node) });
    }
  },
};
