import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { type BuildSteps, throughLink } from '../dts/build-steps.js';
import { type Bytes, bytesOfBuffer, bytesOfText } from '../source/bytes.js';
import { addTo, obtain } from '../source/collections.js';
import { decodeSource } from '../source/source-file.js';
import { type IncludeDirective, includesIn } from '../syntax/search.js';
import { isBlob, isWithin } from './paths.js';
import type { Snapshot } from './snapshot.js';
import type { Target } from './target.js';
import { filesOf } from './target.js';
import type { Workspace } from './workspace.js';

/** Stands for whatever file an `#include MACRO` may name. */
const ANY_FILE = '*';

/** Where the includes of a board are looked for. */
interface Search {
  boardDirectory: string;
  includePaths: readonly string[];
  kernelDirectories: readonly string[];
  link: BuildSteps['link'];
}

interface GraphOptions {
  /** To look for in each file. */
  words?: readonly string[];
  /** For a caller that keeps the texts. It gives undefined for a file that is absent or cannot be read. */
  textOf?: (file: string) => Bytes | undefined;
}

/** A source or a blob as text to search. */
export function searchedText(file: string, bytes: Uint8Array | undefined): Bytes | undefined {
  return bytes && (isBlob(file) ? bytesOfBuffer(bytes) : decodeSource(bytes));
}

/**
 * Which files include which, from a quick look at their directives. It does not evaluate conditions,
 * so it may give a board too many, but misses none.
 */
export class IncludeGraph {
  /** The files that hold one of the words asked for. */
  readonly mentions: string[] = [];
  private readonly words: RegExp | undefined;
  private readonly textOf: (file: string) => Bytes | undefined;
  private readonly includes = new Map<string, IncludeDirective[] | undefined>();
  private readonly paths = new Map<string, string>();
  private readonly includers = new Map<string, string[]>();
  /** By the last part of the name, the files with an include that the build must find through a path of its own. */
  private readonly seekers = new Map<string, string[]>();

  constructor(
    private readonly snapshot: Snapshot,
    targets: readonly Target[],
    workspace: Workspace,
    { words = [], textOf = (file) => searchedText(file, snapshot.peek(file)) }: GraphOptions = {},
  ) {
    this.textOf = textOf;
    const escaped = words.map((word) => bytesOfText(word).replace(/\W/g, '\\$&'));
    this.words = words.length > 0 ? new RegExp(escaped.join('|')) : undefined;
    // Neighbouring boards find their includes in the same places, so a file is followed once for them all.
    const bySearch = new Map<string, { search: Search; queue: Set<string> }>();
    for (const target of targets) {
      const setting = workspace.preprocessingOf(target);
      const { kernelDirectories = [], steps } = setting;
      for (const file of filesOf(target)) {
        const includePaths = setting.overlayIncludePaths.get(file) ?? setting.includePaths;
        const search = { boardDirectory: dirname(file), includePaths, kernelDirectories, link: steps?.link };
        const key = [search.boardDirectory, kernelDirectories.length, search.link?.to, ...includePaths].join('\0');
        const group = obtain(bySearch, key, () => ({ search, queue: new Set<string>() }));
        group.queue.add(file);
        const added = file === target.entry ? [...workspace.uBoot.ownFilesOf(file), ...filesAddedBy(steps)] : [];
        for (const name of added) this.lookFor({ form: 'quoted', name }, file, search, group.queue);
      }
    }
    for (const { search, queue } of bySearch.values()) this.follow(queue, search);
  }

  /** The given files, and all that include one of them, directly or not. `byName` counts a name that is found nowhere. */
  reaching(files: Iterable<string>, byName = false): Set<string> {
    const found = new Set(files);
    if (found.size > 0) found.add(ANY_FILE);
    for (const file of found) {
      for (const includer of this.includers.get(file) ?? []) found.add(includer);
      for (const includer of (byName && this.seekers.get(basename(file))) || []) found.add(includer);
    }
    return found;
  }

  /** All that the targets may read. */
  get files(): string[] {
    return [...this.includes].flatMap(([file, directives]) => (directives ? file : []));
  }

  isIncluded(file: string): boolean {
    return this.includers.has(file);
  }

  /** Whether any file is read from the directory, or is looked for there. */
  looksUnder(directory: string): boolean {
    return [...this.includers.keys(), ...this.includes.keys()].some((file) => isWithin(file, directory));
  }

  private follow(queue: Set<string>, search: Search): void {
    for (const file of queue) {
      for (const directive of this.includesOf(file) ?? []) {
        if (directive.form === 'macro') addTo(this.includers, ANY_FILE, file);
        else this.lookFor(directive, file, search, queue);
      }
    }
  }

  private lookFor({ form, name }: IncludeDirective, file: string, search: Search, queue: Set<string>): void {
    const isIn = (directory: string): boolean => {
      // A place where the file is missing counts too: the change may be that it was deleted from there.
      const candidate = throughLink(this.pathOf(directory, name), search.link);
      addTo(this.includers, candidate, file);
      if (form === 'data' || !this.includesOf(candidate)) return false;
      queue.add(candidate);
      return true;
    };
    const beside = form === 'angled' ? [] : [dirname(file)];
    // The directives of dtc itself also look beside the board.
    if (form === 'dtc' || form === 'data') beside.push(search.boardDirectory);
    if (isAbsolute(name)) isIn(name);
    else if (![...beside, ...search.includePaths].some(isIn) && search.kernelDirectories.filter(isIn).length === 0)
      addTo(this.seekers, basename(name), file);
  }

  private pathOf(directory: string, name: string): string {
    return obtain(this.paths, `${directory}\0${name}`, () => this.snapshot.nameOf(resolve(directory, name)));
  }

  /** Undefined if there is no such file. */
  private includesOf(file: string): IncludeDirective[] | undefined {
    if (!this.includes.has(file)) {
      const text = this.textOf(file);
      this.includes.set(file, text === undefined ? undefined : includesIn(text));
      if (text && this.words?.test(text)) this.mentions.push(file);
      const target = this.snapshot.targetOf(file);
      if (target !== file) addTo(this.includers, target, file);
    }
    return this.includes.get(file);
  }
}

function filesAddedBy(steps: BuildSteps | undefined): string[] {
  return steps ? [...steps.prepended, ...steps.appended, ...steps.alsoDependsOn] : [];
}
