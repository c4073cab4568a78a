import type { Finding } from '../source/finding.js';
import type { Tree } from '../tree/model.js';
import { flexcomsOf } from './flexcom/flexcom.js';
import { usisOf } from './usi/usi.js';
import { modeHelp } from './wrapper/mode-help.js';

/** A binding sees that a wrapper's mode is missing or unknown; the enabled children tell which one it should be. */
export function withAdvice(tree: Tree, bindingFindings: readonly Finding[]): Finding[] {
  if (bindingFindings.length === 0) return [];
  const modeless = [...flexcomsOf(tree), ...usisOf(tree)].filter(({ mode, variant }) => !mode && !variant.modeInChild);
  const byPath = new Map(modeless.map((wrapper) => [wrapper.node.path, wrapper]));
  return bindingFindings.map((finding) => {
    const wrapper = byPath.get(finding.node ?? '');
    return wrapper && finding.property === wrapper.variant.modeProperty
      ? { ...finding, help: modeHelp(wrapper) }
      : finding;
  });
}
