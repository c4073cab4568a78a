import { allowed } from '../../tree/facts.js';
import type { Node } from '../../tree/model.js';
import { isGpioList } from '../../tree/standard-table.js';
import type { Rule } from '../rule.js';
import { propertyNote } from '../utils/blame.js';
import { block, board, device } from './utils/examples.js';
import { usesOf } from './utils/nodes.js';
import { atLast } from './utils/notes.js';

/** Two properties, and what Linux makes of both. */
const PAIRS: readonly (readonly [string, string, outcome: string])[] = [
  ['non-removable', 'cd-gpios', 'Linux never looks at the card-detect line'],
  ['non-removable', 'broken-cd', 'Linux never polls for the card'],
  ['regulator-on-in-suspend', 'regulator-off-in-suspend', 'the regulator stays on'],
  ['uart-has-rtscts', 'cts-gpios', 'the UART and a GPIO both stand for CTS'],
  ['rs485-rts-active-high', 'rs485-rts-active-low', 'RTS is active low'],
  ['over-current-active-high', 'over-current-active-low', 'the signal is taken as active high'],
  ['big-endian', 'little-endian', 'the driver uses only one of them'],
  ['dma-coherent', 'dma-noncoherent', 'the device is taken as coherent'],
];

export const exclusiveProperties: Rule = {
  id: 'tree/exclusive-properties',
  severity: 'warning',
  summary: 'A node has two properties that exclude each other',
  why:
    'Linux follows one and ignores the other without a word. Mostly a board adds one and leaves the one that it ' +
    'inherits, or a node was copied from an eMMC for an SD slot.',
  except: [
    'A flag that is there to switch off what the SoC declares, such as `no-1-8-v` or `disable-wp`, is not reported.',
    'An MMC host with the fast modes of both an eMMC and an SD card is left for the boot loader to make one of them.',
    'Disabled nodes are not checked.',
  ],
  example: {
    common: board(device('mmc0', 'mmc', 0x1000, 0x100, 'non-removable;')),
    wrong: block('&mmc0', 'broken-cd;'),
    right: block('&mmc0', '/delete-property/ non-removable;', 'broken-cd;'),
  },
  check({ tree, report }) {
    for (const [first, second, outcome] of PAIRS) {
      for (const { node } of usesOf(tree, first)) {
        const other = node.properties.get(second);
        // Some vendors' tools leave an empty list for a line that is not there.
        if (!node.enabled || !other || (isGpioList(second) && other.value === '') || isForEitherCard(node)) continue;
        report({
          node,
          property: first,
          message: `\`${first}\` and \`${second}\` exclude each other: ${outcome}`,
          help: 'remove the one that does not hold for the board, or delete it if it is inherited',
          ...atLast(propertyNote(node, first), propertyNote(node, second)),
          offenders: [[node, first, second]],
          breaks: allowed(node, first, second),
        });
      }
    }
  },
};

function isForEitherCard({ properties }: Node): boolean {
  return properties.has('mmc-hs200-1_8v') && properties.has('sd-uhs-sdr104');
}
