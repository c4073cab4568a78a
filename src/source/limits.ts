/** Bounds that keep any input quick to refuse. docs/limits.md lists them. */
export const LIMITS = {
  /** One source file, blob or `/incbin/` file. */
  fileBytes: 32 * 2 ** 20,
  /** For one board, each of: the source that it reads, its text after macros, and the files of its `/incbin/`s. */
  boardBytes: 32 * 2 ** 20,
  /** Words and directives in the source that one board reads. */
  sourceItems: 2_000_000,
  includeDepth: 200,
  /** Files opened for one board, repeats included. */
  includeCount: 50_000,
  /** Text that macro expansion may handle for one board, its intermediate steps included. */
  macroBytes: 16 * 2 ** 20,
  macroDepth: 256,
  nodeDepth: 256,
  pathBytes: 4096,
  /** Nodes that have one label at one time. All but one must be deleted by the end. */
  labelHolders: 100,
  /** Nodes and properties that `/delete-node/` goes over in one board, repeats included. */
  deletedItems: 4_000_000,
  expressionDepth: 256,
  /** Node blocks in one board. */
  nodes: 200_000,
  /** Nodes, labels, properties and the items of their values, for one board. */
  treeItems: 1_000_000,
  /**
   * Trees in one image, and their size once unpacked. A tree counts again for each stack of overlays that has it.
   * A FIT image may be of that size too.
   */
  imageTrees: 4096,
  imageBytes: 256 * 2 ** 20,
  /** The base and the overlays that a Makefile or the settings put together. */
  compositeParts: 64,
  /** Ways in which the settings put one overlay on boards and on other overlays. */
  overlayStacks: 4096,
  overlayParameters: 4096,
  /** Ways in which the parameters of one overlay switch fragments on. */
  overlaySettings: 256,
  /** Syntax errors reported for one board. */
  syntaxErrors: 100,
  /** Findings of one rule on one board. The errors that bindings give count together. */
  findings: 2000,
  /** How often one board is checked again to try out fixes, and the nodes and findings that all those checks may have. */
  fixTrials: 24,
  fixTrialItems: 100_000,
  /** How often `--fix` looks for the fixes that earlier ones have uncovered. */
  fixRounds: 10,
  /** References that bindings follow for one node, and so many more for each property and node in and below it. */
  references: 20_000,
  referencesPerItem: 200,
  /** Parts of bindings that are being applied within one another. */
  schemaDepth: 1000,
} as const;
