import { lineUses } from '../../../hardware/gpio-uses.js';
import type { Fact, Note } from '../../../source/finding.js';
import { sound } from '../../../tree/facts.js';
import { byProperty, type Use } from '../../../tree/lookup.js';
import type { Node, Property, Tree } from '../../../tree/model.js';
import { interruptRouteOf, readPhandleList } from '../../../tree/phandles.js';
import { spanOfCells } from '../../../tree/places.js';
import { readableEntry } from '../../../tree/read-by.js';
import { referencesOf, standardNames } from '../../../tree/standard-table.js';
import { cellsOf, isOkay, readString } from '../../../tree/values.js';
import type { Problem, RuleContext } from '../../rule.js';
import { blame, enablingNotes, statusNote } from '../../utils/blame.js';
import { notMisspelt } from '../../utils/misspelt.js';
import { nameOf, namesOf } from './parties.js';

/** An enabled node's reference to one that it depends on. */
export interface Need {
  node: Node;
  property: Property;
  cell: number;
  provider: Node;
}

const NEEDS = {
  probe: standardNames(({ need }) => need === 'probe'),
  optional: standardNames(({ need }) => need === 'optional'),
};

/** The references of enabled nodes to disabled providers. A partial tree leaves most nodes for the board to enable. */
export function unmetNeeds(tree: Tree, level: keyof typeof NEEDS): Need[] {
  if (tree.kind === 'partial') return [];
  const listed = NEEDS[level].flatMap((name) => needsIn(tree, name));
  if (level === 'optional') return listed;
  const supplies = [...byProperty(tree).keys()].filter((name) => name.endsWith('-supply'));
  const gpios = lineUses(tree)
    .filter(({ kind, line }) => kind !== 'interrupt' && !line.bank.node.enabled)
    .map(({ node, property, cell, line }) => ({ node, property, cell, provider: line.bank.node }));
  return [...supplies.flatMap((name) => needsIn(tree, name)), ...gpios, ...listed];
}

function needsIn(tree: Tree, name: string): Need[] {
  const needs: Need[] = [];
  for (const use of byProperty(tree).get(name) ?? []) {
    const { node } = use;
    const property = (name === 'interrupts' && node.properties.get('interrupt-parent')) || use.property;
    for (const { provider, cell } of node.enabled ? providersIn(tree, use) : [])
      if (provider && !provider.enabled) needs.push({ node, property, cell, provider });
  }
  return needs;
}

/** The nodes that a property leads to, each with its cell. */
export function providersIn(tree: Tree, { node, property }: Use): { provider: Node | undefined; cell: number }[] {
  if (property.name === 'interrupts')
    return node.properties.has('interrupts-extended')
      ? []
      : [{ provider: interruptRouteOf(tree, node).controller, cell: 0 }];
  const cellsName = referencesOf(property.name)?.cellsName;
  if (cellsName) return readPhandleList(tree, property, { cellsName, byDefault: 0 }).entries;
  return (cellsOf(property) ?? []).map((phandle, cell) => ({ provider: tree.byPhandle.get(phandle), cell }));
}

/** The outermost node whose own `status` keeps this one off. */
export function switchedOffBy(node: Node): Node {
  let off = node;
  for (let at = node.parent; at; at = at.parent) if (!isOkay(at)) off = at;
  return off;
}

/** What a finding on a disabled node depends on: no `status` that keeps it off is a mistake for "okay". */
export function offOnPurpose(node: Node | undefined): Fact[] {
  if (!node) return [];
  const own = isOkay(node) ? [] : [...sound(node, 'status'), ...notMisspelt(node, 'status')];
  return [...own, ...offOnPurpose(node.parent)];
}

/** "is disabled", or "is inside i2c@1000, which is reserved". */
export function whyOff(node: Node): string {
  const off = switchedOffBy(node);
  const status = readString(off, 'status');
  const state = status === 'reserved' ? 'is reserved' : status?.startsWith('fail') ? 'has failed' : 'is disabled';
  return off === node ? state : `is inside ${nameOf(off)}, which ${state}`;
}

/** Reports each disabled node once, with all that need it or something inside it. */
export function reportNeeds(context: RuleContext, needs: readonly Need[]): void {
  const byCause = new Map<Node, Map<Node, Need>>();
  for (const need of needs) {
    const off = switchedOffBy(need.provider);
    const consumers = byCause.get(off) ?? new Map<Node, Need>();
    if (!consumers.has(need.node)) byCause.set(off, consumers.set(need.node, need));
  }
  for (const [off, consumers] of byCause) {
    const [first, ...others] = consumers.values();
    if (first) context.report(describe(off, first, others));
  }
}

function describe(off: Node, first: Need, others: Need[]): Problem {
  const all = [first, ...others];
  const onlyProvider = others.every(({ provider }) => provider === first.provider);
  const provider = onlyProvider ? first.provider : off;
  const names = new Set(all.map(({ property }) => property.name));
  const property = `\`${first.property.name}\``;
  const need = `${others.length > 0 ? 'need' : 'needs'} ${nameOf(provider)}${names.size === 1 ? ` for ${property}` : ''}`;
  const consumers = others.length > 0 ? 'the nodes that need it' : nameOf(first.node);
  const references = names.size === 1 ? property : 'the references';
  return {
    node: first.node,
    property: first.property.name,
    message: `${namesOf(all)} ${need}, but it ${whyOff(provider)}`,
    help: `set \`status = "okay"\` on ${nameOf(off)}, or disable ${consumers}, or remove ${references}`,
    ...blame({
      suspects: [statusNote(off), ...all.map(referenceNote)],
      triggers: all.flatMap(({ node }) => enablingNotes(node)),
    }),
    offenders: all.map(({ node, property, provider }) => [node, property.name, provider.path]),
    cases: all.map((need) => [
      ...readableEntry(need.node, need.property.name, need.provider),
      ...offOnPurpose(need.provider),
    ]),
  };
}

function referenceNote({ node, property, cell }: Need): Note {
  return { message: `\`${property.name}\` of ${nameOf(node)} refers to it`, span: spanOfCells(property, cell) };
}
