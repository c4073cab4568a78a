import type { Built } from './built.js';
import type { Node, Tree } from './model.js';
import { hasFragments } from './overlay.js';

/** The kernel's build gives it to the source that it makes of a binding's examples. */
export const EXAMPLE_SUFFIX = '.example.dts';

/**
 * Whether a plugin is the examples of a binding, or one of dt-schema's tests. Those are whole in themselves, and
 * say `/plugin/` only so that they may use labels that they do not define.
 */
export function isExampleSource(built: Built, path: string): boolean {
  if (/\.example\.dt[sb]$/.test(path)) return true;
  return !hasFragments(built) && built.root.properties.has('model') && /\.dt[sb]$/.test(path);
}

/** Leaves out the nodes in which dtc lists the labels. */
export function asExample(built: Built): Built {
  const { root } = built;
  root.children = root.children.filter(({ name }) => !/^__(local_)?fixups__$/.test(name));
  return { ...built, isExample: true };
}

/** The root and the nodes that hold the examples are no hardware, so no binding applies to them. */
export function isExampleWrapper({ isExample }: Tree, { name, parent, children }: Node): boolean {
  return (
    isExample && (parent ? name.includes('example-') : children.some((child) => child.name.startsWith('example-')))
  );
}
