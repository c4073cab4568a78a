import { IncludeGraph } from '../../files/include-graph.js';
import { sourcesAround } from '../../files/includers.js';
import { isBlob, isEntrySource, isSourceFile } from '../../files/paths.js';
import { alone, distinct, filesOf, type Target } from '../../files/target.js';
import type { Project } from '../../project/project.js';
import { memoize } from '../../source/collections.js';
import { editorsText } from '../documents.js';
import { Stray } from './strays.js';

/** All the boards, overlays and other sources of a project, as far as they may read one name. */
export class ProjectSources {
  private readonly graph: IncludeGraph;
  /** With the files that nothing includes, each on its own. */
  private readonly targets: Target[];
  /** Those that have the name, less what the settings ignore. */
  readonly strays: Stray[];
  /** The same of the overlays that have no source. */
  readonly compiledOverlays: string[];

  readonly textOf = memoize((file) => editorsText(this.project.files.peek(file)));

  private constructor(
    private readonly project: Project,
    own: readonly Target[],
    sources: readonly string[],
    word: string,
  ) {
    const { bases, files, workspace } = project;
    // Beside its source, a blob is what a build has made of that.
    const stems = new Set(sources.filter(isSourceFile).map(stemOf));
    const entries = sources.filter((it) => isEntrySource(it) || (isBlob(it) && !stems.has(stemOf(it))));
    const whole = distinct([...own, ...bases.targetsOf(entries)]);
    const parts = sources.filter((it) => isSourceFile(it) && !isEntrySource(it));
    this.graph = new IncludeGraph(files, [...whole, ...parts.map(alone)], workspace, { words: [word] });
    const orphans = parts.filter((it) => !this.graph.isIncluded(it));
    this.targets = distinct([...whole, ...orphans.flatMap((it) => bases.chosenFor(it) ?? alone(it))]);
    const isStray = ({ entry }: Target): boolean => orphans.includes(entry) || bases.isOverlay(entry);
    const strays = this.readersOf(this.graph.mentions).filter((it) => isStray(it) && !project.ignored(it.entry));
    this.strays = strays.map((it) => new Stray(it, bases.isOverlay(it.entry), this.filesReadBy(it), this.textOf));
    this.compiledOverlays = strays.flatMap(filesOf).filter(isBlob);
  }

  /** `near` are files whose projects count, and `own` the targets that the document is checked through. */
  static async of(project: Project, own: Target[], near: readonly string[], word: string): Promise<ProjectSources> {
    const unsaved = [...project.files.overrides.keys()].filter(isSourceFile);
    const sources = new Set([...(await sourcesAround(near, project.workspace)), ...unsaved]);
    return new ProjectSources(project, own, [...sources], word);
  }

  /** Those that read one of the files, or that may under other macros or include paths. */
  readersOf(files: Iterable<string>): Target[] {
    const reaching = this.graph.reaching(files, true);
    return this.targets.filter((target) => filesOf(target).some((file) => reaching.has(file)));
  }

  /** The real paths of the text files that a target may read, under any macros. `read` are known to be among them. */
  filesReadBy(target: Target, read: readonly string[] = []): string[] {
    const { files, workspace } = this.project;
    const all = [...new IncludeGraph(files, [target], workspace).files, ...read];
    return [...new Set(all.filter((file) => !isBlob(file) && files.has(file)).map((it) => files.targetOf(it)))];
  }
}

function stemOf(path: string): string {
  return path.replace(/(-overlay)?\.\w+$/, '');
}
