import { quotedValue } from '../../source/words.js';
import { spanOfString } from '../../tree/places.js';
import { compatiblesOf } from '../../tree/values.js';
import type { Rule } from '../rule.js';
import { FLEXCOM } from './utils/examples.js';
import { flexcomsOf } from './utils/flexcom.js';

export const flexcomDebugUnit: Rule = {
  id: 'flexcom/debug-unit',
  severity: 'warning',
  summary: 'A child with a `-dbgu` compatible',
  why:
    "The debug unit is a serial port of its own, outside any Flexcom, and holds the chip's id. Linux reads the id from the " +
    'first node with such a `compatible`, enabled or not, so a USART that claims to be one breaks the detection of the ' +
    'SoC, as it did on the SAM9X60 until July 2023.',
  example: {
    common: FLEXCOM,
    wrong: '&uart0 {\n\tcompatible = "atmel,at91sam9260-dbgu", "atmel,at91sam9260-usart";\n};',
    right: '&uart0 {\n\tcompatible = "atmel,at91sam9260-usart";\n};',
  },
  check({ tree, report }) {
    for (const { node } of flexcomsOf(tree).flatMap(({ children }) => children)) {
      const property = node.properties.get('compatible');
      if (!property?.value.includes('-dbgu\0')) continue;
      const compatibles = compatiblesOf(node);
      const index = compatibles.findIndex((compatible) => compatible.endsWith('-dbgu'));
      if (index < 0) continue;
      const usarts = new Set(compatibles.map((compatible) => quotedValue(compatible.replace(/-dbgu$/, '-usart'))));
      report({
        node,
        property: 'compatible',
        message: `${quotedValue(compatibles[index] ?? '')} is the debug unit, but ${node.name} is inside a Flexcom`,
        help: `use \`compatible = ${[...usarts].join(', ')};\``,
        span: spanOfString(property, index),
      });
    }
  },
};
