import { dirname } from 'node:path';
import { addTo, memoize } from '../source/collections.js';
import { LIMITS } from '../source/limits.js';
import { ifReadable } from '../source/reader.js';
import { UsageError } from '../source/usage-error.js';
import { compositesIn } from './makefile.js';
import { baseNamed, type ConfiguredBase, configuredBaseOf } from './named-bases.js';
import { isOverlayFile } from './overlay-files.js';
import { hasOverlayName, isEntrySource, isWithin, STDIN_NAME } from './paths.js';
import type { ReadOptions } from './read-options.js';
import type { Snapshot } from './snapshot.js';
import type { Target } from './target.js';
import { alone, distinct, filesOf } from './target.js';
import type { Workspace } from './workspace.js';

/** Fewer files are quicker to read than their Makefiles are. The order of the two tests decides nothing else. */
const MANY_FILES = 100;

/** Pairs overlays with their bases: `--base`, else those of the settings, else those of a Makefile or of U-Boot's `.config`. */
export class Bases {
  private readonly entriesFor = memoize((file) => this.configured.filter(({ matches }) => matches(file)));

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
    const configured = overlayBases.map((entry) => configuredBaseOf(entry, workspace, files));
    const given = base === undefined ? undefined : baseNamed(base, workspace.cwd, workspace, files);
    return new Bases(workspace, files, given, await Promise.all(configured));
  }

  /** For files that the user named. Under `--base` their overlays make one stack, in the order given. */
  targetsOfNamed(named: readonly string[]): Target[] {
    if (this.base === undefined) {
      // A Makefile that is refused must not stop the check of a board.
      const mayHaveBase = (file: string): boolean =>
        named.length < MANY_FILES || ifReadable(() => this.chosenFor(file) ?? this.builtWith(file))?.length !== 0;
      const isPaired = (file: string): boolean => mayHaveBase(file) && (!isEntrySource(file) || this.isOverlay(file));
      return named.flatMap((file) => (isPaired(file) ? this.targetsOf([file]) : alone(file)));
    }
    const overlays = new Set(named.filter((file) => file !== this.base && this.isOverlay(file)));
    const boards = named.filter((file) => !overlays.has(file)).map(alone);
    return overlays.size === 0 ? boards : [...boards, ...this.stacksOn(this.base, [...overlays])];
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
  readonly compositesIn = memoize((directory): ReadonlyMap<string, Target[]> => {
    const byOverlay = new Map<string, Target[]>();
    for (const composite of compositesIn(directory, this.files, this.workspace.kernel).values()) {
      for (const overlay of composite.overlays) addTo(byOverlay, overlay, composite);
    }
    return byOverlay;
  });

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
    if (this.base === undefined) return this.configuredFor(file, []);
    return file !== this.base && this.isOverlay(file) ? this.stacksOn(this.base, [file]) : undefined;
  }

  /** `later` are the overlays that need this one, the nearest first. */
  private configuredFor(file: string, later: readonly string[]): Target[] | undefined {
    const matching = this.entriesFor(file);
    if (matching.length === 0 || !this.isOverlay(file)) return undefined;
    const choices = matching.map((entry) => ({ ...entry, stacks: this.stacksOn(entry.base, [file], later) }));
    // What a directory's entry gives to all its overlays is too little for one that needs another on top of that.
    const isTooLittle = ({ glob, base }: ConfiguredBase): boolean =>
      choices.some(
        (other) => other.glob !== glob && other.stacks.some((it) => filesOf(it).slice(0, -2).includes(base)),
      );
    const stacks = choices.flatMap((choice) => (isTooLittle(choice) ? [] : choice.stacks));
    if (stacks.length > LIMITS.overlayStacks)
      throw new UsageError(`${this.workspace.display(file)} has more than ${LIMITS.overlayStacks} bases`);
    return stacks;
  }

  /** A base that is an overlay comes with each of its own bases. */
  private stacksOn(base: string, overlays: readonly string[], later: readonly string[] = []): Target[] {
    if (!this.isOverlay(base)) return [{ entry: base, overlays }];
    const above = [...overlays, ...later];
    this.requireEnd(base, above);
    const below = this.configuredFor(base, above) ?? this.builtWith(base).map((built) => upTo(base, built));
    return (below.length > 0 ? below : [alone(base)]).map((it) => ({ ...it, overlays: [...it.overlays, ...overlays] }));
  }

  private requireEnd(base: string, above: readonly string[]): void {
    const { display } = this.workspace;
    if (above.includes(base)) {
      const needed = [base, ...above.slice(0, above.indexOf(base))].reverse().map(display).join(', which needs ');
      throw new UsageError(`the bases of overlays form a cycle: ${display(base)} needs ${needed}`);
    }
    if (above.length >= LIMITS.compositeParts)
      throw new UsageError(`more than ${LIMITS.compositeParts} overlays are stacked on ${display(base)}`);
  }

  private builtWith(file: string): Target[] {
    const directories = hasOverlayName(file) ? this.makefileDirectories(file) : [dirname(file)];
    const built = directories.flatMap((directory) => this.compositesIn(directory).get(file) ?? []);
    return built.length > 0 ? built : this.workspace.uBoot.basesOf(file).map((entry) => ({ entry, overlays: [file] }));
  }
}

function upTo(overlay: string, { entry, overlays }: Target): Target {
  return { entry, overlays: overlays.slice(0, overlays.indexOf(overlay) + 1) };
}
