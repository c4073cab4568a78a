import { count } from '../../source/words.js';
import { rightValue, sound } from '../../tree/facts.js';
import type { Use } from '../../tree/lookup.js';
import type { Node, Tree } from '../../tree/model.js';
import { readPhandle, readPhandleList } from '../../tree/phandles.js';
import { spanOfCells } from '../../tree/places.js';
import { readableWithCounts } from '../../tree/read-by.js';
import { baseName, cellsOf, isCompatible, readCell } from '../../tree/values.js';
import type { Rule, RuleContext } from '../rule.js';
import { blame, propertyNote } from '../utils/blame.js';
import { block, board } from './utils/examples.js';
import { usesOf } from './utils/nodes.js';
import { noteOn } from './utils/notes.js';
import { nameOf } from './utils/parties.js';

/** A property that gives a node so many levels or states. */
interface Table {
  node: Node;
  name: string;
  length: number;
}

/** Other drivers may take the default as a level. */
const BACKLIGHTS = ['pwm-backlight', 'led-backlight'];
const LEVELS = 'brightness-levels';
/** `THERMAL_NO_LIMIT` is -1, and vendors' kernels give other negative states a meaning. */
const NEGATIVE = 2 ** 31;

export const tableIndex: Rule = {
  id: 'tree/table-index',
  severity: 'warning',
  summary: 'A default brightness or a cooling state is past the end of its table',
  why:
    'Both are indexes that count from 0, and not values of the table. Linux starts such a backlight at full ' +
    'brightness, with "invalid default brightness level". It does not bind such a cooling map, so the fan or the CPU ' +
    'never reacts to the trip.',
  except: [
    'Disabled nodes are not checked, nor is a node that another source may add to.',
    'Only PWM and LED backlights are checked, and only the OPP tables of CPUs.',
  ],
  example: {
    common: board(block('backlight: backlight', 'compatible = "led-backlight";', `${LEVELS} = <0 16 64 128 255>;`)),
    wrong: block('&backlight', 'default-brightness-level = <128>;'),
    right: block('&backlight', 'default-brightness-level = <3>;'),
  },
  check(context) {
    for (const use of usesOf(context.tree, 'default-brightness-level'))
      if (use.node.enabled && BACKLIGHTS.some((it) => isCompatible(use.node, it))) checkBrightness(context, use);
    for (const use of usesOf(context.tree, 'cooling-device')) if (use.node.enabled) checkCooling(context, use);
  },
};

function checkBrightness(context: RuleContext, use: Use): void {
  const { node, property } = use;
  const levels = cellsOf(node.properties.get(LEVELS));
  const index = readCell(node, property.name);
  // The driver of LED backlights ignores a table of one level.
  if (!levels || levels.length < 2 || index === undefined || node.open) return;
  const steps = readCell(node, 'num-interpolated-steps') || 1;
  const length = (levels.length - 1) * steps + 1;
  if (index < length) return;
  const help = levels.includes(index)
    ? `write ${levels.indexOf(index) * steps}, the index of the level ${index}`
    : undefined;
  reportIndex(context, use, 0, { node, name: LEVELS, length }, help);
}

function checkCooling(context: RuleContext, use: Use): void {
  for (const { provider, args, cell } of readPhandleList(context.tree, use.property).entries) {
    const highest = Math.max(...args.slice(0, 2).filter((state) => state < NEGATIVE));
    const table = provider && highest > 0 && !provider.open ? statesOf(context.tree, provider) : undefined;
    if (!table?.length || highest < table.length) continue;
    reportIndex(context, use, cell + 1 + args.indexOf(highest), table);
    // The entries for the other CPUs of a cluster repeat the first.
    return;
  }
}

function statesOf(tree: Tree, node: Node): Table | undefined {
  const inCells = (name: string, width: number): Table | undefined => {
    const cells = cellsOf(node.properties.get(name));
    return cells && { node, name, length: Math.floor(cells.length / width) };
  };
  // The driver of a GPU may have states of its own.
  const opps = baseName(node) === 'cpu' ? readPhandle(tree, node, 'operating-points-v2') : undefined;
  // A table of one is there for the driver to fill.
  if (opps && !opps.open && opps.children.length > 1)
    return { node, name: 'operating-points-v2', length: opps.children.filter((it) => it.enabled).length };
  return inCells('cooling-levels', 1) ?? inCells('gpio-fan,speed-map', 2) ?? inCells('operating-points', 2);
}

function reportIndex({ tree, report }: RuleContext, use: Use, cell: number, table: Table, help?: string): void {
  const { node, property } = use;
  const index = cellsOf(property)?.[cell];
  const owner = table.node === node ? '' : ` of ${nameOf(table.node)}`;
  report({
    node,
    property: property.name,
    message: `\`${property.name}\` has the index ${index}, but \`${table.name}\`${owner} gives only ${count(table.length, 'step')}`,
    help: help ?? `write an index from 0 to ${table.length - 1}`,
    ...blame({
      suspects: [noteOn(use, spanOfCells(property, cell))],
      witnesses: [propertyNote(table.node, table.name)],
    }),
    offenders: [[table.node, index, table.length]],
    breaks: rightValue(node, property.name),
    dependsOn: [...readableWithCounts(tree, node, property.name), ...sound(table.node, table.name)],
  });
}
