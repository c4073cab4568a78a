import { quotedValue } from '../../source/words.js';
import { rightValue } from '../../tree/facts.js';
import { spanOfString } from '../../tree/places.js';
import { compatiblesOf } from '../../tree/values.js';
import type { Rule } from '../rule.js';
import { block, board } from './utils/examples.js';
import { usesOf } from './utils/nodes.js';

/** With more, the spaces are the style of a vendor, whose drivers have them too. */
const MOST_SLIPS = 3;

function sensor(compatible: string): string {
  return board(block('sensor@1000', `compatible = "${compatible}";`, 'reg = <0x1000 0x100>;'));
}

export const compatibleSpace: Rule = {
  id: 'tree/compatible-space',
  severity: 'warning',
  summary: 'A `compatible` has a space after its comma or at an end',
  why:
    'Linux compares the whole string, so no driver matches it. Mostly a space has slipped in after the vendor, or two ' +
    "compatibles share one pair of quotes. A vendor's own driver may have the same space, and must then change too.",
  except: [
    'A space between two words is left to the bindings, as some old firmware has such names.',
    "So is a space after the vendor in a node without `reg`. That is mostly a vendor's pseudo-device, whose driver has the same string.",
    "A tree with more than three such nodes is taken to follow its vendor's style.",
  ],
  example: { wrong: sensor('acme, thermometer'), right: sensor('acme,thermometer') },
  check({ tree, report }) {
    const spaced = usesOf(tree, 'compatible').filter(({ property }) => property.value.includes(' '));
    if (spaced.length > MOST_SLIPS) return;
    for (const { node, property } of spaced) {
      const stray = node.properties.has('reg') ? /^ | $|, | ,/ : /^ | $|,.*, /;
      const index = compatiblesOf(node).findIndex((it) => stray.test(it));
      const written = compatiblesOf(node)[index];
      if (written === undefined) continue;
      const parts = written
        .trim()
        .split(', ')
        .map((it) => it.trim());
      const areSeveral = parts.length > 1 && parts[0]?.includes(',');
      report({
        node,
        property: 'compatible',
        span: spanOfString(property, index),
        message: `the compatible ${quotedValue(written)} has a space, so no mainline driver matches it`,
        help: areSeveral
          ? `give each string its own quotes: ${parts.map(quotedValue).join(', ')}`
          : `remove the space: ${quotedValue(written.replaceAll(' ', ''))}, also from a driver of your own that has it`,
        breaks: rightValue(node, 'compatible'),
      });
    }
  },
};
