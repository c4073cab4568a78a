import { addressCells } from '../../tree/addresses.js';
import { blame, propertyNote } from '../blame.js';
import type { Rule, RuleContext } from '../rule.js';
import { checkChildAddresses } from './child-address.js';
import { FLEXCOM } from './examples.js';
import { type Flexcom, flexcomsOf } from './flexcom.js';
import { differentBases, rangesHelp, strayWindow } from './ranges.js';

export const flexcomWindow: Rule = {
  id: 'flexcom/window',
  severity: 'error',
  summary: "`ranges` and `reg` name different bases, or a child is off its protocol's offset or outside the window",
  why:
    'The USART, SPI and I2C registers lie at 0x200, 0x400 and 0x600 from the base, and `ranges` is the window through ' +
    'which the children reach them. With a `ranges` copied from a neighbour, the mode is written to one Flexcom and the ' +
    "child's driver talks to another; Linux shipped that for the SAMA7D65 until January 2026. Disabled nodes are " +
    'checked too, as the next board will enable them.',
  example: {
    common: FLEXCOM,
    wrong: '&flx0 {\n\tranges = <0x0 0xf8038000 0x800>;\n};',
    right: '&flx0 {\n\tranges = <0x0 0xf8034000 0x800>;\n};',
  },
  check(context) {
    for (const flexcom of flexcomsOf(context.tree)) {
      if (flexcom.hasForm && checkRanges(flexcom, context)) checkChildAddresses(flexcom, context);
    }
  },
};

/** Returns whether the addresses of the children mean anything. */
function checkRanges(flexcom: Flexcom, { report, reported }: RuleContext): boolean {
  const { node, base } = flexcom;
  const fault = shapeFault(flexcom);
  if (fault) {
    if (reported(node, 'ranges')) return false;
    const triggers = [propertyNote(node, '#address-cells')];
    const place = blame({ suspects: [propertyNote(node, 'ranges')], triggers });
    report({ node, property: 'ranges', message: fault, help: rangesHelp(flexcom), ...place });
    return false;
  }
  const stray = strayWindow(flexcom);
  if (base !== undefined && stray && !reported(node, 'reg')) report(differentBases(flexcom, base, stray));
  return true;
}

function shapeFault({ node, base, origin, variant, windows }: Flexcom): string | undefined {
  if (!node.properties.has('ranges') || addressCells(node.parent) === undefined) return undefined;
  if (!windows) {
    const form = variant.modeInChild ? 'an opmode, an offset' : 'an offset';
    return `\`ranges\` does not divide into entries of ${form}, an address and a size`;
  }
  if (windows.length > 0 || base === origin) return undefined;
  return '`ranges` is empty, so it does not map the children to the Flexcom';
}
