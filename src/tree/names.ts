import { type Definition, type Label, NONE } from '../dts/ast.js';
import type { Log } from '../dts/log.js';
import { compareSpans, type Span } from '../source/span.js';
import { type BuiltNode, childPath } from './built.js';
import type { Draft } from './draft.js';
import type { Node } from './model.js';
import { baseName } from './values.js';

const BAD_NODE_NAME = /[*#?]|@.*@|^@/;
/** A template of U-Boot's binman, as in `@fdt-SEQ`. The dtc that U-Boot ships takes it, though dtc 1.8 does not. */
const BINMAN_TEMPLATE = /^@[\w,.+-]*SEQ[\w,.+-]*$/;

/** The names and labels that dtc rejects. It checks only what is left at the end, so this does too. */
export class NameChecker {
  private readonly labels = new Map<string, { span: Span; node: Node }>();

  constructor(private readonly log: Log) {}

  /** To be called before the property is added to the node. */
  checkProperty(node: Node, property: Definition): void {
    const { name, span } = property;
    const earlier = node.properties.get(name);
    if (earlier) {
      const help = 'remove one; only a later block, such as `&label { ... };`, may override a property';
      this.reportDuplicate(`\`${name}\` is defined twice in one block`, help, node, span, earlier.span, name);
    }
    if (name.includes('@')) {
      const help = 'only nodes have a unit address; a node needs `{ }`';
      this.reportName(node, span, `the property name \`${name}\` holds an \`@\``, help, name);
    }
    if (property.labels === NONE && property.valueLabels === NONE) return;
    for (const label of property.labels) this.checkLabel(node, label);
    for (const label of property.valueLabels) this.checkLabel(node, label);
  }

  checkNode(node: BuiltNode, draft: Draft): void {
    if (node.parent && BAD_NODE_NAME.test(node.name) && !BINMAN_TEMPLATE.test(node.name)) {
      const help = 'use letters, digits and `,._+-`, and at most one `@`, between the name and the unit address';
      this.reportName(node, node.span, `\`${node.name}\` is not a valid node name`, help);
    }
    for (const label of draft.labels) this.checkLabel(node, label);
    if (draft.children.length > 1) this.checkChildren(node, draft);
    this.checkNameProperty(node);
  }

  private checkChildren(node: Node, draft: Draft): void {
    const seen = new Map<string, Draft>();
    for (const child of draft.children) {
      const earlier = seen.get(child.name);
      if (!earlier && !child.deleted) seen.set(child.name, child);
      if (!earlier) continue;
      const help = child.deleted
        ? 'a block cannot delete a node that it defines; delete it in a later block'
        : 'merge or rename them; only a later block, such as `&label { ... };`, may extend a node';
      const path = childPath(node, child.name);
      this.reportDuplicate(`\`${child.name}\` is defined twice in one block`, help, { path }, child.span, earlier.span);
    }
  }

  /** Open Firmware's `name` repeats the node's name, so dtc drops it if it is right. */
  private checkNameProperty(node: BuiltNode): void {
    const property = node.properties.get('name');
    if (!property || node.external) return;
    if (property.value === `${baseName(node)}\0`) node.properties.delete('name');
    else {
      const help = 'remove it, or use `label` for a name that people read';
      this.reportName(node, property.span, `\`name\` must be the node's own name, "${baseName(node)}"`, help, 'name');
    }
  }

  private checkLabel(node: Node, { name, span }: Label): void {
    const other = this.labels.get(name);
    const here = { span, node };
    if (!other) {
      this.labels.set(name, here);
      return;
    }
    const [first, last] = compareSpans(other.span, span) < 0 ? [other, here] : [here, other];
    const message = `the label \`${name}\` is already used in ${first.node.path}`;
    this.reportDuplicate(
      message,
      `rename it, or write \`&${name} { ... };\` to extend that node`,
      last.node,
      last.span,
      first.span,
    );
  }

  private reportDuplicate(
    message: string,
    help: string,
    { path }: Pick<Node, 'path'>,
    span: Span,
    first: Span,
    property?: string,
  ): void {
    const notes = [{ message: 'it is first defined', span: first }];
    this.log.error({ rule: 'syntax/duplicate', message, help, span, node: path, property, notes });
  }

  private reportName(node: Node, span: Span, message: string, help: string, property?: string): void {
    this.log.error({ rule: 'syntax/name', message, help, span, node: node.path, property });
  }
}
