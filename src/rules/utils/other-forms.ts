import type { Finding } from '../../source/finding.js';
import type { Tree } from '../../tree/model.js';
import { modeRegistersOf } from '../usi/utils/mode-register.js';

/** What only the UART driver of Linux reads. */
const OF_LINUX = /^(clocks|clock-names|interrupts|dmas|dma-names|samsung,uart-fifosize)$/;

/** Drops what the built-in bindings say of nodes that share a `compatible` with them, but are for another driver. */
export function withoutOtherForms(tree: Tree, findings: readonly Finding[]): Finding[] {
  if (findings.length === 0) return [];
  const modeRegisters = new Set<string | undefined>(modeRegistersOf(tree).map(({ node }) => node.path));
  const isOfOtherForm = ({ schema = '', node, property = '' }: Finding): boolean =>
    schema.includes('/dtcheck/usi.yaml')
      ? modeRegisters.has(node)
      : tree.isForUBoot && schema.includes('/dtcheck/samsung-uart.yaml') && OF_LINUX.test(property);
  return findings.filter((finding) => !isOfOtherForm(finding));
}
