import { cellAtOffset } from '../../source/bytes.js';
import { addTo, memoize } from '../../source/collections.js';
import { macrosIn, type Span } from '../../source/span.js';
import { rightValue } from '../../tree/facts.js';
import type { Use } from '../../tree/lookup.js';
import type { Node, Tree } from '../../tree/model.js';
import type { Specifier } from '../../tree/phandles.js';
import { spanOfCells } from '../../tree/places.js';
import { readableWithCounts } from '../../tree/read-by.js';
import type { Problem, Rule, RuleContext } from '../rule.js';
import { block, board, device } from './utils/examples.js';
import { setsUpPinsOf } from './utils/instances.js';
import { type List, providerLists } from './utils/lists.js';
import { usesOf } from './utils/nodes.js';
import { noteOn } from './utils/notes.js';
import { LEAST_REGULAR, type Numbered, predict } from './utils/sibling-pattern.js';

const RESOURCES = new Map([
  ['#clock-cells', 'clock'],
  ['#reset-cells', 'reset'],
  ['#dma-cells', 'DMA request'],
  ['#power-domain-cells', 'power domain'],
]);

/** An instance of a block with one of its lists. */
interface Instance {
  list: List;
  label: string;
  /** From the label. */
  number: number;
}

/** One entry of such a list. */
interface Entry extends Instance {
  specifier: Specifier;
}

const EXAMPLE_CLOCKS = [0, 1, 2, 3].map((index) => `#define CLK_UART${index} ${10 + index}`).join('\n');

export const siblingResource: Rule = {
  id: 'tree/sibling-resource',
  severity: 'warning',
  summary:
    "An instance of a block has its sibling's clock, reset, DMA request or power domain, where the others follow a pattern",
  why:
    'The node was copied from its sibling and not fully adapted. It works only while the sibling is in use, or resets ' +
    'the sibling under its driver. Disabled nodes count too, since the mistake is mostly in the file of the SoC. The ' +
    'labels number the instances, so the rule is silent on a compiled tree.',
  except: [
    'Two instances may share a resource, unless three of their kind have numbers in step with their labels.',
    'Nothing is reported where the pattern would give a macro that does not exist, or a resource that another instance has.',
    'Clocks may share their parents.',
    "A node that selects its sibling's pins besides its own may set up its clock too.",
  ],
  example: {
    common: `${EXAMPLE_CLOCKS}\n\n${board(
      block('clk: clock', '#clock-cells = <1>;'),
      ...[0, 1, 2].map((index) =>
        device(`uart${index}`, 'serial', 0x1000 * (index + 1), 0x100, `clocks = <&clk CLK_UART${index}>;`),
      ),
      device('uart3', 'serial', 0x4000, 0x100),
    )}`,
    wrong: block('&uart3', 'clocks = <&clk CLK_UART2>;'),
    right: block('&uart3', 'clocks = <&clk CLK_UART3>;'),
  },
  check(context) {
    for (const { cellsName, lists } of providerLists(context.tree)) {
      const resource = RESOURCES.get(cellsName);
      if (resource) for (const instances of byBlock(lists)) checkBlock(context, resource, instances);
    }
    for (const use of usesOf(context.tree, 'assigned-clocks')) checkAssigned(context, use);
  },
};

const splitLabel = memoize((label) => {
  const [, before, digits, after] = /^(.*?)(\d{1,3})(\D*)$/.exec(label.slice(0, 64)) ?? [];
  return digits === undefined ? undefined : { stem: `${before}#${after}`, number: Number(digits) };
});

/** The instances that have one `compatible`, and labels that differ only in their number. */
function byBlock(lists: readonly List[]): Instance[][] {
  const byStem = new Map<string, Instance[]>();
  for (const list of lists) {
    const label = list.node.labels[0];
    const split = label !== undefined && !list.fault && splitLabel(label);
    if (split) addTo(byStem, split.stem, { list, label, number: split.number });
  }
  const blocks: Instance[][] = [];
  for (const namesakes of byStem.values()) {
    if (namesakes.length <= LEAST_REGULAR) continue;
    const byCompatible = new Map<string, Instance[]>();
    for (const instance of namesakes) {
      const { properties } = instance.list.node;
      const compatible = properties.get('compatible')?.value;
      // The parents of a clock follow the clock tree, and no pattern.
      if (compatible && !properties.has('#clock-cells')) addTo(byCompatible, compatible, instance);
    }
    for (const instances of byCompatible.values()) blocks.push(instances);
  }
  return blocks;
}

/** Compares the entries that the instances have at each place of their lists, and reports an instance once. */
function checkBlock(context: RuleContext, resource: string, instances: readonly Instance[]): void {
  const reported = new Set<List>();
  let remaining = instances;
  for (let index = 0; remaining.length > LEAST_REGULAR; index++) {
    const groups = hasOneRepeat(remaining, index) ? groupsAt(remaining, index) : [];
    remaining = remaining.filter(({ list }) => list.entries.length > index + 1);
    const [pair, another] = groups.filter(({ length }) => length > 1);
    const [a, b, third] = pair ?? [];
    if (!a || !b || third || another || groups.length < LEAST_REGULAR) continue;
    const others = groups
      .filter((group) => group !== pair)
      .flat()
      .map(numbered);
    const problem =
      describeCopy(context.tree, resource, b, a, others) ?? describeCopy(context.tree, resource, a, b, others);
    const copy = problem?.node === a.list.node ? a.list : b.list;
    if (problem && !reported.has(copy)) context.report(problem);
    if (problem) reported.add(copy);
  }
}

