import type { Piece, Reservation } from '../dts/ast.js';
import type { Macro } from '../dts/macro.js';
import type { Bytes } from '../source/bytes.js';
import type { Span } from '../source/span.js';

export type { Piece };

/** A merged tree with its references resolved. Checks read it and never change it. */
export interface Tree {
  /** A partial tree is a `.dtsi` or an overlay on its own, so other sources may add to it. */
  readonly kind: 'board' | 'partial';
  /** The examples of a binding. It is partial, as it lacks what its labels refer to, but none of its nodes is open. */
  readonly isExample: boolean;
  /**
   * False if some of its labels are out of sight, so that it may have external nodes and `UNRESOLVED` references: in a
   * partial tree, and on a board that lacks a label of an overlay, or one that depends on an unknown option.
   */
  readonly isWhole: boolean;
  /** It is one of U-Boot's own, which Linux never boots with. */
  readonly isForUBoot: boolean;
  readonly root: Node;
  /** Every node, parents before children. In a partial tree the external nodes and their children come last. */
  readonly nodes: readonly Node[];
  readonly byPhandle: ReadonlyMap<number, Node>;
  readonly byLabel: ReadonlyMap<string, Node>;
  /** The properties of `/__symbols__`, whose node is not in the tree. */
  readonly symbols: readonly Property[];
  readonly reservations: readonly Reservation[];
  /** Each `/delete-node/` and `/delete-property/` that found nothing to delete. */
  readonly idleDeletions: readonly IdleDeletion[];
  /** The macros that the board defines, so that a fix can use one. */
  readonly macros: ReadonlyMap<string, Macro>;
  /** Where `perTree` keeps its results. */
  readonly derived: Map<unknown, unknown>;
}

export interface Node {
  /** With its unit address; empty for the root. */
  readonly name: string;
  /** "/soc/serial@200". Under an external node it starts with the reference: "&flx3/serial@200". */
  readonly path: string;
  /** Undefined for the root and for an external node. */
  readonly parent: Node | undefined;
  readonly properties: ReadonlyMap<string, Property>;
  readonly children: readonly Node[];
  readonly labels: readonly string[];
  /** The name, where the node is first defined. */
  readonly span: Span;
  /** The name wherever it is written again: in later blocks, and in references by path. */
  readonly mentions: readonly Span[];
  /** It and all its ancestors have no `status`, or "okay" or "ok". */
  readonly enabled: boolean;
  /** What `compatiblesOf` gives, once the tree is finished. */
  readonly compatibles: readonly string[] | undefined;
  /** Where `/delete-property/` removed a property that the node now lacks. */
  readonly deletions: ReadonlyMap<string, Span> | undefined;
  /** Where `/delete-node/` removed a child, by the child's name. */
  readonly deletedChildren: ReadonlyMap<string, Span> | undefined;
  /** Stands for a node that a partial tree extends but does not define, as in `&i2c0 { ... };`. */
  readonly external: boolean;
  /**
   * Other sources may still add properties and children, so nothing can be concluded from what it lacks.
   * On a board, that is so only where something could not be read or applied.
   */
  readonly open: boolean;
  /** Where `perNode` keeps its results. */
  derived: Map<unknown, unknown> | undefined;
}

export interface Property {
  readonly name: string;
  /** The bytes that dtc would write. A reference that a partial tree cannot resolve is `UNRESOLVED`. */
  readonly value: Bytes;
  /** From the name to the semicolon of the definition that won. */
  readonly span: Span;
  /** How the value was written, in order. Empty for a compiled tree, so a verdict never depends on it. */
  readonly pieces: readonly Piece[];
}

export interface IdleDeletion {
  readonly kind: 'node' | 'property';
  readonly name: string;
  /** The node whose block holds the directive. */
  readonly node: Node;
  readonly span: Span;
  /** The directive is in the block that creates the node, where dtc ignores it even if the name is there. */
  readonly inFirstDefinition: boolean;
}

/** The phandle of a label that a partial tree uses but does not define. */
export const UNRESOLVED = 0xffffffff;
