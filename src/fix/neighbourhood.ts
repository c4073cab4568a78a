import { basename } from 'node:path';
import { IncludeGraph, searchedText } from '../files/include-graph.js';
import { includersAmong, sourcesAround } from '../files/includers.js';
import { hasOverlayName, isBlob, isEntrySource, isSourceFile, isUBootAddition, isYamlFile } from '../files/paths.js';
import { alone, distinct, filesOf, type Target } from '../files/target.js';
import { treeBindingsAround } from '../files/tree-bindings.js';
import { walk } from '../files/walk.js';
import { listBindings } from '../project/bindings/binding-files.js';
import type { Project } from '../project/project.js';
import { searchBindings } from '../project/search-bindings.js';
import { type Bytes, bytesOfText } from '../source/bytes.js';
import { memoize } from '../source/collections.js';
import { codeHas, includesIn } from '../syntax/search.js';

const FEW_FILES = 10;

/** For each file, the targets that the run has checked with it. */
export type Readers = ReadonlyMap<string, readonly Target[]>;

/** The files around those that fixes would edit, whether or not the run has checked them. */
export class Neighbourhood {
  private readonly includers: ReadonlyMap<string, Target[]>;
  private knownCompanions: string[] | undefined;
  private knownSpeakers: string[] | undefined;

  /** To decode a file for each search costs less than to keep all the texts of a kernel on the heap. */
  private readonly bytesOf = memoize((file) => {
    const { fingerprints, files } = this.project;
    return fingerprints.takeUnused(file)?.bytes ?? files.peek(file);
  });
  private readonly textIfAny = (file: string): Bytes | undefined => searchedText(file, this.bytesOf(file));
  readonly textOf = (file: string): Bytes => this.textIfAny(file) ?? '';

  private constructor(
    private readonly edited: readonly string[],
    private readonly sources: readonly string[],
    readonly readers: Readers,
    readonly project: Project,
  ) {
    const targets = this.possibleIncluders();
    this.includers = includersAmong(targets, edited, project, { byName: true, graph: this.graphOf(targets) });
  }

  static async of(files: string[], readers: Readers, project: Project): Promise<Neighbourhood> {
    const edited = files.filter((file) => !isYamlFile(file));
    const search = { ...project, files: project.files.forSearch() };
    return new Neighbourhood(edited, await sourcesAround(edited, project.workspace), readers, search);
  }

  /** The targets that read one of the files, or that may under other macros or include paths. */
  readersOf(files: readonly string[]): Target[] {
    return distinct(files.flatMap((file) => [...(this.readers.get(file) ?? []), ...(this.includers.get(file) ?? [])]));
  }

  /** All that these targets may read, under any macros. */
  filesReadBy(targets: readonly Target[]): string[] {
    return this.graphOf(targets).files;
  }

  /** What may be put on a board without a word of it in the board: overlays and U-Boot's files, with their includes. */
  get companions(): string[] {
    const isCompanion = (file: string): boolean =>
      hasOverlayName(file) ||
      isUBootAddition(file) ||
      (isBlob(file)
        ? this.textOf(file).includes('__overlay__')
        : codeHas(this.textOf(file), '/plugin/', '__overlay__'));
    this.knownCompanions ??= this.filesReadBy(this.sources.filter(isCompanion).map(alone));
    return this.knownCompanions;
  }

  /** Every source and binding at hand, as evidence of how names are spelt. */
  get speakers(): string[] {
    const { workspace, files, schemas } = this.project;
    const bindings = (): string[] => [...schemas, ...treeBindingsAround(this.edited, workspace, files)];
    this.knownSpeakers ??= [
      ...new Set([
        ...this.sources,
        ...this.readers.keys(),
        ...(workspace.kernel?.directories ?? []).flatMap((it) => walk(it, isSourceFile, 'shallow').files),
        ...bindings().flatMap((path) => listBindings(path, files) ?? []),
      ]),
    ];
    return this.knownSpeakers;
  }

  /** Those that match. */
  speakersWith(pattern: RegExp): string[] {
    const sources = this.speakers.filter((file) => !isYamlFile(file) && pattern.test(this.textOf(file)));
    return [...sources, ...searchBindings(this.project, this.speakers.filter(isYamlFile), pattern)];
  }

  private graphOf(targets: readonly Target[]): IncludeGraph {
    return new IncludeGraph(this.project.files, targets, this.project.workspace, { textOf: this.textIfAny });
  }

  /** To follow the includes of a whole kernel is slow. A board is only ever included by its name, which is quick to find. */
  private possibleIncluders(): Target[] {
    const { bases, files } = this.project;
    const targets = bases.targetsOf(this.sources.filter(isEntrySource));
    if (this.edited.length > FEW_FILES || !this.edited.every(isEntrySource)) return targets;
    const reached = new Set(this.edited);
    const byMacro = this.sources.filter((file) => includesIn(this.textOf(file)).some(({ form }) => form === 'macro'));
    for (const file of byMacro) reached.add(file);
    for (const file of reached) {
      const name = bytesOfText(basename(file));
      for (const other of this.sources) {
        if (this.textOf(other).includes(name) || files.targetOf(other) === file) reached.add(other);
      }
    }
    return targets.filter((target) => filesOf(target).some((file) => reached.has(file)));
  }
}
