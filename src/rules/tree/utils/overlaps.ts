import { isReservedMemory, type Mapped, registersOf } from '../../../hardware/registers.js';
import { addTo, ascending } from '../../../source/collections.js';
import type { Fact } from '../../../source/finding.js';
import { hex } from '../../../source/words.js';
import { soleController, withinOwnRegisters } from '../../../tree/facts.js';
import type { Node, Tree } from '../../../tree/model.js';
import { spanOfCells } from '../../../tree/places.js';
import { addressFacts } from '../../../tree/read-by.js';
import { unitAddress } from '../../../tree/values.js';
import type { RuleContext } from '../../rule.js';
import { hasAncestorIn, isAncestor, notAlternatives } from './devices.js';
import { rangesBelow, withNotes } from './notes.js';
import { blameLast, nameOf, type Party, some } from './parties.js';

export interface OverlapKind {
  /** Which nodes take part. */
  includes(node: Node): boolean;
  /** `first` starts no later than `second` and, if both start together, ends no earlier. */
  conflict(first: Mapped, second: Mapped): boolean;
  help: string;
  /** It leaves alone a region that holds several others, as a fence around them, or whose tail has a name of its own. */
  sparesFences?: true;
}

/** A region is held against only so many that are still open, which keeps the sweep linear. */
const MOST_OPEN = 16;
const MOST_NOTED = 4;

/** Reports each region once, with all the regions that start inside it and conflict with it. */
export function reportOverlaps(context: RuleContext, kind: OverlapKind): void {
  const bySpace = new Map<Node, Mapped[]>();
  for (const entry of registersOf(context.tree).mapped) if (kind.includes(entry.node)) addTo(bySpace, entry.top, entry);

  const overlaps = [...bySpace.values()].flatMap((entries) => [...sweep(entries, kind).values()]);
  const involved = new Set(overlaps.flat().map(({ node }) => node));
  for (const [first, ...inside] of overlaps) {
    // Where a bus lands on another, so do its children.
    const others = inside.filter(({ node }) => !hasAncestorIn(involved, node));
    if (!first || others.length === 0 || hasAncestorIn(involved, first.node)) continue;
    const spansSeveral = others.some(({ start }) => start !== others[0]?.start);
    const holdsTail = others.every(({ start, end }) => start > first.start && end === first.end);
    if (kind.sparesFences && (spansSeveral || holdsTail)) continue;
    context.report({
      message: `${describe(first)} overlaps ${some(others.map(describe))}`,
      help: kind.help,
      ...(spansSeveral ? blameSpanning(partyOf(first), others) : blameLast([partyOf(first), ...others.map(partyOf)])),
      offenders: [first, ...others].map(({ node, start, end }) => [node, start, end]),
      breaks: spansSeveral || isReservedMemory(first.node) ? withinOwnRegisters(first.node) : [],
      cases: others.map(({ node }) => groundsOf(context.tree, first.node, node)),
    });
  }
}

/** The buses that lie above both nodes move them alike, so they have no part in the overlap. */
function groundsOf(tree: Tree, a: Node, b: Node): Fact[] {
  let shared = a.parent;
  while (shared && !isAncestor(shared, b)) shared = shared.parent;
  const asControllers = unitAddress(a) === unitAddress(b) ? soleController(a) : [];
  return [
    ...notAlternatives(a, b),
    ...asControllers,
    ...addressFacts(tree, a, shared),
    ...addressFacts(tree, b, shared),
  ];
}

/** A region that runs over several others is the one to change, whichever of those was written last. */
function blameSpanning(first: Party, rivals: readonly Mapped[]): ReturnType<typeof blameLast> {
  const place = blameLast([first]);
  const notes = rivals.slice(0, MOST_NOTED).flatMap((rival) => partyOf(rival).claims);
  return { ...place, ...withNotes(place, notes) };
}

/** For each node, its entry that others overlap, followed by an entry of each of those. */
function sweep(entries: Mapped[], kind: OverlapKind): Map<Node, Mapped[]> {
  const conflict = (a: Mapped, b: Mapped): boolean => !areRelated(a.node, b.node) && kind.conflict(a, b);
  const overlaps = new Map<Node, Mapped[]>();
  const firstRival = new Map<Node, Mapped>();
  // A region that lies across two neighbours is one fault, and the finding is about that region.
  const takeLoneRival = ({ node }: Mapped): Mapped[] => {
    const earlier = firstRival.get(node);
    if (!earlier || overlaps.get(earlier.node)?.length !== 2) return [];
    overlaps.delete(earlier.node);
    return [earlier];
  };
  let open: Mapped[] = [];
  for (const entry of entries.sort((a, b) => ascending(a.start, b.start) || ascending(b.end, a.end))) {
    open = open.filter(({ end }) => end > entry.start);
    const rival = firstRival.has(entry.node) ? undefined : open.find((it) => conflict(it, entry));
    if (rival) {
      if (!overlaps.has(rival.node)) overlaps.set(rival.node, [rival, ...takeLoneRival(rival)]);
      addTo(overlaps, rival.node, entry);
      firstRival.set(entry.node, rival);
    }
    if (open.length < MOST_OPEN && (!rival || entry.end > rival.end)) open.push(entry);
  }
  return overlaps;
}

/** A node's children subdivide it. */
function areRelated(a: Node, b: Node): boolean {
  return a === b || isAncestor(a, b) || isAncestor(b, a);
}

function describe({ node, start, end }: Mapped): string {
  return `${nameOf(node)} (${hex(start)}-${hex(end - 1n)})`;
}

function partyOf({ node, reg, region, top }: Mapped): Party {
  const claim = { message: `\`reg\` of ${nameOf(node)} is set`, span: spanOfCells(reg, region.cell, region.cellCount) };
  return { node, property: 'reg', claims: [claim], causes: rangesBelow(top, node) };
}
