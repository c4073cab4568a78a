/** What U-Boot's build does around a board's own source. Paths are absolute. */
export interface BuildSteps {
  /** The `.config` that the steps follow. Without one, the `CONFIG_*` options are unknown. */
  config: string | undefined;
  /** The text of the headers that the build writes. They go before any that an earlier build has left. */
  generated: ReadonlyMap<string, string>;
  /** A directory that the build makes as a link to another. */
  link: { from: string; to: string } | undefined;
  /** Included before the board. */
  prepended: readonly string[];
  /** Included after the board, and so looked for beside it and on the include paths. */
  appended: readonly string[];
  /** Files that would be appended if they were there, and those that the generated headers include. */
  alsoDependsOn: readonly string[];
}

/** The path that the build's link leads to. */
export function throughLink(path: string, link: BuildSteps['link']): string {
  return link && path.startsWith(link.from) ? link.to + path.slice(link.from.length) : path;
}