/** A quick test by hashes, which spares nearly all blocks the comparison. */
function hasOneRepeat(instances: readonly Instance[], index: number): boolean {
  const hashes = new Set<number>();
  let repeats = 0;
  for (const { list } of instances) {
    const specifier = list.entries[index];
    if (!specifier?.provider) continue;
    let hash = cellAtOffset(list.property.value, specifier.cell * 4);
    for (const cell of specifier.args) hash = (Math.imul(hash, 0x9e3779b1) + cell) & 0x3fffffff;
    if (hashes.has(hash) && ++repeats > 1) return false;
    hashes.add(hash);
  }
  return repeats === 1;
}

/** The entries at one place, with the equal ones together. */
function groupsAt(instances: readonly Instance[], index: number): Entry[][] {
  const byValue = new Map<string, Entry[]>();
  for (const { list, label, number } of instances) {
    const specifier = list.entries[index];
    if (!specifier?.provider) continue;
    const bytes = list.property.value.slice(specifier.cell * 4, (specifier.cell + 1 + specifier.args.length) * 4);
    addTo(byValue, bytes, { list, label, number, specifier });
  }
  return [...byValue.values()];
}

/** Undefined unless `owner` is in step with the others, so that `copy` is not. */
function describeCopy(
  tree: Tree,
  resource: string,
  copy: Entry,
  owner: Entry,
  others: Numbered[],
): Problem | undefined {
  const meant = predict(copy.number, numbered(owner), others);
  if (!meant?.text.split(' ').every((word) => exists(tree, word))) return undefined;
  const { node, property } = copy.list;
  return {
    node,
    property: property.name,
    span: spanOf(copy),
    message: `${copy.label} has the ${resource} of ${owner.label}, \`${numbered(copy).text}\`, while the others of their kind each have their own`,
    help: meant.isUnanimous
      ? `their pattern gives \`${meant.text}\`: check that against the data sheet`
      : `look up the ${resource} of ${copy.label} in the data sheet`,
    notes: [noteOn(owner.list, spanOf(owner))],
    offenders: [[node], [owner.list.node]],
    breaks: rightValue(node, property.name),
    dependsOn: readableWithCounts(tree, node, property.name),
  };
}

function exists({ byLabel, macros }: Tree, word: string): boolean {
  return word.startsWith('&') ? byLabel.has(word.slice(1)) : /^\d/.test(word) || macros.has(word);
}

function spanOf({ list, specifier }: Entry): Span {
  return spanOfCells(list.property, specifier.cell, specifier.args.length + 1);
}

/** With numbers for the cells that no macro gives. */
function numbered({ number, list: { property }, specifier: { provider, args, cell } }: Entry): Numbered {
  const words = args.map((value, at) => macrosIn(spanOfCells(property, cell + 1 + at))[0]?.macro ?? `${value}`);
  return { number, text: [`&${provider?.labels[0] ?? ''}`, ...words].join(' ') };
}

/** The words of a macro that name an instance, such as `UART3`. The first word is the SoC. */
const instanceWordsIn = memoize((macro) =>
  macro.split('_').filter((word, index) => index > 0 && /^[A-Z]\w*[A-Z]\d+$/.test(word)),
);

function instanceWords(node: Node, list: string): string[] {
  const property = node.properties.get(list);
  return property ? macrosIn(property.span).flatMap(({ macro }) => instanceWordsIn(macro)) : [];
}

/** A node sets the parent or the rate of the clock that a sibling runs on, and not of its own. */
function checkAssigned({ tree, report }: RuleContext, { node, property }: Use): void {
  const [label = ''] = node.labels;
  const instance = splitLabel(label);
  const assigned = instance ? instanceWords(node, property.name) : [];
  if (!instance || assigned.every((word) => splitLabel(word)?.number === instance.number)) return;
  const clocks = instanceWords(node, 'clocks');
  const own = clocks.find((word) => splitLabel(word)?.number === instance.number);
  if (!own || assigned.includes(own)) return;
  const foreign = assigned.find((word) => splitLabel(word)?.stem === splitLabel(own)?.stem && !clocks.includes(word));
  if (!foreign) return;
  const ownerLabel = instance.stem.replace('#', `${splitLabel(foreign)?.number}`);
  const owner = tree.byLabel.get(ownerLabel);
  const use = macrosIn(property.span).find(({ macro }) => instanceWordsIn(macro).includes(foreign));
  if (!owner || !use || !instanceWords(owner, 'clocks').includes(foreign) || setsUpPinsOf(tree, node, owner)) return;
  const meant = use.macro.replace(foreign, own);
  report({
    node,
    property: property.name,
    span: use,
    message: `\`assigned-clocks\` of ${label} sets up \`${use.macro}\`, the clock of ${ownerLabel}, and not its own`,
    help: tree.macros.has(meant) ? `write \`${meant}\`` : `name the clock that is in \`clocks\` of ${label}`,
    breaks: rightValue(node, property.name),
    dependsOn: readableWithCounts(tree, node, property.name),
  });
}
