import { type MemoryRegion, memoryRegions, unplacedRegions } from '../../hardware/memory.js';
import { flashOf, partitionTables } from '../../hardware/partitions.js';
import { partitionOverlap } from '../../rules/tree/partition-overlap.js';
import { devicesUnderRam } from '../../rules/tree/ram-range.js';
import { regOverlap } from '../../rules/tree/reg-overlap.js';
import { reservedMemoryOverlap } from '../../rules/tree/reserved-memory-overlap.js';
import { ascending } from '../../source/collections.js';
import type { Offender } from '../../source/finding.js';
import { hex } from '../../source/words.js';
import { markedRow, type RivalsOf, rivalsBy } from '../conflicts.js';
import { type AskedBoard, isShown, statusCell } from '../question.js';
import { type Table, type TableRow, worded } from '../table.js';

export const EXTENT_TITLES = { start: 'Start', end: 'End', size: 'Size' };
const LAST_TITLES = { status: 'Status', conflicts: 'Conflict', place: 'Set at' };
const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

export function memoryTables(asked: AskedBoard): Table[] {
  const underRam = devicesUnderRam(asked.tree).flatMap(([bank, covered]) =>
    covered.map((device) => [bank, device].map(({ node, start, end }): Offender => [node, start, end])),
  );
  const rivals = rivalsBy([regOverlap, reservedMemoryOverlap, partitionOverlap], asked, underRam);
  return [regionTable(asked, rivals), partitionTable(asked, rivals)];
}

function regionTable(asked: AskedBoard, rivals: RivalsOf): Table {
  const regions = memoryRegions(asked.tree).filter(({ node }) => !node || isShown(asked, node));
  const placed = regions.map(({ kind, node, name, start, end, span }) => {
    const cells = { ...extentCells(start, end - start), kind, ...ownerCells({ node, name }) };
    return markedRow(cells, span, node ? rivals([node, start, end]) : []);
  });
  const unplaced = unplacedRegions(asked.tree)
    .filter(({ node }) => isShown(asked, node))
    .map(({ node, size }) => {
      const cells = { ...extentCells(undefined, size), kind: 'reserved', ...ownerCells({ node, name: undefined }) };
      return markedRow(cells, node.properties.get('size')?.span, []);
    });
  const lacksRam = asked.tree.kind !== 'partial' && !regions.some(({ kind }) => kind === 'ram');
  return {
    key: 'memory',
    titles: { ...EXTENT_TITLES, kind: 'Kind', node: 'Node', name: 'Name', ...LAST_TITLES },
    rows: [...placed, ...unplaced],
    whenEmpty: 'No enabled node has a CPU address.',
    notes: lacksRam ? ['The tree gives no size of RAM, so the boot loader must.'] : [],
  };
}

function ownerCells({ node, name }: Pick<MemoryRegion, 'node' | 'name'>): TableRow['cells'] {
  return { node: worded(node, node ?? '/memreserve/'), name, status: statusCell(node) };
}

function partitionTable(asked: AskedBoard, rivals: RivalsOf): Table {
  const rows = [...partitionTables(asked.tree)].flatMap(([table, partitions]) =>
    partitions
      .filter(({ node }) => isShown(asked, node))
      .sort((a, b) => ascending(a.start, b.start))
      .map(({ node, label, start, end }) => {
        const extent = extentCells(start, end > start ? end - start : undefined);
        const cells = {
          flash: flashOf(table),
          ...extent,
          node: worded(node, node.name),
          label,
          status: statusCell(node),
        };
        return markedRow(cells, node.properties.get('reg')?.span, rivals([node, start, end]));
      }),
  );
  return {
    key: 'partitions',
    titles: { flash: 'Flash', ...EXTENT_TITLES, node: 'Partition', label: 'Label', ...LAST_TITLES },
    rows,
  };
}

/** `end` is the last byte. In JSON all three are strings, as a number there cannot hold 64 bits. */
export function extentCells(start: bigint | undefined, size: bigint | undefined): TableRow['cells'] {
  const end = start === undefined || size === undefined ? undefined : start + size - 1n;
  const address = (value: bigint): TableRow['cells'][string] =>
    worded(hex(value), `0x${value.toString(16).padStart(8, '0')}`);
  return {
    start: start === undefined ? worded(start, 'anywhere') : address(start),
    end: end === undefined ? end : address(end),
    size: size === undefined ? worded(size, 'the rest') : worded(hex(size), sizeInWords(size)),
  };
}

/** In the largest unit that divides it, so that nothing is rounded. */
function sizeInWords(size: bigint): string {
  const unit = (power: number): bigint => 1024n ** BigInt(power);
  const power = UNITS.findLastIndex((_, it) => it === 0 || (size >= unit(it) && size % unit(it) === 0n));
  return `${size / unit(power)} ${UNITS[power]}`;
}
