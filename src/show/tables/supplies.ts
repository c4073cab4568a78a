import { MAX_MICROVOLT, MIN_MICROVOLT, type Regulator, regulatorsOf, volts } from '../../hardware/supplies.js';
import { addTo } from '../../source/collections.js';
import type { Node } from '../../tree/model.js';
import { readCell } from '../../tree/values.js';
import { markedRow } from '../conflicts.js';
import { type AskedBoard, isShown, statusCell } from '../question.js';
import { type Table, type TableRow, worded } from '../table.js';

/** Each regulator stands under the one that feeds it. One that is off is shown too if an enabled node needs it. */
export function supplyTables(asked: AskedBoard): Table[] {
  const all = [...regulatorsOf(asked.tree).values()];
  const regulators = all.filter((it) => isShown(asked, it.node) || starvedBy(it).length > 0);
  const nodes = new Set(regulators.map(({ node }) => node));
  const fedBy = new Map<Node | undefined, Regulator[]>();
  for (const regulator of regulators) {
    const input = regulator.input?.provider;
    addTo(fedBy, input && nodes.has(input) ? input : undefined, regulator);
  }

  const rows = new Map<Regulator, TableRow>();
  // What is left after the roots feeds itself, through others.
  const stack = [...(fedBy.get(undefined) ?? []), ...regulators]
    .reverse()
    .map((regulator) => ({ regulator, depth: 0 }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { regulator, depth } = next;
    if (rows.has(regulator)) continue;
    const outputs = fedBy.get(regulator.node) ?? [];
    rows.set(regulator, { ...regulatorRow(asked, regulator, outputs), depth });
    for (const output of outputs.toReversed()) stack.push({ regulator: output, depth: depth + 1 });
  }
  const titles = {
    name: 'Regulator',
    node: 'Node',
    minMicrovolt: 'Voltage',
    alwaysOn: 'On',
    consumers: 'Consumers',
    status: 'Status',
    conflicts: 'Conflict',
    place: 'Defined at',
  };
  return [{ key: 'supplies', titles, rows: [...rows.values()], whenEmpty: 'This tree has no enabled regulator.' }];
}

function starvedBy({ node, consumers }: Regulator): Node[] {
  return node.enabled ? [] : [...new Set(consumers.flatMap((supply) => (supply.node.enabled ? supply.node : [])))];
}

function regulatorRow(asked: AskedBoard, regulator: Regulator, outputs: readonly Regulator[]): TableRow {
  const { node, name, voltage, input } = regulator;
  const consumers = regulator.consumers.filter((supply) => isShown(asked, supply.node));
  // The tree shows the others.
  const inputs = new Set(outputs.map((output) => output.input));
  const named = new Map<Node, string[]>();
  for (const supply of consumers)
    if (!inputs.has(supply)) addTo(named, supply.node, supply.property.name.replace(/-supply$/, ''));
  const alwaysOn = node.properties.has('regulator-always-on');
  const cells = {
    name,
    node,
    input: input?.provider,
    minMicrovolt: worded(readCell(node, MIN_MICROVOLT), voltage && volts(voltage)),
    maxMicrovolt: readCell(node, MAX_MICROVOLT),
    alwaysOn: worded(alwaysOn, alwaysOn ? 'always' : ''),
    consumers: worded(
      consumers.map((supply) => ({ fields: { node: supply.node, property: supply.property.name } })),
      [...named].map(([consumer, names]) => worded(undefined, consumer, `(${names.join(', ')})`)),
    ),
    status: statusCell(node),
  };
  return markedRow(cells, node.span, starvedBy(regulator));
}
