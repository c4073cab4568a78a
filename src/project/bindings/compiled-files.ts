import { readBinding } from '../../schema/dialect/read-binding.js';
import type { Schema } from '../../schema/dialect/schema.js';
import { fromJson, toJson } from '../../schema/dialect/wide-numbers.js';
import { compileSchema } from '../../schema/validate/compile.js';
import type { Part } from '../../schema/validate/part.js';
import { entryOf, obtain } from '../../source/collections.js';
import { type Cache, digest } from './cache.js';

/** What is cached of one binding: its schema, and the code of those of its parts that some run has needed. */
interface Entry {
  schema: Schema;
  code: Record<string, string>;
}

export const CHANGED_MEANWHILE = 'a binding changed while it was in use; run the check again';

/** For `summarize`. It spares `CompiledFiles` a second parse of the file with that digest. */
export function schemaKeeper(cache: Cache | undefined, digest: string): ((schema: Schema) => void) | undefined {
  return cache && ((schema) => cache.write(keyOfEntry(digest), toJson({ schema, code: {} })));
}

function keyOfEntry(digest = ''): string {
  return `binding ${digest}`;
}

/** The bindings of a list of files, each parsed and compiled only as far as neither the cache nor this run has it. */
export class CompiledFiles {
  private readonly entries = new Map<number, Entry>();
  private readonly grown = new Set<number>();

  constructor(
    private readonly digests: readonly string[],
    private readonly read: (file: number) => Uint8Array | string,
    private readonly cache: Cache,
  ) {}

  schemaOf(file: number): Schema {
    return this.entryOf(file).schema;
  }

  codeOf({ binding, pointer, schema }: Part): string {
    const { code } = this.entryOf(binding);
    const known = entryOf(code, pointer);
    if (known !== undefined) return known;
    this.grown.add(binding);
    code[pointer] = compileSchema(schema);
    return code[pointer];
  }

  /** Another run or thread may have added other parts meanwhile, and those are kept. */
  save(): void {
    for (const file of this.grown) {
      const { schema, code } = this.entryOf(file);
      this.cache.write(
        keyOfEntry(this.digests[file]),
        toJson({ schema, code: { ...this.cached(file)?.code, ...code } }),
      );
    }
    this.grown.clear();
  }

  release(): void {
    this.save();
    this.entries.clear();
  }

  private entryOf(file: number): Entry {
    return obtain(this.entries, file, () => this.cached(file) ?? this.parse(file));
  }

  private cached(file: number): Entry | undefined {
    const json = this.cache.read(keyOfEntry(this.digests[file]));
    return json === undefined ? undefined : fromJson(json);
  }

  private parse(file: number): Entry {
    const content = this.read(file);
    if (typeof content === 'string' || digest(content) !== this.digests[file]) {
      throw new Error(CHANGED_MEANWHILE);
    }
    this.grown.add(file);
    // Through JSON, so that the schema is just what the cache will give to the next run.
    return { schema: fromJson(toJson(readBinding(content)?.schema ?? {})), code: {} };
  }
}
