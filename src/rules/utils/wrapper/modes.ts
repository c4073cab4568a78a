import { list } from '../../../source/words.js';
import type { Node } from '../../../tree/model.js';
import { readCell } from '../../../tree/values.js';
import type { Child, Mode, Role, Variant } from './model.js';

export function modeNumbered({ modes }: Variant, value: number | undefined): Mode | undefined {
  return modes.find((mode) => mode.value === value);
}

/** The mode that the mode property names. */
export function writtenMode(node: Node, variant: Variant): Mode | undefined {
  return modeNumbered(variant, readCell(node, variant.modeProperty));
}

/** The children that a mode leaves out: those of another role, and a second one of the same. */
export function leftOut(mode: Mode, children: readonly Child[]): Child[] {
  const free = new Set<Role | undefined>(mode.allows);
  return children.filter((child) => !free.delete(child.role));
}

/** The narrowest mode that runs all of these children; undefined if there is none, or no child. */
export function modeFor({ modes }: Variant, children: readonly Child[]): Mode | undefined {
  return children.length > 0 ? modes.find((mode) => leftOut(mode, children).length === 0) : undefined;
}

/** "SPI", "UART and I2C1", "no protocol". */
export function modeName({ allows }: Mode): string {
  return list(allows, 'and') || 'no protocol';
}

/** With its number, for sources that do not include the header. */
export function modeConstant({ constant, value }: Mode): string {
  return `${constant} (${value})`;
}

/** "a USART", "an SPI controller". */
export function roleName(role: Role): string {
  if (role === 'USART' || role === 'UART') return `a ${role}`;
  return role === 'SPI' || role === 'I2C' ? `an ${role} controller` : `the ${role} controller`;
}
