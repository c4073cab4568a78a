import { ascending } from '../../source/collections.js';
import { hex } from '../../source/words.js';
import { type Region, regionsOf } from '../../tree/addresses.js';
import { withinOwnRegisters } from '../../tree/facts.js';
import { spanOfCells } from '../../tree/places.js';
import { readableWithCounts } from '../../tree/read-by.js';
import type { Rule } from '../rule.js';
import { block } from './utils/examples.js';
import { EXAMPLE_GIC, gicsOf } from './utils/gics.js';

function distributorOf(size: number): string {
  return block('&gic', `reg = <0x1800000 ${hex(size)}>, <0x1900000 0x100000>;`);
}

export const gicRegions: Rule = {
  id: 'tree/gic-regions',
  severity: 'warning',
  summary: 'Two regions in the `reg` of an Arm GIC overlap',
  why:
    'The distributor, the redistributors and the CPU interfaces are separate blocks, so a size or an address is ' +
    'wrong. Linux may fail to reserve the second region, and a hypervisor maps the wrong registers into its guests.',
  example: { common: EXAMPLE_GIC, wrong: distributorOf(0x200000), right: distributorOf(0x10000) },
  check({ tree, report }) {
    for (const node of gicsOf(tree)) {
      const reg = node.properties.get('reg');
      const [region, next] = firstOverlap(regionsOf(node) ?? []);
      // The board of a partial tree may set other cell counts.
      if (!reg || !region || !next || node.parent?.open) continue;
      const room = next.address - region.address;
      report({
        node,
        property: 'reg',
        span: spanOfCells(reg, region.cell, region.cellCount),
        message: `${describe(region)} of the GIC overlaps its ${describe(next)}`,
        help:
          room > 0n
            ? `correct the address, or the size, which has room for at most ${hex(room)}`
            : 'correct the address of one of them',
        notes: [{ message: 'the other region is', span: spanOfCells(reg, next.cell, next.cellCount) }],
        dependsOn: [...readableWithCounts(tree, node, 'reg'), ...withinOwnRegisters(node)],
      });
    }
  },
};

function firstOverlap(regions: readonly Region[]): Region[] {
  const sorted = regions.filter(({ size }) => size > 0n).sort((a, b) => ascending(a.address, b.address));
  const index = sorted.findIndex(
    ({ address, size }, at) => address + size > (sorted[at + 1]?.address ?? address + size),
  );
  return index < 0 ? [] : sorted.slice(index, index + 2);
}

function describe({ address, size, cell, cellCount }: Region): string {
  return `region ${cell / cellCount + 1} (${hex(address)}-${hex(address + size - 1n)})`;
}
