import { hex } from '../source/words.js';
import type { Node } from '../tree/model.js';
import { readCell, readString } from '../tree/values.js';

/** The properties of a pin group that are no setting of its pins. */
const NO_SETTING = /(^|,)(pins|pinmux|groups|function|pin-function|phandle|pull)$|^bootph-|^u-boot,/;

/** Such as `bias-pull-up` and `drive-strength=8`. */
export function settingsInNode(node: Node | undefined): string[] {
  return [...(node?.properties.values() ?? [])].flatMap(({ name, value }) => {
    if (!node || NO_SETTING.test(name)) return [];
    const cell = readCell(node, name);
    const text = cell === undefined ? readString(node, name) : cell > 0xffff ? hex(cell) : cell;
    if (value === '' || text === undefined) return name;
    return String(text).includes(' ') ? `${name}="${text}"` : `${name}=${text}`;
  });
}
