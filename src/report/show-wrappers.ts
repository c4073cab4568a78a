import { enabledChildren } from '../rules/utils/wrapper/children.js';
import type { Child, Wrapper } from '../rules/utils/wrapper/model.js';
import { hex } from '../source/words.js';
import { regionsOf } from '../tree/addresses.js';
import type { Tree } from '../tree/model.js';
import { cpuAddress } from '../tree/translate.js';
import { readCell } from '../tree/values.js';
import { alignColumns, type DisplayPath, lineOf, NOTHING, withLabel } from './show-layout.js';

/** No wrapper has more functions. */
const MOST_CHILDREN = 4;

/** A row for each wrapper, and one more for each further child that it runs. */
export function showWrappers(
  tree: Tree,
  title: string,
  wrappers: readonly Wrapper[],
  displayPath: DisplayPath,
): string[] {
  if (wrappers.length === 0) return [];
  const rows = wrappers.flatMap((wrapper) => {
    const { node } = wrapper;
    const enabled = enabledChildren(wrapper);
    const [first = [NOTHING, NOTHING], ...others] = enabled
      .slice(0, MOST_CHILDREN)
      .map((child) => childCells(tree, child));
    if (enabled.length > MOST_CHILDREN) others.push([`and ${enabled.length - MOST_CHILDREN} more`]);
    const status = node.enabled ? 'enabled' : 'disabled';
    const own = [withLabel(node.path, node), status, modeText(wrapper)];
    return [[...own, ...first, modePlace(wrapper, displayPath)], ...others.map((cells) => ['', '', '', ...cells])];
  });
  return alignColumns([[title, 'Status', 'Mode', 'Enabled child', 'CPU address', 'Mode set at'], ...rows], 'left');
}

function modeText({ node, variant, mode }: Wrapper): string {
  if (mode) return `${mode.allows.join(' + ') || 'NONE'} (${variant.modeInChild ? 'opmode ' : ''}${mode.value})`;
  if (variant.modeInChild || !node.properties.has(variant.modeProperty)) return NOTHING;
  return `unknown (${readCell(node, variant.modeProperty) ?? 'not one cell'})`;
}

function modePlace(wrapper: Wrapper, displayPath: DisplayPath): string {
  const { node, variant } = wrapper;
  const property = variant.modeInChild
    ? enabledChildren(wrapper)[0]?.node.properties.get('reg')
    : node.properties.get(variant.modeProperty);
  return property ? lineOf(property.span, displayPath) : NOTHING;
}

function childCells(tree: Tree, { node }: Child): string[] {
  const region = regionsOf(node)?.[0];
  const address = region && cpuAddress(tree, node, region.address);
  const undecoded = node.open ? 'unknown' : 'not mapped';
  return [withLabel(node.name, node), address === undefined ? undecoded : hex(address)];
}
