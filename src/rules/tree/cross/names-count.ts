import { count } from '../../../source/words.js';
import { regionsOf } from '../../../tree/addresses.js';
import { nodesWith } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { interruptParentOf, readPhandleList } from '../../../tree/phandles.js';
import { compatiblesOf, readCell, stringsOf } from '../../../tree/values.js';
import { blame, propertyNote } from '../../blame.js';
import type { Problem, Rule } from '../../rule.js';
import { BUS_CELLS } from '../dtc/bus-cells.js';
import { CLOCK_USER } from './examples.js';
import { some } from './parties.js';

/** What a `*-names` property names. */
interface Named {
  /** For pin states, the last of them. */
  list: string;
  entries: number;
  /** How many of the entries are `<0>`. */
  empty?: number;
  /** The cell counts by which the list was split. */
  counts?: readonly (readonly [owner: Node | undefined, name: string])[];
}

type Counter = (tree: Tree, node: Node) => Named | undefined;

const COUNTERS: ReadonlyMap<string, Counter> = new Map([
  ['reg-names', countRegions],
  ['interrupt-names', countInterrupts],
  ['pinctrl-names', countPinStates],
  ['clock-names', phandles('clocks', '#clock-cells')],
  ['dma-names', phandles('dmas', '#dma-cells')],
  ['hwlock-names', phandles('hwlocks', '#hwlock-cells')],
  ['io-channel-names', phandles('io-channels', '#io-channel-cells')],
  ['mbox-names', phandles('mboxes', '#mbox-cells')],
  ['memory-region-names', phandles('memory-region', '#memory-region-cells', 0)],
  ['mux-control-names', phandles('mux-controls', '#mux-control-cells')],
  ['nvmem-cell-names', phandles('nvmem-cells', '#nvmem-cell-cells', 0)],
  ['phy-names', phandles('phys', '#phy-cells')],
  ['power-domain-names', phandles('power-domains', '#power-domain-cells')],
  ['pwm-names', phandles('pwms', '#pwm-cells')],
  ['reset-names', phandles('resets', '#reset-cells')],
  ['interconnect-names', phandles('interconnects', '#interconnect-cells')],
]);

export const namesCount: Rule = {
  id: 'tree/names-count',
  severity: 'warning',
  summary: 'A `*-names` list is longer or shorter than the list that it names',
  why:
    'A driver finds an entry by the position of its name. A name past the end of the list finds nothing, an entry ' +
    'without a name cannot be found, and after a gap in the middle each name finds its neighbour. It happens when a ' +
    'board overrides one of the two lists and inherits the other.',
  example: {
    common: CLOCK_USER,
    wrong: '&uart0 {\n\tclocks = <&osc>;\n};',
    right: '&uart0 {\n\tclocks = <&osc>;\n\tclock-names = "bus";\n};',
  },
  check({ tree, report, reported }) {
    for (const [property, counter] of COUNTERS) {
      for (const node of nodesWith(tree, property)) {
        const names = node.enabled ? stringsOf(node.properties.get(property)) : undefined;
        const named = names && counter(tree, node);
        if (!named || agree(node, property, names, named) || reported(node, property) || reported(node, named.list))
          continue;
        if (named.counts?.some(([owner, name]) => owner && reported(owner, name))) continue;
        report(describe(node, property, names, named));
      }
    }
  },
};

function agree(node: Node, property: string, names: readonly string[], { entries }: Named): boolean {
  // A path through an interconnect has two ends, but for the path to memory that has one.
  if (property === 'interconnect-names') return entries === 2 * names.length || entries === names.length;
  // The generic USB host drivers take all their PHYs by index.
  if (property === 'phy-names' && compatiblesOf(node).some((it) => /^generic-.hci$/.test(it)))
    return entries >= names.length;
  return entries === names.length;
}

function phandles(list: string, cellsName: string, byDefault?: number): Counter {
  return (tree, node) => {
    const property = node.properties.get(list);
    if (!property?.value) return undefined;
    const { entries, fault } = readPhandleList(tree, property, cellsName, byDefault);
    const empty = entries.filter(({ provider }) => !provider).length;
    const counts = entries.map(({ provider }) => [provider, cellsName] as const);
    return fault ? undefined : { list, entries: entries.length, empty, counts };
  };
}

function countRegions(_: Tree, node: Node): Named | undefined {
  const entries = regionsOf(node)?.length;
  return entries ? { list: 'reg', entries, counts: BUS_CELLS.map((name) => [node.parent, name]) } : undefined;
}

function countInterrupts(tree: Tree, node: Node): Named | undefined {
  if (node.properties.has('interrupts-extended'))
    return phandles('interrupts-extended', '#interrupt-cells')(tree, node);
  const parent = interruptParentOf(tree, node);
  const width = parent && readCell(parent, '#interrupt-cells');
  const entries = width ? (node.properties.get('interrupts')?.value.length ?? 0) / 4 / width : 0;
  return entries > 0 && Number.isInteger(entries)
    ? { list: 'interrupts', entries, counts: [[parent, '#interrupt-cells']] }
    : undefined;
}

/** A fragment may name states that it leaves to the board. */
function countPinStates(_: Tree, node: Node): Named | undefined {
  let entries = 0;
  while (node.properties.has(`pinctrl-${entries}`)) entries++;
  return entries > 0 && !node.open ? { list: `pinctrl-${entries - 1}`, entries } : undefined;
}

function describe(node: Node, property: string, names: readonly string[], named: Named): Problem {
  const { list, entries } = named;
  const other =
    property === 'pinctrl-names'
      ? `the node has ${count(entries, 'pin state')}`
      : `\`${list}\` has ${count(entries, 'entry', 'entries')}`;
  const deleted = property === 'pinctrl-names' && node.deletions?.has(`pinctrl-${entries}`);
  return {
    node,
    property,
    message: `\`${property}\` has ${count(names.length, 'name')}, but ${other}`,
    help: helpFor(property, names, named),
    ...blame({
      suspects: [propertyNote(node, property), propertyNote(node, list)],
      triggers: deleted ? [propertyNote(node, `pinctrl-${entries}`)] : [],
    }),
  };
}

function helpFor(property: string, names: readonly string[], { list, entries, empty }: Named): string {
  if (property === 'interconnect-names') return 'give each path one name, and two entries in `interconnects`';
  const spare = some(names.slice(entries).map((name) => `"${name}"`));
  if (property === 'pinctrl-names') {
    return spare ? `add \`pinctrl-${entries}\`, or remove ${spare}` : `name \`pinctrl-${names.length}\`, or delete it`;
  }
  if (spare) return `add the missing entries to \`${list}\`, or remove the names that have none: by position, ${spare}`;
  if (empty === entries - names.length)
    return `remove the stray 0 from \`${list}\`: a cell that its provider does not take counts as an entry`;
  return `give each entry of \`${list}\` a name, in order, or remove those that are not used`;
}
