import { type InterruptMap, interruptMapOf } from '../../../hardware/interrupt-map.js';
import { perTree, type Use } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';
import { interruptRouteOf } from '../../../tree/phandles.js';
import { usesOf } from './nodes.js';

/** An `interrupts` property and where it leads. */
export interface Route extends Use {
  /** The `interrupt-parent` that applies; undefined if an ancestor is the controller, or if there is none. */
  link: Use | undefined;
  /** Undefined if there is no link, or it leads to no known node. */
  controller: Node | undefined;
}

/** In a partial tree, only routes that no other source can change by adding to a node on the way. */
export const interruptRoutes = perTree((tree: Tree): readonly Route[] => {
  const routes: Route[] = [];
  for (const { node, property } of usesOf(tree, 'interrupts')) {
    const { link, controller, open } = interruptRouteOf(tree, node);
    const parent = link?.properties.get('interrupt-parent');
    if (!open) routes.push({ node, property, link: link && parent && { node: link, property: parent }, controller });
  }
  return routes;
});

/** The maps whose node has sound cell counts. */
export const interruptMaps = perTree((tree: Tree): readonly InterruptMap[] =>
  usesOf(tree, 'interrupt-map').flatMap(({ node }) => interruptMapOf(tree, node) ?? []),
);
