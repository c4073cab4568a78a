import { join, relative, sep } from 'node:path';
import { bytesOfBuffer } from '../source/bytes.js';
import { addTo } from '../source/collections.js';
import { UnreadableFile } from '../source/reader.js';
import type { Snapshot } from './snapshot.js';

const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)/gm;

/** Tells which `dt-bindings` headers define a macro. It reads them when it is first asked, which only a mistake causes. */
export class Headers {
  private readonly indexes = new Map<string, Map<string, string[]>>();

  constructor(private readonly files: Snapshot) {}

  /** Their names, as `#include <...>` takes them. */
  defining(macro: string, includePaths: readonly string[]): string[] {
    return [...new Set(includePaths.flatMap((path) => this.indexOf(join(path, 'dt-bindings')).get(macro) ?? []))];
  }

  forget(): void {
    this.indexes.clear();
  }

  private indexOf(directory: string): Map<string, string[]> {
    // A kernel has two include paths that lead to the same headers.
    const top = join(this.files.nameOf(join(directory, 'file')), '..');
    let index = this.indexes.get(top);
    if (index) return index;
    index = new Map();
    for (const path of this.headersUnder(top)) {
      const name = `dt-bindings/${relative(top, path).replaceAll(sep, '/')}`;
      const text = bytesOfBuffer(this.files.peek(path) ?? new Uint8Array());
      for (const [, macro = ''] of text.matchAll(DEFINITION)) addTo(index, macro, name);
    }
    this.indexes.set(top, index);
    return index;
  }

  private headersUnder(top: string): string[] {
    try {
      this.files.admit(top);
      return this.files.list(top, (name) => name.endsWith('.h')).filter((path) => path.startsWith(top + sep));
    } catch (error) {
      if (error instanceof UnreadableFile) return [];
      throw error;
    }
  }
}
