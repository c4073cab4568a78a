import { hasCompatible } from '../../hardware/family.js';
import { isActiveLow, type LineUse } from '../../hardware/gpio-uses.js';
import type { Tree } from '../../tree/model.js';
import { readPhandleList } from '../../tree/phandles.js';
import { cellsOf } from '../../tree/values.js';
import { type TableCell, worded } from '../table.js';

/** The lines for which Linux's gpiolib-of.c ignores the flags. They are active low unless the node has the last name. */
const BY_PROPERTY: readonly (readonly [compatible: RegExp, list: RegExp, activeHigh: string])[] = [
  [/regulator-fixed|reg-fixed-voltage/, /^gpios?$/, 'enable-active-high'],
  [/regulator-gpio/, /^enable-gpios?$/, 'enable-active-high'],
  [/fsl,\w+-fec/, /^phy-reset-gpios$/, 'phy-reset-active-high'],
  [/fsl,imx(6|7d|8m)\w*-pcie/, /^reset-gpio$/, 'reset-gpio-active-high'],
];

export function polarityCell(tree: Tree, use: LineUse): TableCell {
  if (use.kind === 'interrupt') return undefined;
  const byFlags = !isActiveLow(use);
  const isHigh = isHighWhateverFlags(tree, use) ?? byFlags;
  const polarity = isHigh ? 'active high' : 'active low';
  return worded(polarity, polarity, isHigh === byFlags ? '' : '(flags ignored)');
}

/** Undefined where the flags decide. */
function isHighWhateverFlags(tree: Tree, { node, property, cell }: LineUse): boolean | undefined {
  if (property.name === 'cs-gpios') {
    const chipSelect = readPhandleList(tree, property).entries.findIndex((it) => it.cell === cell);
    const device = node.children.find(({ properties }) => cellsOf(properties.get('reg'))?.[0] === chipSelect);
    return device?.properties.has('spi-cs-high');
  }
  const found = BY_PROPERTY.find(([compatible, list]) => list.test(property.name) && hasCompatible(node, compatible));
  return found && node.properties.has(found[2]);
}
