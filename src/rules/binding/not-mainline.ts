import { nodesCompatibleWith } from '../../tree/lookup.js';
import type { Node } from '../../tree/model.js';
import { ASV_COMPATIBLE } from '../asv/utils/table.js';
import { flexcomsOf } from '../flexcom/utils/flexcom.js';
import type { Rule } from '../rule.js';
import { USI } from '../usi/utils/examples.js';
import { modeRegistersOf } from '../usi/utils/mode-register.js';
import { selfSelectingOf, USI_PHANDLE } from '../usi/utils/sw-conf.js';
import { usisOf } from '../usi/utils/usi.js';
import { propertyNote } from '../utils/blame.js';

const MAINLINE_USI = {
  1: 'use "samsung,exynos8895-usi", and its numbers for `samsung,mode`, USI_MODE_*',
  2: 'use "samsung,exynos850-usi", which has the same modes',
};

const AS_WRAPPER = 'make the controllers children of a "samsung,exynos850-usi" node, which has `samsung,mode`';

export const notMainline: Rule = {
  id: 'binding/not-mainline',
  severity: 'off',
  summary: 'A form of Flexcom, USI or ASV node that no mainline driver reads',
  why:
    "The Flexcom's opmode form, the compatibles `samsung,exynos-usi-v2` and `samsung,exynos-usi-v1`, and ASV tables come " +
    'from proposals on the mailing lists. They work only with a kernel that carries those patches, as the USI forms of Samsung and Google work only with theirs. Turn this rule on ' +
    'for a board that is meant for mainline Linux.',
  example: {
    common: USI,
    wrong: '&usi0 {\n\tcompatible = "samsung,exynos-usi-v2";\n};',
    right: '&usi0 {\n\tcompatible = "samsung,exynos850-usi";\n};',
  },
  check({ tree, report }) {
    const proposed = (node: Node, property: string, what: string, help: string): void => {
      const { span } = propertyNote(node, property);
      report({ node, property, message: `no mainline driver reads ${what}`, help, span });
    };
    for (const { node, variant } of flexcomsOf(tree)) {
      const help = 'use one address cell, one range of 0x800 bytes and `atmel,flexcom-mode`';
      if (variant.proposed) proposed(node, '#address-cells', 'the opmode form of a Flexcom', help);
    }
    for (const { node, variant } of usisOf(tree)) {
      const { version } = variant;
      if (variant.proposed) proposed(node, 'compatible', `"samsung,exynos-usi-v${version}"`, MAINLINE_USI[version]);
    }
    for (const { node } of modeRegistersOf(tree))
      proposed(node, 'compatible', "Samsung's node for a USI's mode", AS_WRAPPER);
    for (const node of selfSelectingOf(tree)) {
      if (node.properties.has(USI_PHANDLE)) proposed(node, USI_PHANDLE, `\`${USI_PHANDLE}\``, AS_WRAPPER);
    }
    for (const node of nodesCompatibleWith(tree, ASV_COMPATIBLE)) {
      proposed(node, 'compatible', 'ASV tables', 'remove the node; mainline keeps these tables in its driver');
    }
  },
};
