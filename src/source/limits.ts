/** Bounds that keep any input quick to refuse. docs/limits.md lists them beside what real boards need. */
export const LIMITS = {
  /** One source file, blob or `/incbin/` file. */
  fileBytes: 64 * 2 ** 20,
  /** A board's text after includes and macros, and the data that its `/incbin/`s add. */
  boardBytes: 64 * 2 ** 20,
  includeDepth: 200,
  /** Files opened for one board, repeats included. */
  includeCount: 50_000,
  /** Text that macro expansion may handle for one board, its intermediate steps included. */
  macroBytes: 32 * 2 ** 20,
  macroDepth: 256,
  nodeDepth: 256,
  expressionDepth: 256,
  /** Nodes, properties and the items of their values, for one board. */
  treeItems: 4_000_000,
  /** Syntax errors reported for one board. */
  syntaxErrors: 100,
} as const;
