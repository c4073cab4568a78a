import type { Finding } from '../../source/finding.js';
import { count } from '../../source/words.js';
import { addTo, nodeAt } from '../../tree/lookup.js';
import type { Node, Property, Tree } from '../../tree/model.js';
import { interruptParentOf, readPhandleList } from '../../tree/phandles.js';
import { cellsOf, readCell } from '../../tree/values.js';
import { cellCountOf } from '../decode/phandle-rows.js';
import { quoted } from './wording.js';

type Source = [node: Node | undefined, count: string];

/**
 * A wrong `#clock-cells` splits the `clocks` of all its users wrongly. They need no change, so their findings become
 * one note on that of the count.
 */
export function foldIntoWrongCounts(findings: Finding[], tree: Tree): Finding[] {
  const wrong = new Map(findings.filter(isOnCount).map((it) => [`${it.node}\0${it.property}`, it]));
  if (wrong.size === 0) return findings;

  const effects = new Map<Finding, Finding[]>();
  // Users that all follow the wrong count must change with it, and so keep their findings.
  const ignored = new Set<Finding>();
  for (const finding of findings) {
    const node = finding.rule === 'schema/length' ? nodeAt(tree, finding.node ?? '') : undefined;
    const property = node?.properties.get(finding.property ?? '');
    if (!node || !property) continue;
    const sources = countsThatSplit(tree, node, property);
    const cause = sources.map(([at, name]) => wrong.get(`${at?.path}\0${name}`)).find((it) => it);
    if (!cause) continue;
    addTo(effects, cause, finding);
    if (!followsCounts(tree, node, property)) ignored.add(cause);
  }
  const folded = new Set([...ignored].flatMap((cause) => effects.get(cause) ?? []));
  return findings
    .filter((finding) => !folded.has(finding))
    .map((finding) => (ignored.has(finding) ? withEffects(finding, effects.get(finding) ?? []) : finding));
}

function isOnCount({ rule, property = '' }: Finding): boolean {
  return rule === 'schema/value' && property.startsWith('#') && property.endsWith('-cells');
}

function countsThatSplit(tree: Tree, node: Node, property: Property): Source[] {
  const { name } = property;
  if (name === 'reg') return ['#address-cells', '#size-cells'].map((it) => [node.parent, it]);
  if (name === 'interrupts') return [[interruptParentOf(tree, node), '#interrupt-cells']];
  const counted = cellCountOf(name);
  if (typeof counted !== 'string') return [];
  // Where the entries start is just what is in doubt, so any cell may be a provider.
  return (cellsOf(property) ?? []).map((cell) => [tree.byPhandle.get(cell), counted]);
}

/** Whether the value is plainly written for the counts as they are. Of `interrupts`, the cells do not tell. */
function followsCounts(tree: Tree, { parent }: Node, property: Property): boolean {
  if (property.name === 'reg' && parent) {
    const width = (readCell(parent, '#address-cells') ?? 2) + (readCell(parent, '#size-cells') ?? 1);
    return property.value.length % (4 * width) === 0;
  }
  const counted = property.name === 'interrupts' ? undefined : cellCountOf(property.name);
  return typeof counted === 'string' && !readPhandleList(tree, property, counted).fault;
}

function withEffects(cause: Finding, effects: readonly Finding[]): Finding {
  const first = effects.at(-1);
  if (!first) return cause;
  const others = effects.length > 1 ? ` and ${count(effects.length - 1, 'more property', 'more properties')}` : '';
  const message = `until it is right, the length of ${quoted(first.property ?? '')}${others} cannot be checked`;
  return { ...cause, notes: [...(cause.notes ?? []), { message, span: first.span }] };
}
