import type { Node } from '../../../tree/model.js';
import { readCell } from '../../../tree/values.js';
import { propertyNote } from '../../blame.js';
import type { Rule, RuleContext } from '../../rule.js';
import { isMisfit, RANGES } from './address-fit.js';
import { BUS_CELLS } from './bus-cells.js';
import { interruptRoutes } from './interrupt-routes.js';
import { gpioLists, isFaulty, providerLists } from './lists.js';
import { lacks, nameOf, type Use, usesOf } from './nodes.js';
import { fitsEntries } from './sizes.js';

function timersWith(cells: number): string {
  const timers = [1, 2, 3].map((number) => `\n\n\ttimer-${number} {\n\t\tclocks = <&cru ${number}0>;\n\t};`);
  return `/ {\n\tcru: clock-controller {\n\t\t#clock-cells = <${cells}>;\n\t};${timers.join('')}\n};`;
}

export const affectedNode: Rule = {
  id: 'tree/affected-node',
  severity: 'off',
  summary: 'Each value that cannot be read because of a cell count or `interrupt-parent` that has a finding',
  why: 'A wrong or missing count is reported once, with notes on at most three of the values that depend on it. This rule adds a finding for each of them, as dtc does. Turn it on to see how far a fault reaches, or to hold a report against a log of dtc.',
  example: { wrong: timersWith(2), right: timersWith(1) },
  check(context) {
    checkAddresses(context);
    checkInterrupts(context);
    checkLists(context);
  },
};

function checkAddresses(context: RuleContext): void {
  for (const use of ['reg', ...RANGES].flatMap((name) => usesOf(context.tree, name))) {
    const bus = use.node.parent;
    const count = bus && BUS_CELLS.find((name) => context.reported(bus, name));
    if (count && (isMisfit(use) || BUS_CELLS.some((name) => lacks(bus, name)))) reportEffect(context, use, bus, count);
  }
}

function checkInterrupts(context: RuleContext): void {
  for (const route of interruptRoutes(context.tree)) {
    const { controller, link, property } = route;
    if (controller) {
      const cells = readCell(controller, '#interrupt-cells');
      if (cells === undefined || !fitsEntries(property, cells))
        reportEffect(context, route, controller, '#interrupt-cells');
    } else if (link?.node !== route.node)
      reportEffect(context, route, link?.node ?? context.tree.root, 'interrupt-parent');
  }
}

function checkLists(context: RuleContext): void {
  for (const { lists, cellsName } of [...providerLists(context.tree), gpioLists(context.tree)]) {
    for (const list of lists.filter(isFaulty)) {
      const last = list.fault && 'provider' in list.fault ? list.fault.provider : undefined;
      const providers = [last, ...list.entries.map(({ provider }) => provider)];
      const cause = providers.find((provider) => provider && context.reported(provider, cellsName));
      if (cause) reportEffect(context, list, cause, cellsName);
    }
  }
}

function reportEffect({ report, reported }: RuleContext, { node, property }: Use, cause: Node, name: string): void {
  if (!reported(cause, name) || reported(node, property.name)) return;
  report({
    node,
    property: property.name,
    span: property.span,
    notes: [propertyNote(cause, name)],
    message: `\`${property.name}\` of ${nameOf(node)} is read by the faulty \`${name}\` of ${nameOf(cause)}`,
    help: `mend the finding on that \`${name}\` first`,
  });
}
