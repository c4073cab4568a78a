import type { Log } from '../dts/log.js';
import { bytesOfCell, cellAtOffset } from '../source/bytes.js';
import { addTo } from '../source/collections.js';
import type { Span } from '../source/span.js';
import { nearest } from '../source/words.js';
import { addNode, type Built, type BuiltNode, builtChild, nodesUnder, phandleOf, setPhandle } from './built.js';
import { type Fixup, readFixups } from './fixups.js';
import { type Property, UNRESOLVED } from './model.js';
import { OVERLAY_BODY } from './overlay-fragments.js';
import { spanOfBytes } from './places.js';
import { baseName, readCell, readString } from './values.js';

export function hasFragments(overlay: Built): boolean {
  return overlay.root.children.some((child) => builtChild(child, OVERLAY_BODY));
}

/** Merges a compiled overlay into the base, as `fdtoverlay` and the bootloaders do. */
export function applyOverlay(base: Built, overlay: Built, log: Log): void {
  new Application(base, overlay, log, false).run();
}

/** An overlay with no base: each of its targets becomes an external node. */
export function detachOverlay(overlay: Built, log: Log): Built {
  const root = addNode(undefined, '', overlay.root.span);
  const base: Built = { root, externals: [], byLabel: new Map(), reservations: [], idleDeletions: [] };
  new Application(base, overlay, log, true).run();
  return base;
}

class Application {
  private readonly fixups = new Map<Property, Fixup[]>();
  /** Where each node of the overlay went. */
  private readonly grafted = new Map<BuiltNode, BuiltNode>();
  private readonly overlayPhandles: Map<number | undefined, BuiltNode>;
  private readonly basePhandles: Map<number | undefined, BuiltNode>;
  private readonly childIndex = new Map<BuiltNode, Map<string, BuiltNode>>();
  private readonly externals = new Map<string, BuiltNode>();
  private readonly missing = new Set<string>();
  private lastPhandle = 0;

  constructor(
    private readonly base: Built,
    private readonly overlay: Built,
    private readonly log: Log,
    private readonly isDetached: boolean,
  ) {
    this.overlayPhandles = indexPhandles(overlay.root);
    this.basePhandles = indexPhandles(base.root);
    for (const phandle of this.basePhandles.keys()) this.lastPhandle = Math.max(this.lastPhandle, phandle ?? 0);
    const onBroken = ({ name, span }: Property): void => this.fail(span, `the fixup for \`${name}\` points at no cell`);
    for (const fixup of readFixups(overlay.root, onBroken)) addTo(this.fixups, fixup.property, fixup);
  }

  run(): void {
    for (const fragment of this.overlay.root.children) this.applyFragment(fragment);
    for (const [from, to] of this.grafted) {
      for (const property of from.properties.values()) {
        if (!isPhandleProperty(property.name)) to.properties.set(property.name, this.relink(property));
      }
    }
    // Only now, since the overlay's references to the base mean the base's labels.
    for (const [label, node] of this.overlay.byLabel) {
      const target = this.grafted.get(node);
      if (!target || target.external) continue;
      this.base.byLabel.set(label, target);
      if (!target.labels.includes(label)) target.labels = target.labels.concat(label);
    }
    for (const deletion of this.overlay.idleDeletions) {
      const node = this.grafted.get(deletion.node as BuiltNode);
      if (node) this.base.idleDeletions.push({ ...deletion, node });
    }
  }

  private applyFragment(fragment: BuiltNode): void {
    const body = builtChild(fragment, OVERLAY_BODY);
    const target = body && this.targetOf(fragment);
    if (!body) this.warnIfIgnored(fragment);
    else if (target) this.graft(body, target);
  }

  /** Tables such as `__fixups__`, and the Raspberry Pi's `__dormant__` fragments, are meant to be passed over. */
  private warnIfIgnored({ name, span, children }: BuiltNode): void {
    if (name.startsWith('__') || children.some((child) => child.name.startsWith('__dormant'))) return;
    const message = `\`${name}\` is in no fragment, so applying the overlay leaves it out, and it is not checked`;
    const help = name.startsWith('fragment')
      ? 'put its content in an `__overlay__` node'
      : 'write `&{/} { ... };` in place of `/ { ... };`';
    this.log.warn({ rule: 'overlay/ignored', message, help, span });
  }

