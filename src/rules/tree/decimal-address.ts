import { replaceNumber } from '../../fix/edits/edit-property.js';
import { cellAtOffset } from '../../source/bytes.js';
import { hex } from '../../source/words.js';
import { writtenText } from '../../syntax/edits.js';
import { addressCells, sizeCells } from '../../tree/addresses.js';
import { readable, rightUnitAddress, rightValue } from '../../tree/facts.js';
import type { Use } from '../../tree/lookup.js';
import { spanOfCells } from '../../tree/places.js';
import { readableCounts } from '../../tree/read-by.js';
import { unitAddress } from '../../tree/values.js';
import type { Rule, RuleContext } from '../rule.js';
import { block, board } from './utils/examples.js';
import { usesOf } from './utils/nodes.js';

/** Below it, a decimal number is mostly an index or an offset that is meant so. */
const LEAST = 100;
/** A cell has eight hexadecimal digits. */
const MOST = 99_999_999;

/** 100, 2000, 40000 and so on, which are powers of two only with `0x`. */
const ROUND_SIZES = new Set([2, 3, 4, 5, 6, 7].flatMap((zeros) => [1, 2, 4, 8].map((digit) => digit * 10 ** zeros)));

function rtcAt(address: string): string {
  return board(block('rtc@40083000', `reg = <${address} 0x100>;`));
}

export const decimalAddress: Rule = {
  id: 'tree/decimal-address',
  severity: 'warning',
  summary: 'An address or a size in `reg` has lost its `0x`',
  why:
    'A unit address is hexadecimal without a prefix, but a cell without one is decimal. The driver then maps other ' +
    'registers, or too few. Only the source shows this, so the rule is silent on a compiled tree.',
  except: [
    'An address is reported only if it has the digits of the unit address, and a size only if it is 1, 2, 4 or 8 and two zeros or more, at a multiple of 0x100.',
    'I2C and SPI devices are left to `tree/i2c-device` and `tree/spi-device`.',
  ],
  example: { wrong: rtcAt('40083000'), right: rtcAt('0x40083000') },
  check(context) {
    for (const use of usesOf(context.tree, 'reg')) {
      const { value } = use.property;
      for (let at = 0; value.length >= 8 && at + 4 <= value.length; at += 4) {
        const number = cellAtOffset(value, at);
        if (isSuspect(number, use.node.name) && checkCell(context, use, at / 4, `${number}`)) break;
      }
    }
  },
};

/** The tests of the last digits spare nearly all cells the rest. */
function isSuspect(number: number, name: string): boolean {
  if (number < LEAST || number > MOST) return false;
  const last = number % 10;
  if (last === 0 && ROUND_SIZES.has(number)) return true;
  return last === digitAt(name, -1) && ((number / 10) | 0) % 10 === digitAt(name, -2) && name.endsWith(`@${number}`);
}

function digitAt(text: string, fromEnd: number): number {
  return text.charCodeAt(text.length + fromEnd) - 0x30;
}

/** Returns whether it reported the cell. */
function checkCell({ tree, report }: RuleContext, { node, property }: Use, cell: number, digits: string): boolean {
  const span = spanOfCells(property, cell);
  const [addresses, sizes] = [addressCells(node.parent), sizeCells(node.parent)];
  if (!addresses || !sizes || writtenText(span) !== digits) return false;
  const number = Number(digits);
  const isAddress = cell === addresses - 1 && unitAddress(node) === digits;
  // A block of registers starts at a round address, whereas a field of 200 bytes in an SRAM starts anywhere.
  const isAligned = cellAtOffset(property.value, (cell - sizes) * 4) % 0x100 === 0;
  const isSize = (cell + 1) % (addresses + sizes) === 0 && ROUND_SIZES.has(number) && isAligned;
  if (!isAddress && !isSize) return false;
  report({
    node,
    property: 'reg',
    span,
    message: isAddress
      ? `the unit address is \`${digits}\`, but \`reg\` gives \`${number.toString(16)}\``
      : `the size ${digits} is decimal, and so is ${hex(number)}`,
    help: `write \`0x${digits}\` in \`reg\`: a cell without \`0x\` is decimal`,
    fixes: replaceNumber(span, `0x${digits}`),
    breaks: [...rightValue(node, 'reg'), ...(isAddress ? [...rightUnitAddress(node), ...readable(node, 'reg')] : [])],
    dependsOn: readableCounts(tree, node, 'reg'),
  });
  return true;
}
