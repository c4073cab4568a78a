import type { Pin } from '../../../hardware/family.js';
import { isMuxedAsGpio } from '../../../hardware/pin-groups.js';
import { pinStatesOf } from '../../../hardware/pin-states.js';
import { memoize } from '../../../source/collections.js';
import type { Node, Tree } from '../../../tree/model.js';

/** Where the labels of a SoC's file have another word than its pins. */
const LABEL_STEMS = new Map([
  ['flexcom', ['flx']],
  ['uart', ['serial']],
  ['flexcan', ['can']],
]);

/** The labels that a name such as `UART4_DCE_RX`, `uart4m0_xfer` or `qup_i2c3_default` may stand for. */
const labelsIn = memoize((name): readonly string[] => {
  const [, stem, number] = /^((?:i[23]c|[a-z_])+)(\d+)/.exec(name.toLowerCase().replace(/^(pinctrl|qup)_/, '')) ?? [];
  if (stem === undefined) return [];
  const stems = [stem, `main_${stem}`, ...(LABEL_STEMS.get(stem) ?? [])];
  return stems.flatMap((it) => [`${it}${number}`, `${it}_${number}`]);
});

/** The controller that a signal or a group is named after. */
export function instanceNamedBy(tree: Tree, name: string): Node | undefined {
  for (const label of labelsIn(name)) {
    const node = tree.byLabel.get(label);
    if (node?.properties.has('reg')) return node;
  }
  return undefined;
}

/** Whether a node selects a group that is named after another besides its own, and so acts for that one on purpose. */
export function setsUpPinsOf(tree: Tree, node: Node, other: Node): boolean {
  const selections = pinStatesOf(tree, node)[0]?.selections ?? [];
  const named = selections.map(({ group }) => instanceNamedBy(tree, group.node.labels[0] ?? ''));
  return named.includes(node) && named.includes(other);
}

/** The signal of a peripheral that a pin is muxed to, where its family names that. */
export function signalOf(pin: Pin): string | undefined {
  return pin.mux === undefined || isMuxedAsGpio(pin) ? undefined : pin.family.signal?.(pin);
}
