import { readBinding } from '../../schema/dialect/read-binding.js';
import type { Schema } from '../../schema/dialect/schema.js';
import { fromJson, toJson } from '../../schema/dialect/wide-numbers.js';
import { compileOutline, outlineOf } from '../../schema/validate/compile.js';
import { memoize, obtain } from '../../source/collections.js';
import { type Cache, digest } from './cache.js';

export const CHANGED_MEANWHILE = 'a binding changed while it was in use; run the check again';

/** Several times what all of a kernel's boards need. */
const MOST_OUTLINES = 5000;

/** For `summarize`. It spares `CompiledFiles` a second parse of the file with that digest. */
export function schemaKeeper(cache: Cache | undefined, digest: string): ((schema: Schema) => void) | undefined {
  return cache && ((schema) => cache.write(keyOfSchema(digest), toJson(schema)));
}

function keyOfSchema(digest = ''): string {
  return `binding ${digest}`;
}

/** The bindings of a list of files, each parsed and compiled only as far as neither the cache nor this run has it. */
export class CompiledFiles {
  private readonly schemas = new Map<number, Schema>();

  constructor(
    private readonly digests: readonly string[],
    private readonly read: (file: number) => Uint8Array | string,
    private readonly cache: Cache,
  ) {}

  /** Always through JSON, so that it is just what the cache will give to the next run. */
  schemaOf(file: number): Schema {
    return obtain(this.schemas, file, () =>
      fromJson(this.cache.obtain(keyOfSchema(this.digests[file]), () => toJson(this.parse(file)))),
    );
  }

  codeOf(schema: Schema): string {
    return this.codeOfOutline(outlineOf(schema));
  }

  release(): void {
    this.schemas.clear();
  }

  private readonly codeOfOutline = memoize(
    (outline) => this.cache.obtain(`code ${outline}`, () => compileOutline(outline)),
    MOST_OUTLINES,
  );

  private parse(file: number): Schema {
    const content = this.read(file);
    if (typeof content === 'string' || digest(content) !== this.digests[file]) throw new Error(CHANGED_MEANWHILE);
    return readBinding(content)?.schema ?? {};
  }
}
