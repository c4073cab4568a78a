import {
  type Block,
  type Definition,
  type Document,
  NONE,
  newBlock,
  type Reference,
  type Statement,
} from '../dts/ast.js';

import { bytesOfCell } from '../source/bytes.js';
import { UNRESOLVED } from './model.js';

export const OVERLAY_BODY = '__overlay__';
/** The body of a Raspberry Pi's fragment that is off until a parameter switches it on. */
export const DORMANT_BODY = '__dormant__';
/** Lists the labels of a Raspberry Pi's overlay that later ones may use. */
export const EXPORTS = '__exports__';

export function isFragment({ children }: { children: readonly { name: string }[] }): boolean {
  return children.some(({ name }) => name === OVERLAY_BODY || name === DORMANT_BODY);
}

/** What dtc makes of `&target { ... };` in a plugin: a `fragment@N` with the target and an `__overlay__` child. */
export function overlayFragment(index: number, target: Reference, body: Block): Block {
  const fragment = newBlock(`fragment@${index}`, target.span);
  fragment.properties.push(targetProperty(target));
  fragment.children.push({ ...body, name: OVERLAY_BODY });
  return fragment;
}

function targetProperty({ text, span }: Reference): Definition {
  const common = { span, labels: NONE, valueLabels: NONE, deletes: false };
  if (text.startsWith('/'))
    return { ...common, name: 'target-path', value: `${text}\0`, pieces: NONE, hasReferences: false };
  const pieces = [
    { origin: span.origin, start: span.start, end: span.end, kind: 'phandle', offset: 0, part: 0, reference: text },
  ] as const;
  return { ...common, name: 'target', value: bytesOfCell(UNRESOLVED), pieces, hasReferences: true };
}

/** An overlay with neither `/plugin/` nor fragments, which is just more source for the board. */
export function isPlainOverlay({ plugin, statements }: Document): boolean {
  return !plugin && !statements.some((it) => it.kind === 'root' && it.block.children.some(isFragment));
}

/** A plain overlay that cannot be appended to its base, such as a blob, has its `/ { ... };` read as `&{/} { ... };`. */
export function asPlugin(document: Document): Document {
  if (!isPlainOverlay(document)) return document;
  const statements = document.statements.map((it): Statement => {
    if (it.kind !== 'root') return it;
    return { kind: 'extend', target: { text: '/', braced: true, span: it.block.span }, block: it.block };
  });
  return { ...document, statements };
}
