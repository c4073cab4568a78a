import { cellAtOffset } from '../../source/bytes.js';
import { once } from '../../source/collections.js';
import { hex } from '../../source/words.js';
import { sound } from '../../tree/facts.js';
import { perTree } from '../../tree/lookup.js';
import type { Node } from '../../tree/model.js';
import { spanOfCells } from '../../tree/places.js';
import { soundCounts } from '../../tree/read-by.js';
import { assuming, type Rule, type RuleContext } from '../rule.js';
import { explainMiscount } from './utils/list-faults.js';
import { countSoundLists } from './utils/list-suspects.js';
import {
  dtcListChecks,
  gpioLists,
  type List,
  type ListFamily,
  miscountAsWritten,
  providerLists,
  referenceCells,
} from './utils/lists.js';
import { quotedName } from './utils/nodes.js';
import { noteOnNode } from './utils/notes.js';

export const phandleReference: Rule = {
  id: 'tree/phandle-reference',
  severity: 'warning',
  summary: 'A list that can be read only by taking a number for a reference, or a reference for a number',
  why: 'dtc renumbers phandles on each build, so such a list parses only by chance and selects the wrong provider. Mostly an entry has a cell too many or too few. A compiled tree no longer shows this.',
  except: ['In decompiled source each node states its phandle, and lists rightly use those numbers.'],
  dtc: [...dtcListChecks('property'), 'gpios_property'],
  example: {
    common: '/ {\n\tcru: clock-controller {\n\t\t#clock-cells = <1>;\n\t};\n};',
    wrong: '/ {\n\ttimer {\n\t\tclocks = <&cru>, <&cru>;\n\t};\n};',
    right: '/ {\n\ttimer {\n\t\tclocks = <&cru 7>, <&cru 8>;\n\t};\n};',
  },
  breaks: sound,
  check(context) {
    const { tree } = context;
    for (const family of [...providerLists(tree), gpioLists(tree)]) {
      for (const list of family.lists) {
        if (!list.fault && !isInStep(list))
          checkList(assuming(context, soundCounts(tree, list.node, list.property.name)), family, list);
      }
    }
  },
};

const soundLists = perTree(() => once(countSoundLists));

/** Whether the references of the source are exactly the cells that are read as phandles. */
function isInStep({ property, entries }: List): boolean {
  if (property.pieces.length === 0) return true;
  const references = referenceCells(property);
  let next = 0;
  for (const { provider, cell } of entries) if (provider && cell !== references[next++]) return false;
  return next === references.length;
}

function checkList({ tree, report }: RuleContext, family: ListFamily, list: List): void {
  const { node, property, entries } = list;
  const { cellsName } = family;
  const references = new Set(referenceCells(property));
  const index = entries.findIndex(({ provider, cell }) => provider && !references.has(cell));
  const { provider, cell = 0 } = entries[index] ?? {};
  if (provider && hasFixedPhandle(provider)) return;

  const miscount = miscountAsWritten(tree, family, list);
  if (miscount) {
    report({ node, property: property.name, ...explainMiscount(list, miscount, cellsName, soundLists(tree)(family)) });
  } else if (provider) {
    const number = hex(cellAtOffset(property.value, cell * 4));
    report({
      node,
      property: property.name,
      span: spanOfCells(property, cell),
      notes: [noteOnNode(provider)],
      message: `entry ${index + 1} of \`${property.name}\` starts with the number ${number}, which happens to be the phandle of ${quotedName(provider)}`,
      help: 'start each entry with a reference, as in `<&label ...>`',
    });
  }
}

function hasFixedPhandle({ properties }: Node): boolean {
  return ['phandle', 'linux,phandle'].some((name) => properties.get(name)?.pieces[0]?.kind === 'number');
}