  private targetOf(fragment: BuiltNode): BuiltNode | undefined {
    const target = fragment.properties.get('target');
    const phandle = readCell(fragment, 'target');
    if (target && phandle !== undefined) return this.targetByPhandle(target, phandle);
    const path = readString(fragment, 'target-path');
    const span = fragment.properties.get('target-path')?.span ?? fragment.span;
    if (path === undefined) {
      this.fail(span, `\`${fragment.name}\` has no target`, 'add `target = <&label>;` or `target-path = "/path";`');
      return undefined;
    }
    const found = this.nodeAt(path);
    if (found || this.isDetached) return found ?? this.external(`&{${path}}`, span);
    this.fail(
      span,
      `the base has no node \`${path}\``,
      'correct the path, or apply the overlay to the board that it is for',
    );
    return undefined;
  }

  private targetByPhandle(target: Property, phandle: number): BuiltNode | undefined {
    const fixup = this.fixups.get(target)?.[0];
    const found = fixup ? this.nodeFor(fixup) : this.basePhandles.get(phandle);
    if (found || this.isDetached) return found ?? this.external(`&${fixup?.label ?? phandle}`, target.span);
    if (fixup?.label === undefined)
      this.fail(target.span, 'the target is no node of the base, nor of an earlier fragment');
    return undefined;
  }

  private nodeFor({ label, property, offset }: Fixup): BuiltNode | undefined {
    if (label === undefined) {
      const own = this.overlayPhandles.get(cellAtOffset(property.value, offset));
      return own && this.grafted.get(own);
    }
    const node = this.base.byLabel.get(label);
    if (node || this.isDetached || this.missing.has(label)) return node;
    this.missing.add(label);
    this.fail(
      spanOfBytes(property, offset, offset + 4),
      `the base has no label \`${label}\``,
      this.helpForLabel(label),
    );
    return undefined;
  }

  private helpForLabel(label: string): string {
    if (this.base.byLabel.size === 0)
      return 'the base has no labels at all; a blob keeps them only if built with `dtc -@`';
    const similar = nearest(label, this.base.byLabel.keys());
    return similar ? `did you mean \`&${similar}\`?` : 'correct it, or apply the overlay to the board that it is for';
  }

  /** As libfdt reads a path: it may start with an alias, and a name may leave out its unit address. */
  private nodeAt(path: string): BuiltNode | undefined {
    const [alias = '', ...names] = path.split('/');
    const aliases = this.children(this.base.root).get('aliases');
    const start = alias === '' ? '/' : aliases && readString(aliases, alias);
    let node = start?.startsWith('/') ? this.base.root : undefined;
    for (const name of [...(start?.split('/') ?? []), ...names]) {
      if (name !== '' && node) node = this.children(node).get(name);
    }
    return node;
  }

  private graft(from: BuiltNode, to: BuiltNode): void {
    this.grafted.set(from, to);
    to.open ||= from.open;
    if (phandleOf(from) !== undefined && !to.external) this.phandleFor(to);
    for (const child of from.children) {
      const siblings = this.children(to);
      const target = siblings.get(child.name) ?? addNode(to, child.name, child.span);
      siblings.set(child.name, target);
      this.graft(child, target);
    }
  }

  private children(node: BuiltNode): Map<string, BuiltNode> {
    const index =
      this.childIndex.get(node) ??
      new Map([
        ...node.children.toReversed().map((it) => [baseName(it), it] as const),
        ...node.children.map((it) => [it.name, it] as const),
      ]);
    this.childIndex.set(node, index);
    return index;
  }

  private relink(property: Property): Property {
    let value = '';
    for (const fixup of this.fixups.get(property)?.toSorted((a, b) => a.offset - b.offset) ?? []) {
      if (fixup.offset < value.length) continue;
      const node = this.nodeFor(fixup);
      value += property.value.slice(value.length, fixup.offset);
      value += bytesOfCell(node && !node.external ? this.phandleFor(node) : UNRESOLVED);
    }
    return value === '' ? property : { ...property, value: value + property.value.slice(value.length) };
  }

  private phandleFor(node: BuiltNode): number {
    if (phandleOf(node) === undefined) setPhandle(node, ++this.lastPhandle);
    return phandleOf(node) ?? UNRESOLVED;
  }

  private external(name: string, span: Span): BuiltNode {
    const known = this.externals.get(name);
    if (known) return known;
    const node = addNode(undefined, name, span);
    this.externals.set(name, node);
    this.base.externals.push(node);
    return node;
  }

  private fail(span: Span, message: string, help?: string): void {
    this.log.error({ rule: 'overlay/target', message, help, span });
  }
}

function indexPhandles(root: BuiltNode): Map<number | undefined, BuiltNode> {
  return new Map(nodesUnder([root]).map((node) => [phandleOf(node), node]));
}

function isPhandleProperty(name: string): boolean {
  return name === 'phandle' || name === 'linux,phandle';
}
