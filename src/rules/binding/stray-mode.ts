import { list, quotedValue } from '../../source/words.js';
import { allowed, present, sound } from '../../tree/facts.js';
import { nodesWith } from '../../tree/lookup.js';
import type { Node } from '../../tree/model.js';
import { baseName } from '../../tree/values.js';
import { ASV_COMPATIBLE, DATA as ASV_DATA, asvTablesOf } from '../asv/utils/table.js';
import { FLEXCOM, RUNNING_USART } from '../flexcom/utils/examples.js';
import { FLEXCOM_COMPATIBLE, FLEXCOM_MODE, flexcomsOf } from '../flexcom/utils/flexcom.js';
import type { Rule, RuleContext } from '../rule.js';
import { MAINLINE_USI_COMPATIBLES, USI_MODE, usisOf } from '../usi/utils/usi.js';
import { blame, propertyNote } from '../utils/blame.js';
import { isDefinedElsewhere } from '../utils/wrapper/children.js';
import type { Wrapper } from '../utils/wrapper/model.js';

interface Family {
  name: string;
  property: string;
  compatibles: readonly string[];
  wrappers: readonly Wrapper[];
}

function withCompatible(value: string): string {
  return `${RUNNING_USART}\n\n&flx0 {\n\tcompatible = ${value};\n};`;
}

export const strayMode: Rule = {
  id: 'binding/stray-mode',
  severity: 'warning',
  summary: 'The mode of a Flexcom or USI on a node that is not one, or an ASV table outside an ASV node',
  why:
    'A mode that is set on the child, or on a wrapper whose `compatible` is misspelt or has lost its fallback, is read by ' +
    'no driver. Nor is a table whose parent is no ASV node. Both would also escape all the other rules.',
  example: {
    common: FLEXCOM,
    wrong: withCompatible('"microchip,sama7g5-flexcom"'),
    right: withCompatible(`"microchip,sama7g5-flexcom", "${FLEXCOM_COMPATIBLE}"`),
  },
  check(context) {
    const [flexcoms, usis] = [flexcomsOf(context.tree), usisOf(context.tree)];
    checkFamily(
      { name: 'Flexcom', property: FLEXCOM_MODE, compatibles: [FLEXCOM_COMPATIBLE], wrappers: flexcoms },
      context,
    );
    checkFamily({ name: 'USI', property: USI_MODE, compatibles: MAINLINE_USI_COMPATIBLES, wrappers: usis }, context);
    checkTables(context);
  },
};

function checkFamily({ name, property, compatibles, wrappers }: Family, { tree, report }: RuleContext): void {
  const known = new Set<Node | undefined>(wrappers.map(({ node }) => node));
  for (const node of nodesWith(tree, property)) {
    if (known.has(node) || isDefinedElsewhere(node)) continue;
    const mode = propertyNote(node, property);
    if (node.parent && known.has(node.parent)) {
      const message = `\`${property}\` is set on a child, where the driver of the ${name} does not look`;
      report({
        node,
        property,
        message,
        help: `move it to ${node.parent.name}`,
        span: mode.span,
        breaks: allowed(node, property),
        dependsOn: present(node.parent, property),
      });
    } else if (baseName(node) === name.toLowerCase()) {
      // The name keeps out other devices that have a property of the same name.
      report({
        node,
        property: 'compatible',
        message: `${node.name} sets \`${property}\`, but its \`compatible\` is not that of a ${name}`,
        help: `end \`compatible\` in ${list(compatibles.map(quotedValue), 'or')}`,
        ...blame({ suspects: [propertyNote(node, 'compatible')], witnesses: [mode] }),
        breaks: [...sound(node, 'compatible'), ...allowed(node, property)],
      });
    }
  }
}

/** One finding for each node that holds tables. */
function checkTables({ tree, report }: RuleContext): void {
  const known = new Set(asvTablesOf(tree).map(({ node }) => node));
  const strays = nodesWith(tree, ASV_DATA).filter((node) => !known.has(node));
  for (const [holder, table] of new Map(strays.map((node) => [node.parent ?? node, node]))) {
    report({
      node: holder,
      property: 'compatible',
      message: `${table.name} is an ASV table, but its parent is no ASV node`,
      help: `make each table a child of a node with \`compatible = "${ASV_COMPATIBLE}";\``,
      ...blame({ suspects: [propertyNote(holder, 'compatible')], witnesses: [propertyNote(table, ASV_DATA)] }),
      breaks: [...sound(holder, 'compatible'), ...allowed(table, ASV_DATA)],
    });
  }
}
