import { type Region, regionsOf, type Window, windowsOf } from '../../../tree/addresses.js';
import { nodesWith, once, perTree } from '../../../tree/lookup.js';
import type { Node, Property, Tree } from '../../../tree/model.js';
import { readString } from '../../../tree/values.js';
import type { RuleContext } from '../../rule.js';
import { wrapperOf } from './devices.js';

/** An entry of an enabled node's `reg`. */
export interface Entry {
  node: Node;
  reg: Property;
  region: Region;
}

/** An entry in the address space of `top`: the root, or the first node above it whose children have a space of their own. */
export interface Mapped extends Entry {
  top: Node;
  start: bigint;
  end: bigint;
}

/** An entry that `bus` has no range for. */
export interface Unmapped extends Entry {
  bus: Node;
  /** As that bus sees it. */
  address: bigint;
}

/** Follows every entry up through the `ranges` of its buses. */
export const registersOf = perTree((tree: Tree): { mapped: Mapped[]; unmapped: Unmapped[] } => {
  const mapped: Mapped[] = [];
  const unmapped: Unmapped[] = [];
  const rangesOf = once(readRanges);
  for (const node of nodesWith(tree, 'reg')) {
    const reg = node.properties.get('reg');
    const { parent } = node;
    if (!node.enabled || !reg || !parent || (parent.parent && !rangesOf(parent))) continue;
    for (const region of regionsOf(node) ?? []) {
      if (region.size === 0n) continue;
      let bus = parent;
      let address = region.address;
      let lost = false;
      for (let ranges = rangesOf(bus); ranges && bus.parent; ranges = rangesOf(bus)) {
        const translated = translate(ranges, address);
        lost = translated === undefined;
        if (translated === undefined) break;
        address = translated;
        bus = bus.parent;
      }
      if (lost) unmapped.push({ node, reg, region, bus, address });
      else mapped.push({ node, reg, region, top: bus, start: address, end: address + region.size });
    }
  }
  return { mapped, unmapped };
});

/** Whether the address of an entry is in doubt: a fault is known in its `reg`, or in the `ranges` of a bus above it. */
export function isInDoubt({ tree, reported }: RuleContext, { node }: Entry): boolean {
  if (reported(node, 'reg')) return true;
  const wrapper = wrapperOf(tree, node);
  if (wrapper && reported(wrapper, 'reg')) return true;
  for (let bus = node.parent; bus; bus = bus.parent) if (reported(bus, 'ranges')) return true;
  return false;
}

export function compareAddresses(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/**
 * The ranges of a bus by rising address, without those that lie within another, so that their ends rise too.
 * Undefined if it maps nothing or cannot be read. The addresses of PCI and ISA hold flags, and are not plain numbers.
 */
function readRanges(bus: Node): Window[] | undefined {
  if (!bus.properties.has('ranges') || /^(pci|pciex|isa)$/.test(readString(bus, 'device_type') ?? '')) return undefined;
  const windows = windowsOf(bus)?.sort((a, b) => compareAddresses(a.address, b.address));
  let end = -1n;
  return windows?.filter(({ address, size }) => {
    if (address + size <= end) return false;
    end = address + size;
    return true;
  });
}

function translate(ranges: readonly Window[], address: bigint): bigint | undefined {
  if (ranges.length === 0) return address;
  let low = 0;
  let high = ranges.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((ranges[middle]?.address ?? 0n) <= address) low = middle;
    else high = middle - 1;
  }
  const window = ranges[low];
  if (!window || address < window.address || address >= window.address + window.size) return undefined;
  return window.parentAddress + (address - window.address);
}
