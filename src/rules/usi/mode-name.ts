import { list, nearest, quotedValue } from '../../source/words.js';
import { sound } from '../../tree/facts.js';
import { readString } from '../../tree/values.js';
import type { Rule } from '../rule.js';
import { propertyNote } from '../utils/blame.js';
import { protocolIn } from '../utils/wrapper/children.js';
import { MODE_REGISTER, withModeName } from './utils/examples.js';
import { MODE_NAME, MODE_NAMES, type ModeRegister, modeRegistersOf } from './utils/mode-register.js';

const CHOICES = list([...MODE_NAMES.keys()].map(quotedValue), 'or');

export const usiModeName: Rule = {
  id: 'usi/mode-name',
  severity: 'error',
  summary: '`usi_v2_mode` is not "i2c", "spi" or "uart"',
  why:
    "In Samsung's own kernels a USI is a node for the mode register alone, and `usi_v2_mode` names the mode. The " +
    'driver compares the name letter for letter. With any other name it fails to probe, and the controller stays dead.',
  example: { common: MODE_REGISTER, wrong: withModeName('I2C'), right: withModeName('i2c') },
  breaks: sound,
  check({ tree, report }) {
    for (const usi of modeRegistersOf(tree)) {
      const { node, mode } = usi;
      if (mode || !node.enabled || !node.properties.has(MODE_NAME)) continue;
      const written = readString(node, MODE_NAME);
      const meant = meantBy(written ?? '', usi);
      report({
        node,
        property: MODE_NAME,
        message: `\`${MODE_NAME}\` is ${written === undefined ? 'not one string' : quotedValue(written)}, but the driver knows only ${CHOICES}`,
        help: meant ? `write \`${MODE_NAME} = "${meant}";\`` : 'name the protocol of the controller that is to run',
        span: propertyNote(node, MODE_NAME).span,
      });
    }
  },
};

/** The one enabled controller tells best, and else what was written. */
function meantBy(written: string, { controllers }: ModeRegister): string | undefined {
  const enabled = controllers.filter(({ node }) => node.enabled);
  const protocol = enabled.length === 1 ? enabled[0]?.protocol : protocolIn(written.toLowerCase());
  return protocol?.toLowerCase() ?? nearest(written, MODE_NAMES.keys());
}
