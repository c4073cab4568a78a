import { dirname, isAbsolute, relative } from 'node:path';
import { addTo, memoize } from '../source/collections.js';
import { UsageError } from '../source/usage-error.js';
import { firstFew } from '../source/words.js';
import { globMatcher, type PathTest } from './globs.js';
import { compositesIn } from './makefile.js';
import { isOverlayFile } from './overlay-files.js';
import { hasOverlayName, isEntrySource, isWithin, STDIN_NAME } from './paths.js';
import type { ReadOptions } from './read-options.js';
import type { Snapshot } from './snapshot.js';
import type { Target } from './target.js';
import { alone, distinct } from './target.js';
import type { Workspace } from './workspace.js';

interface ConfiguredBase {
  matches: PathTest;
  base: string;
}

/** Pairs overlays with their bases: `--base`, else those of the settings, else those of a Makefile. */
export class Bases {
  private readonly composites = new Map<string, Map<string, Target[]>>();

  /** Under `--base`, standard input is one whatever it holds. */
  readonly isOverlay = memoize(
    (file) =>
      (this.base !== undefined && file !== this.base && file.endsWith(STDIN_NAME)) ||
      isOverlayFile(file, this.workspace, this.files),
  );

  private constructor(
    private readonly workspace: Workspace,
    private readonly files: Snapshot,
    readonly base: string | undefined,
    private readonly configured: readonly ConfiguredBase[],
  ) {}

  static async open(workspace: Workspace, files: Snapshot, { base, overlayBases = [] }: ReadOptions): Promise<Bases> {
    const configured = overlayBases.map(async ({ overlay, base }) => ({
      matches: await globMatcher([overlay], workspace.globRoot),
      base: baseNamed(base, workspace.globRoot, workspace, files),
    }));
    const given = base === undefined ? undefined : baseNamed(base, workspace.cwd, workspace, files);
    return new Bases(workspace, files, given, await Promise.all(configured));
  }

  /** For files that the user named. Under `--base` their overlays make one stack, in the order given. */
  targetsOfNamed(named: readonly string[]): Target[] {
    const isBoard = (file: string): boolean => isEntrySource(file) && !this.isOverlay(file);
    if (this.base === undefined) return named.flatMap((file) => (isBoard(file) ? alone(file) : this.targetsOf([file])));
    const overlays = new Set(named.filter((file) => file !== this.base && this.isOverlay(file)));
    const boards = named.filter((file) => !overlays.has(file)).map(alone);
    return overlays.size === 0 ? boards : [...boards, { entry: this.base, overlays: [...overlays] }];
  }

  /** Each board, and each overlay on each of its bases; an overlay that has none stands alone. */
  targetsOf(entries: readonly string[]): Target[] {
    return distinct(
      entries.flatMap((entry) => {
        const paired = this.chosenFor(entry) ?? this.builtWith(entry);
        return paired.length > 0 ? paired : [alone(entry)];
      }),
    );
  }

  /** A `--base` that nothing is applied to would go unchecked without a word. */
  requireOverlay(targets: readonly Target[]): void {
    if (this.base === undefined || targets.some(({ overlays }) => overlays.length > 0)) return;
    throw new UsageError('--base is the board that overlays are applied to, but none of the paths is an overlay');
  }

  /** The boards that the directory's Makefile puts together, by each of their overlays. */
  compositesIn(directory: string): ReadonlyMap<string, Target[]> {
    let byOverlay = this.composites.get(directory);
    if (!byOverlay) {
      byOverlay = new Map();
      for (const composite of compositesIn(directory, this.files, this.workspace.kernel).values()) {
        for (const overlay of composite.overlays) addTo(byOverlay, overlay, composite);
      }
      this.composites.set(directory, byOverlay);
    }
    return byOverlay;
  }

  /** The directories whose Makefile may name an overlay: its own, and those above it in a source tree. */
  makefileDirectories(overlay: string): string[] {
    const directories = [dirname(overlay)];
    const root = this.workspace.trees.of(overlay)?.root;
    for (let at = dirname(overlay); root && at !== root && isWithin(at, root); at = dirname(at)) {
      if (dirname(at) !== root) directories.push(dirname(at));
    }
    return directories;
  }

  /** The bases that the user chose; undefined if there are none, or if the file is no overlay. */
  chosenFor(file: string): Target[] | undefined {
    const matching = this.configured.filter(({ matches }) => matches(file)).map(({ base }) => base);
    const bases = this.base === undefined ? matching : [this.base];
    return bases.length > 0 && file !== this.base && this.isOverlay(file)
      ? bases.map((entry) => ({ entry, overlays: [file] }))
      : undefined;
  }

  private builtWith(file: string): Target[] {
    const directories = hasOverlayName(file) ? this.makefileDirectories(file) : [dirname(file)];
    return directories.flatMap((directory) => this.compositesIn(directory).get(file) ?? []);
  }
}

/** A base that is not where its path says may be one of the kernel's boards, by its name from `start` on. */
function baseNamed(base: string, start: string, workspace: Workspace, files: Snapshot): string {
  const path = workspace.resolve(base);
  if (!workspace.kernel || base === '-' || files.has(path)) return path;
  const name = isAbsolute(base) ? relative(start, path) : base;
  const [board = path, ...others] = workspace.kernel.boardsNamed(name);
  if (others.length === 0) return board;
  const boards = firstFew([board, ...others].map(workspace.display), 'and');
  throw new UsageError(
    `the base ${name} fits ${others.length + 1} boards of the kernel: ${boards}; give more of its path`,
  );
}
