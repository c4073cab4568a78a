import type { Rule } from '../../rule.js';
import { GPIO_CELLS, LIST_KINDS } from './list-kinds.js';
import { usesOf } from './nodes.js';
import { sizeOf } from './sizes.js';

export const CELL_COUNTS = ['#address-cells', '#size-cells', GPIO_CELLS, ...LIST_KINDS.map((kind) => kind.cellsName)];

export const cellCount: Rule = {
  id: 'tree/cell-count',
  severity: 'warning',
  summary: 'A `#address-cells`, `#size-cells`, `#clock-cells` or the like that is not one cell',
  why: 'The count says how to split the `reg` of each child, or each list that refers to the node. If it is not one 32-bit number, none of them can be read.',
  dtc: ['address_cells_is_cell', 'size_cells_is_cell', ...LIST_KINDS.map((kind) => `${kind.dtcStem}_is_cell`)],
  example: {
    wrong: '/ {\n\toscillator {\n\t\t#clock-cells;\n\t};\n};',
    right: '/ {\n\toscillator {\n\t\t#clock-cells = <0>;\n\t};\n};',
  },
  check({ tree, report, reported }) {
    for (const name of CELL_COUNTS) {
      for (const { node, property } of usesOf(tree, name)) {
        if (property.value.length === 4 || reported(node, name)) continue;

        report({
          node,
          property: name,
          span: property.span,
          message: `\`${name}\` has ${sizeOf(property)}, but must be one cell`,
          help: `write one number between \`<\` and \`>\`, as in \`${name} = <1>;\``,
        });
      }
    }
  },
};
