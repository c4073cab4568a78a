import type { Note } from '../../../source/finding.js';
import { hex } from '../../../source/words.js';
import { addressCells, type Window } from '../../../tree/addresses.js';
import { readable, sound } from '../../../tree/facts.js';
import { spanOfCells } from '../../../tree/places.js';
import type { Problem } from '../../rule.js';
import { blame, propertyNote } from '../../utils/blame.js';
import type { Mode } from '../../utils/wrapper/model.js';
import { modeNumbered } from '../../utils/wrapper/modes.js';
import { namedAddress } from '../../utils/wrapper/unit-address.js';
import { BLOCK_SIZE, type Flexcom, offsetOf, splitAddress, WINDOW_SIZE } from './flexcom.js';

/** The base that an entry of `ranges` takes the Flexcom to have; undefined for an unknown opmode. */
export function impliedBase({ variant, origin }: Flexcom, { address, parentAddress }: Window): bigint | undefined {
  if (!variant.modeInChild) return parentAddress - address + origin;
  const { opmode, offset } = splitAddress(address);
  const mode = modeNumbered(variant, opmode);
  return mode && parentAddress - offset - offsetOf(mode);
}

/**
 * The entry that puts the window at another base than `reg` does. In the opmode form all entries must agree on that
 * base; one that strays alone is a misplaced opmode.
 */
export function strayWindow(flexcom: Flexcom): Window | undefined {
  const { base, variant, windows = [] } = flexcom;
  if (base === undefined) return undefined;
  if (!variant.modeInChild) return windows.find((window) => impliedBase(flexcom, window) !== base);
  const [implied, ...others] = new Set(windows.map((window) => impliedBase(flexcom, window)));
  if (implied === undefined || implied < 0n || implied === base || others.length > 0) return undefined;
  const elsewhere = implied >= base + WINDOW_SIZE || implied <= base - WINDOW_SIZE;
  return windows.length > 1 || elsewhere ? windows[0] : undefined;
}

/** The unit address decides which of `reg` and `ranges` is the odd one out. */
export function differentBases(flexcom: Flexcom, base: bigint, window: Window): Problem {
  const { node, variant } = flexcom;
  const implied = impliedBase(flexcom, window) ?? window.parentAddress;
  const [reg, ranges] = [propertyNote(node, 'reg'), entryNote(flexcom, window)];
  const mapped = variant.modeInChild
    ? `is laid out for ${hex(implied)}`
    : `maps ${hex(window.address)} to ${hex(window.parentAddress)}`;
  const message = `\`reg\` puts the Flexcom at ${hex(base)}, but \`ranges\` ${mapped}`;
  // Whichever of the two is wrong, the addresses of the Flexcom and of its children are in doubt.
  const offenders = [[node, base, implied] as const];
  const causes = { breaks: readable(node, 'reg', 'ranges'), dependsOn: sound(node, 'reg'), offenders };
  if (namedAddress(node) === implied) {
    const help = `start \`reg\` at ${hex(implied)}, as the unit address says too`;
    return { node, property: 'reg', message, help, ...blame({ suspects: [reg], witnesses: [ranges] }), ...causes };
  }
  return {
    node,
    property: 'ranges',
    message,
    help: rangesHelp(flexcom),
    ...blame({ suspects: [ranges], witnesses: [reg] }),
    ...causes,
  };
}

export function entryNote({ node }: Flexcom, { cell, cellCount }: Window): Note {
  const note = propertyNote(node, 'ranges');
  const ranges = node.properties.get('ranges');
  return ranges ? { ...note, span: spanOfCells(ranges, cell, cellCount) } : note;
}

/** A number as the cells that the Flexcom's parent takes for an address. */
function parentCells({ node }: Flexcom, address: bigint): string {
  return addressCells(node.parent) === 2 ? `${hex(address >> 32n)} ${hex(BigInt.asUintN(32, address))}` : hex(address);
}

/** The entry of `ranges` for one mode of the opmode form. */
export function opmodeEntry(flexcom: Flexcom, mode: Mode): string {
  const address = flexcom.base === undefined ? 'address' : parentCells(flexcom, flexcom.base + offsetOf(mode));
  return `<${mode.value} 0 ${address} ${hex(BLOCK_SIZE)}>`;
}

export function rangesHelp(flexcom: Flexcom): string {
  const { base, variant } = flexcom;
  const value = variant.modeInChild
    ? variant.modes.map((mode) => opmodeEntry(flexcom, mode)).join(', ')
    : `<0x0 ${base === undefined ? 'base' : parentCells(flexcom, base)} ${hex(WINDOW_SIZE)}>`;
  return `use \`ranges = ${value};\``;
}
