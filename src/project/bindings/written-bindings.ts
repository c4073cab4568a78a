import { readBindingSource } from '../../binding/binding-file.js';
import { type Entry, entriesOfValue } from '../../binding/entry.js';
import type { Snapshot } from '../../files/snapshot.js';
import type { BindingSet } from '../../schema/binding-set.js';
import { regExpOf } from '../../schema/dialect/patterns.js';
import { readPlainYaml } from '../../schema/dialect/plain-yaml.js';
import { stepsOf } from '../../schema/dialect/pointer.js';
import type { Part } from '../../schema/validate/part.js';
import { once } from '../../source/collections.js';
import { SourceFile } from '../../source/source-file.js';
import { locate } from '../../source/span.js';

/** Gives a part as its author wrote it. Compiled bindings have lost their prose. */
type PartReader = (part: Part, set: BindingSet, files: Snapshot) => Entry | undefined;

export const entryOfPart = partReader(readTop);

/** For a short run, as loading the YAML library takes longer than checking a small board. Only keys have their places. */
export const sketchOfPart = partReader((source) => {
  const value = readPlainYaml(source.text);
  return value ? entriesOfValue(value, source) : readTop(source);
});

function partReader(read: (source: SourceFile) => Entry | undefined): PartReader {
  const topsOf = once((_set: BindingSet) => new Map<number, Entry | undefined>());
  return ({ binding, pointer }, set, files) => {
    const tops = topsOf(set);
    if (!tops.has(binding)) {
      const path = fileOfBinding(binding, set);
      tops.set(binding, read(new SourceFile(path, files.peek(path) ?? Buffer.of())));
    }
    return stepsOf(pointer).reduce(stepDown, tops.get(binding));
  };
}

export function fileOfBinding(binding: number, { library }: BindingSet): string {
  return locate(library.store.spanOf(binding, 0)).file;
}

/** Where a schema lists a property or a child: by its name, and then by patterns. */
export function entriesListing(name: string, { schema }: Part, written: Entry | undefined): Entry[] {
  // What a binding says of `interrupts` holds for both.
  const byName = [name, name.replace(/^(interrupts)-extended$/, '$1')].map((it) => written?.get('properties')?.get(it));
  const patterns = Object.keys(schema.patternProperties ?? {}).filter((pattern) => regExpOf(pattern).test(name));
  return [byName.find(Boolean), ...patterns.map((it) => written?.get('patternProperties')?.get(it))].flatMap(
    (entry) => entry ?? [],
  );
}

function readTop(source: SourceFile): Entry | undefined {
  const file = readBindingSource(source);
  return 'top' in file ? file.top : undefined;
}

export function stepDown(entry: Entry | undefined, step: string): Entry | undefined {
  if (entry?.kind === 'list') return entry.items[Number(step)];
  return entry?.get(step) ?? (step === 'dependentSchemas' ? entry?.get('dependencies') : undefined);
}
