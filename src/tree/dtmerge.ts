import { NONE } from '../dts/ast.js';
import { type Built, type BuiltNode, builtChild } from './built.js';
import { isDormant } from './linked-overlay.js';
import type { Property } from './model.js';
import { EXPORTS, isFragment } from './overlay-fragments.js';
import { OVERRIDES } from './overrides.js';
import { compatiblesOf } from './values.js';

// Where the Raspberry Pi's loader and its dtmerge differ from libfdt.

export function isForRaspberryPi(base: Built, { root }: Built): boolean {
  const isPi = (compatible: string): boolean => /^(raspberrypi,|brcm,bcm2(7\d\d|83\d)$)/.test(compatible);
  return (
    root.children.some((child) => child.name === OVERRIDES || isDormant(child)) ||
    [root, base.root].some((node) => compatiblesOf(node).some(isPi))
  );
}

/** libfdt takes a fragment of any name. */
export function isMisnamedFragment(node: BuiltNode): boolean {
  return isFragment(node) && !/^fragment[@-]/.test(node.name);
}

/** Tells the labels of an overlay that later ones may use. */
export function exportTest({ root }: Built): (label: string) => boolean {
  const exported = builtChild(root, EXPORTS)?.properties;
  return (label) => exported?.has(label) ?? false;
}

/** What a node has once it is given a property: `bootargs` grows, where any other is replaced. */
export function afterSetting(node: BuiltNode, property: Property): Property {
  const old = property.name === 'bootargs' ? node.properties.get('bootargs')?.value : undefined;
  if (!old || old.startsWith('\0')) return property;
  return { ...property, value: `${old.slice(0, -1)} ${property.value}`, pieces: NONE };
}
