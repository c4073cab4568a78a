import type { Finding } from '../source/finding.js';
import { nearest } from '../source/words.js';
import type { Tree } from '../tree/model.js';
import { blame, propertyNote } from './blame.js';
import { flexcomsOf } from './flexcom/flexcom.js';
import { usisOf } from './usi/usi.js';
import { modeHelp } from './wrapper/mode-help.js';
import type { Wrapper } from './wrapper/model.js';

/** What a USI may or must have depends on its version. */
const BY_VERSION = new Set<string | undefined>(['reg', 'samsung,clkreq-on', 'samsung,mode']);

const CELL_COUNTS = new Set<string | undefined>(['#address-cells', '#size-cells']);

/** Adds to the findings of the bindings what a schema cannot know about a wrapper, and drops mere echoes. */
export function withAdvice(tree: Tree, bindingFindings: readonly Finding[]): Finding[] {
  if (bindingFindings.length === 0) return [];
  const byPath = new Map([...flexcomsOf(tree), ...usisOf(tree)].map((wrapper) => [wrapper.node.path, wrapper]));
  const miscounted = new Set(
    bindingFindings.flatMap(({ node = '', property }) => (byPath.has(node) && CELL_COUNTS.has(property) ? node : [])),
  );
  const causes = bindingFindings.filter((finding) => !miscounted.has(busOf(finding)));
  return causes.map((finding) => {
    const wrapper = byPath.get(finding.node ?? '');
    return wrapper ? withVersion(withMode(finding, wrapper), wrapper) : finding;
  });
}

/** The path of the node whose cell counts split the faulty property; empty if it holds no addresses. */
function busOf({ node = '', property }: Finding): string {
  if (property === 'reg') return node.slice(0, node.lastIndexOf('/'));
  return property === 'ranges' ? node : '';
}

/** The enabled children tell which mode was meant. A misspelt mode only has to be renamed. */
function withMode(finding: Finding, wrapper: Wrapper): Finding {
  const { node, mode, variant } = wrapper;
  if (mode || variant.modeInChild || finding.property !== variant.modeProperty) return finding;
  return nearest(variant.modeProperty, node.properties.keys()) ? finding : { ...finding, help: modeHelp(wrapper) };
}

/** A board that overrides the `compatible` of a USI is what makes the SoC's properties wrong. */
function withVersion(finding: Finding, { node, variant }: Wrapper): Finding {
  if (!('version' in variant) || !BY_VERSION.has(finding.property)) return finding;
  const suspect = { ...propertyNote(node, finding.property ?? ''), span: finding.span };
  const { span, notes = [] } = blame({ suspects: [suspect], triggers: [propertyNote(node, 'compatible')] });
  return span === finding.span ? finding : { ...finding, span, notes: [...notes, ...(finding.notes ?? [])] };
}
