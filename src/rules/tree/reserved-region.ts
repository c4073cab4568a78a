import type { Mapped } from '../../hardware/registers.js';
import { allowed, presentAndReadable } from '../../tree/facts.js';
import { childNamed } from '../../tree/lookup.js';
import type { Node } from '../../tree/model.js';
import { spanOfMissing } from '../../tree/places.js';
import type { Rule, RuleContext } from '../rule.js';
import { propertyNote } from '../utils/blame.js';
import { notMistyped } from '../utils/misspelt.js';
import { RESERVED_REGIONS } from './reserved-memory-overlap.js';
import { block, RESERVED_MEMORY } from './utils/examples.js';
import { lacks } from './utils/nodes.js';
import { atLast } from './utils/notes.js';
import { reportOverlaps } from './utils/overlaps.js';

const EXTENTS = ['reg', 'size', 'iommu-addresses'];

export const reservedRegion: Rule = {
  id: 'tree/reserved-region',
  severity: 'warning',
  summary: 'A region of `/reserved-memory` has no extent, overlaps another, or is both `no-map` and `reusable`',
  why:
    'Linux reserves nothing for a region without an extent. It cannot lend out memory that it may not map, so it ' +
    'refuses a pool that is both `no-map` and `reusable`. Either way the devices that use the region get no memory. ' +
    'Of two regions that overlap it logs "OVERLAP DETECTED!" and goes on, with two owners for the same memory.',
  except: [
    'A region with only `iommu-addresses` reserves addresses of a device, and needs no memory.',
    'A region that lies over several others, or whose tail is another, may be so on purpose, as may two without `no-map` or a `compatible`. Those are left to `tree/reserved-memory-overlap`.',
    'Disabled nodes are not checked.',
  ],
  example: {
    common: RESERVED_MEMORY,
    wrong: block('&reserved', block('pool', 'no-map;')),
    right: block('&reserved', block('pool', 'size = <0x100000>;', 'no-map;')),
  },
  check(context) {
    for (const region of childNamed(context.tree.root, 'reserved-memory')?.children ?? []) {
      if (!region.enabled) continue;
      checkExtent(context, region);
      checkFlags(context, region);
    }
    reportOverlaps(context, { ...RESERVED_REGIONS, conflict: haveOwners, sparesFences: true });
  },
};

/** Regions that are merely kept from the allocator may be two names for one buffer. */
function haveOwners(...regions: Mapped[]): boolean {
  return regions.some(({ node: { properties } }) => properties.has('no-map') || properties.has('compatible'));
}

function checkExtent({ report }: RuleContext, node: Node): void {
  if (!EXTENTS.every((name) => lacks(node, name))) return;
  report({
    node,
    property: 'reg',
    span: node.deletions?.get('size') ?? spanOfMissing(node, 'reg'),
    message: `${node.name} has neither \`reg\` nor \`size\`, so no memory is reserved for it`,
    help: 'add `reg` for a fixed region, or `size` for one that Linux places; if a boot loader fills it in, disable it',
    breaks: presentAndReadable(node, 'reg', 'size'),
    dependsOn: [...notMistyped(node, 'reg'), ...notMistyped(node, 'size')],
  });
}

function checkFlags({ report }: RuleContext, node: Node): void {
  if (!node.properties.has('no-map') || !node.properties.has('reusable')) return;
  report({
    node,
    property: 'reusable',
    message: `${node.name} is both \`no-map\` and \`reusable\`, which exclude one another`,
    help: 'keep `reusable` for a CMA pool, or `no-map` for memory that Linux must not touch',
    ...atLast(propertyNote(node, 'no-map'), propertyNote(node, 'reusable')),
    breaks: allowed(node, 'no-map', 'reusable'),
  });
}
