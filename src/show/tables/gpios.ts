import { boardName, datasheetName } from '../../hardware/gpio-banks.js';
import { allLineUses, type LineUse } from '../../hardware/gpio-uses.js';
import { isReserved } from '../../hardware/pin-states.js';
import { gpioConflict } from '../../rules/tree/gpio-conflict.js';
import { gpioInterrupt } from '../../rules/tree/gpio-interrupt.js';
import { muxedGpio } from '../../rules/tree/muxed-gpio.js';
import { offenderOfUse } from '../../rules/tree/utils/lines.js';
import { spanOfCells } from '../../tree/places.js';
import { markedRow, type RivalsOf, rivalsBy } from '../conflicts.js';
import { type AskedBoard, isShown, statusCell } from '../question.js';
import { sortedBy } from '../sorting.js';
import { type Table, type TableRow, worded } from '../table.js';
import { referenceTo } from '../table-text.js';
import { freeLinesTable } from './free-lines.js';
import { polarityCell } from './polarity.js';

export function gpioTables(asked: AskedBoard): Table[] {
  const rivals = rivalsBy([gpioConflict, muxedGpio, gpioInterrupt], asked);
  const all = allLineUses(asked.tree);
  const shown = all.filter(({ node }) => isShown(asked, node) || isReserved(node));
  const taken = all.filter(({ node }) => node.enabled || isReserved(node)).map(({ line }) => line);
  return [
    {
      key: 'gpios',
      titles: {
        bank: 'Bank',
        cells: 'Line',
        pin: 'Pin',
        name: 'Name',
        consumer: 'Consumer',
        property: 'Property',
        polarity: 'Polarity',
        status: 'Status',
        conflicts: 'Conflict',
        place: 'Set at',
      },
      rows: sortedBy(shown, ({ line }) => [referenceTo(line.bank.node), ...line.cells]).map((use) =>
        useRow(asked, use, rivals),
      ),
      whenEmpty: 'No enabled node uses a GPIO line.',
    },
    freeLinesTable(asked, new Set(taken)),
  ];
}

function useRow({ tree }: AskedBoard, use: LineUse, rivals: RivalsOf): TableRow {
  const { kind, line, node, property, cell, cellCount } = use;
  const cells = {
    bank: line.bank.node,
    cells: worded(line.cells, ...line.cells),
    pin: datasheetName(line),
    name: boardName(line),
    consumer: node,
    property: worded(property.name, property.name, kind === 'hog' ? '(hog)' : ''),
    polarity: polarityCell(tree, use),
    status: statusCell(node),
  };
  return markedRow(cells, spanOfCells(property, cell, cellCount), rivals(offenderOfUse(use)));
}
