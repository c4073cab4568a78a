import type { Fact, Finding } from '../../source/finding.js';
import { regionsOf, windowsOf } from '../../tree/addresses.js';
import { allowed, factKey, presentAndReadable, rightForm, rightName, rightValue } from '../../tree/facts.js';
import { nodeAt } from '../../tree/lookup.js';
import type { Node, Property, Tree } from '../../tree/model.js';
import { readPhandleList } from '../../tree/phandles.js';
import { BUS_CELLS, soundCounts } from '../../tree/read-by.js';

/** Gives the findings of bindings the facts that they break and depend on. */
export function declareCauses(findings: readonly Finding[], tree: Tree): void {
  const lengths: { finding: Finding; counts: Fact[] }[] = [];
  const defied = new Set<string>();
  for (const finding of findings) {
    finding.breaks = brokenBy(finding);
    const node = finding.rule === 'schema/length' ? nodeAt(tree, finding.node ?? '') : undefined;
    const property = node?.properties.get(finding.property ?? '');
    if (!node || !property) continue;
    const counts = soundCounts(tree, node, property.name);
    lengths.push({ finding, counts });
    if (!followsCounts(tree, node, property)) for (const count of counts) defied.add(factKey(count));
  }
  // Users that all follow a wrong count must change with it, so their findings are no mere effects.
  for (const { finding, counts } of lengths) finding.dependsOn = counts.filter((count) => defied.has(factKey(count)));
}

/** A value that a binding refuses may still be readable. Where it is not, a `tree/` rule says so. */
function brokenBy({ rule, node: path = '', property }: Finding): Fact[] {
  const node = { path };
  if (property === undefined) return rule === 'schema/node-name' || rule === 'schema/unexpected' ? rightName(node) : [];
  if (rule === 'schema/required') return presentAndReadable(node, property);
  if (rule === 'schema/type' || rule === 'schema/length') return rightForm(node, property);
  if (rule === 'schema/value' || rule === 'schema/undocumented') return rightValue(node, property);
  return allowed(node, property);
}

/** Whether the value is plainly written for the counts as they are. Of `interrupts`, the cells do not tell. */
function followsCounts(tree: Tree, node: Node, property: Property): boolean {
  if (property.name === 'reg') return regionsOf(node) !== undefined;
  if (property.name === 'ranges')
    return BUS_CELLS.every((name) => node.properties.has(name)) && windowsOf(node) !== undefined;
  return !/^interrupts$|^interrupt-map|^dma-ranges$/.test(property.name) && !readPhandleList(tree, property).fault;
}
