import { dirname, resolve } from 'node:path';
import { bytesOfBuffer, bytesOfText, textOfBytes } from '../../source/bytes.js';
import { decodeSource } from '../../source/source-file.js';
import { addTo } from '../../tree/lookup.js';
import { filesOf, type Target } from '../boards/unit.js';
import { isBlob } from '../files/paths.js';
import type { Snapshot } from '../files/snapshot.js';
import type { Workspace } from '../files/workspace.js';

/** Comments and escaped line ends may stand between a directive's words. */
const GAP = String.raw`(?:\s|\\\n|/\*[^*]*\*/)*`;
const DIRECTIVE = new RegExp(
  String.raw`include(?:(?<=#[ \t]*include)${GAP}(?:"([^"\n]+)"|<([^>\n]+)>|(\w))|/${GAP}"([^"\n]+)")`,
  'g',
);
const INCBIN = new RegExp(String.raw`/incbin/${GAP}\(${GAP}"([^"\n]+)"`, 'g');

/** Stands for whatever file an `#include MACRO` may name. */
const ANY_FILE = '*';

interface Include {
  name: string;
  /** Where it is looked for besides the include paths: dtc's own directives also look beside the board. */
  search: 'paths' | 'beside' | 'dtc' | 'macro' | 'data';
}

/**
 * Which files include which, from a quick look at their directives. It does not evaluate conditions or skip
 * comments, so it may give a board too many, but misses none.
 */
export class IncludeGraph {
  /** The files that hold one of the words asked for. */
  readonly mentions: string[] = [];
  private readonly words: RegExp | undefined;
  private readonly includes = new Map<string, Include[] | undefined>();
  private readonly includers = new Map<string, string[]>();

  constructor(
    private readonly files: Snapshot,
    targets: readonly Target[],
    workspace: Workspace,
    words: readonly string[] = [],
  ) {
    const escaped = words.map((word) => bytesOfText(word).replace(/\W/g, '\\$&'));
    this.words = words.length > 0 ? new RegExp(escaped.join('|')) : undefined;
    // Neighbouring boards find their includes in the same places, so a file is followed once for them all.
    const bySearch = new Map<string, string[]>();
    for (const target of targets) {
      const includePaths = workspace.preprocessingOf(target).includePaths.join('\0');
      for (const file of filesOf(target)) addTo(bySearch, `${dirname(file)}\0${includePaths}`, file);
    }
    for (const [search, entries] of bySearch) {
      const [directory = '', ...includePaths] = search.split('\0').filter(Boolean);
      this.follow(new Set(entries), directory, includePaths);
    }
  }

  /** The given files, and all that include one of them, directly or not. */
  reaching(files: Iterable<string>): Set<string> {
    const found = new Set(files);
    if (found.size > 0) found.add(ANY_FILE);
    for (const file of found) {
      for (const includer of this.includers.get(file) ?? []) found.add(includer);
    }
    return found;
  }

  private follow(queue: Set<string>, boardDirectory: string, includePaths: readonly string[]): void {
    for (const file of queue) {
      for (const { name, search } of this.includesOf(file) ?? []) {
        if (search === 'macro') {
          addTo(this.includers, ANY_FILE, file);
          continue;
        }
        const near = search === 'paths' ? [] : search === 'beside' ? [dirname(file)] : [dirname(file), boardDirectory];
        for (const directory of [...near, ...includePaths]) {
          // A place where the file is missing counts too: the change may be that it was deleted from there.
          const candidate = this.files.nameOf(resolve(directory, name));
          addTo(this.includers, candidate, file);
          if (search === 'data' || !this.includesOf(candidate)) continue;
          queue.add(candidate);
          break;
        }
      }
    }
  }

  /** Undefined if there is no such file. */
  private includesOf(file: string): Include[] | undefined {
    if (!this.includes.has(file)) {
      const bytes = this.files.peek(file);
      const text = bytes && (isBlob(file) ? bytesOfBuffer(bytes) : decodeSource(bytes));
      this.includes.set(file, text === undefined ? undefined : scan(text));
      if (text && this.words?.test(text)) this.mentions.push(file);
      const target = this.files.targetOf(file);
      if (target !== file) addTo(this.includers, target, file);
    }
    return this.includes.get(file);
  }
}

function scan(text: string): Include[] {
  const includes: Include[] = [];
  const add = (name: string, search: Include['search']): void => {
    // The copy lets go of the file's text, which a slice would keep alive.
    includes.push({ name: textOfBytes(Buffer.from(name, 'latin1').toString('latin1')), search });
  };
  for (const { 1: quoted, 2: angled, 4: dtc, index } of text.matchAll(DIRECTIVE)) {
    if (quoted) add(quoted, 'beside');
    else if (angled) add(angled, 'paths');
    else if (dtc) add(dtc, 'dtc');
    else if (/^\s*#\s*$/.test(text.slice(text.lastIndexOf('\n', index) + 1, index))) add('', 'macro');
  }
  if (text.includes('/incbin/')) for (const [, name = ''] of text.matchAll(INCBIN)) add(name, 'data');
  return includes;
}
