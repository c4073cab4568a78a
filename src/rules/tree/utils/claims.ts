import type { Node } from '../../../tree/model.js';

/** A node's claim on something that only one may have, such as a pin. */
export interface Claim {
  node: Node;
}

/** All that two nodes both claim, with the earlier claim of each pair first. */
export type Clash<C> = [[C, C], ...[C, C][]];

/** A claim is held against only so many earlier ones, which keeps the work linear when thousands share by design. */
export const MOST_HOLDERS = 8;

/** Collects claims, and groups those that clash by the two nodes. */
export class Claims<C extends Claim> {
  readonly clashes: Clash<C>[] = [];
  private readonly holders = new Map<Node, Map<string | number, C[]>>();
  private readonly byPair = new Map<Node, Map<Node, Clash<C>>>();

  constructor(private readonly mayShare: (earlier: C, later: C) => boolean) {}

  /** `key` tells apart the things that one controller hands out. */
  add(controller: Node, key: string | number, claim: C): void {
    const ofController = mapAt(this.holders, controller);
    const holders = ofController.get(key);
    if (!holders) {
      ofController.set(key, [claim]);
      return;
    }
    const rival = holders.find((holder) => !this.mayShare(holder, claim));
    if (rival) this.record(rival, claim);
    else if (holders.length < MOST_HOLDERS && holders.at(-1)?.node !== claim.node) holders.push(claim);
  }

  private record(earlier: C, later: C): void {
    const ofLater = mapAt(this.byPair, later.node);
    const known = ofLater.get(earlier.node);
    if (known) {
      known.push([earlier, later]);
      return;
    }
    const clash: Clash<C> = [[earlier, later]];
    ofLater.set(earlier.node, clash);
    this.clashes.push(clash);
  }
}

function mapAt<Key, Value>(maps: Map<Node, Map<Key, Value>>, node: Node): Map<Key, Value> {
  const map = maps.get(node) ?? new Map<Key, Value>();
  maps.set(node, map);
  return map;
}
