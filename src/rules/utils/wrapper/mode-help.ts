import { list } from '../../../source/words.js';
import { childNames, enabledChildren } from './children.js';
import type { Wrapper } from './model.js';
import { modeConstant, modeFor } from './modes.js';

/** What to do about a mode that is missing or unknown: the value that the enabled children need, else all values. */
export function modeHelp(wrapper: Wrapper): string {
  const { node, variant } = wrapper;
  const enabled = enabledChildren(wrapper);
  const needed = modeFor(variant, enabled);
  const verb = node.properties.has(variant.modeProperty) ? 'use' : 'add';
  if (needed) {
    const setting = `${variant.modeProperty} = <${needed.constant}>;`;
    return `${verb} \`${setting}\` (${needed.value}), the mode for ${childNames(enabled)}`;
  }
  const choices = `set \`${variant.modeProperty}\` to ${list(variant.modes.map(modeConstant), 'or')}`;
  return enabled.length === 0 && node.enabled ? `${choices}, and enable the child that it selects` : choices;
}
