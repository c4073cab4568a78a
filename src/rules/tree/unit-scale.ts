import { replaceNumber } from '../../fix/edits/edit-property.js';
import { cellAtOffset } from '../../source/bytes.js';
import { addTo } from '../../source/collections.js';
import { codeList } from '../../source/words.js';
import { readable, rightForm, rightValue } from '../../tree/facts.js';
import type { Use } from '../../tree/lookup.js';
import type { Node } from '../../tree/model.js';
import { spanOfCells } from '../../tree/places.js';
import type { Problem, Rule } from '../rule.js';
import { block, board, device, NUMBERED_CELLS } from './utils/examples.js';
import { usesOf } from './utils/nodes.js';
import { noteOn } from './utils/notes.js';
import { QUANTITIES, type Quantity } from './utils/quantities.js';

/** A number that is out of range as it is, and in range if it was meant in another unit. */
interface Slip extends Use {
  cell: number;
  value: number;
  unit: string;
  meant: number;
}

export const unitScale: Rule = {
  id: 'tree/unit-scale',
  severity: 'warning',
  summary: 'A frequency, voltage, current, delay, speed or temperature is a thousand or a million times off',
  why:
    'The value was written in the unit of the data sheet, such as kHz or mV, and not in that of the property. A bus ' +
    'then crawls or refuses its speed, a regulator finds no voltage to set, and a thermal trip fires at once.',
  except: [
    'Only standard properties are checked, against a range so wide that no hardware is outside it.',
    "A tree with more than three trips, all in whole degrees, is taken to be for a vendor's kernel that counts so.",
    "Vendors' kernels put other things in some properties. So a rail below 600, an OPP without a voltage, the voltage in a table without `opp-shared` and a thermal zone without a critical trip are not reported.",
    'The value 0, negative values and disabled nodes are not checked.',
  ],
  example: {
    common: board(device('i2c0', 'i2c', 0x1000, 0x100, NUMBERED_CELLS)),
    wrong: block('&i2c0', 'clock-frequency = <400>;'),
    right: block('&i2c0', 'clock-frequency = <400000>;'),
  },
  check({ tree, report }) {
    for (const quantity of QUANTITIES) {
      const byNode = new Map<Node, Slip[]>();
      for (const name of quantity.names) {
        for (const use of usesOf(tree, name)) {
          const slip = use.node.enabled && slipIn(use, quantity);
          if (slip) addTo(byNode, use.node, slip);
        }
      }
      for (const [first, ...others] of byNode.values()) if (first) report(describe(quantity, first, others));
    }
  },
};

function slipIn({ node, property }: Use, quantity: Quantity): Slip | undefined {
  const { least, most = Number.POSITIVE_INFINITY, levelsBelow = 1, on, isWide } = quantity;
  const bytes = property.value;
  // Later entries of a wide list are other clocks, of any rate.
  const entries = isWide ? Math.min(bytes.length >> 3, 1) : bytes.length >> 2;
  for (let cell = 0; cell < entries; cell++) {
    const first = cellAtOffset(bytes, cell * 4);
    const value = isWide ? first * 2 ** 32 + cellAtOffset(bytes, 4) : first;
    if ((value >= least && value <= most) || value < levelsBelow || first >= 2 ** 31 || bytes.length % 4 !== 0)
      continue;
    const reading = on?.(node) === false ? undefined : readingOf(value, quantity);
    if (reading) return { node, property, cell, value, ...reading };
  }
  return undefined;
}

/** The nearest unit in which the value makes sense. */
function readingOf(
  value: number,
  { units, own, least, most = Number.POSITIVE_INFINITY, likely = least }: Quantity,
): Pick<Slip, 'unit' | 'meant'> | undefined {
  for (const step of value < least ? [1, 2, 3] : [-1, -2]) {
    const unit = units[own + step];
    const meant = step > 0 ? value * 1000 ** step : value / 1000 ** -step;
    const isLikely = step < 0 ? meant >= least && Number.isInteger(meant) : meant >= likely;
    if (unit && isLikely && meant <= most) return { unit, meant };
  }
  return undefined;
}

function describe({ units, own, isWide }: Quantity, first: Slip, others: Slip[]): Problem {
  const { node, property, cell, value, unit, meant } = first;
  const all = [first, ...others];
  const names = all.map((slip) => slip.property.name);
  const span = spanOfCells(property, cell, isWide ? 2 : 1);
  const too = others.length > 0 ? `, and likewise in ${codeList(names.slice(1), 'and')}` : '';
  return {
    node,
    property: property.name,
    span,
    message: `\`${property.name}\` is in ${units[own]}, and ${value} ${units[own]} is far too ${value < meant ? 'low' : 'high'}`,
    help: `write ${meant} for ${value} ${unit}${too}`,
    notes: others.map((slip) => noteOn(slip)),
    fixes: others.length === 0 && property.value.length === (isWide ? 8 : 4) ? replaceNumber(span, `${meant}`) : [],
    offenders: all.map((slip) => [node, slip.property.name, slip.value]),
    breaks: rightValue(node, ...names),
    dependsOn: [...readable(node, ...names), ...rightForm(node, ...names)],
  };
}
