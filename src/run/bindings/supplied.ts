import { basename } from 'node:path';
import type { Problem } from '../../schema/catalog/catalog.js';
import { CORE_FILE } from '../../schema/catalog/core.js';
import { compile } from '../../schema/validate/compile.js';
import type { BindingStore } from '../../schema/validate/library.js';
import type { Finding } from '../../source/finding.js';
import { UsageError } from '../../source/usage-error.js';
import type { Cache } from './cache.js';
import { spansInto } from './file-origin.js';
import { type BindingFile, listBindingFiles, type Overrides, readBindingFile } from './files.js';
import { cachedSchema, type Index, indexFiles } from './index-files.js';

export interface Supplied {
  store: BindingStore;
  findings: Finding[];
  notices: string[];
}

export interface SupplyOptions {
  paths: readonly string[];
  overrides: Overrides;
  cache: Cache;
  findCore(): string | undefined;
}

const WITHOUT_CORE =
  "dt-schema's core schemas were not found, so what they define (buses, graphs, the standard properties) was not " +
  'checked; install them with `pipx install dtschema`, or pass their directory with `--schemas`';

/** Opens the bindings that the user names, with the core schemas that they build on. */
export function openSupplied({ paths, overrides, cache, findCore }: SupplyOptions): Supplied {
  const lists = paths.map((path) => listBindingFiles(path, overrides));
  const core = lists.flat().some(({ path }) => path.endsWith(CORE_FILE) && basename(path) === CORE_FILE)
    ? undefined
    : findCore();
  const all = [...lists.flat(), ...(core === undefined ? [] : listBindingFiles(core, new Map()))];
  // Paths may overlap, and a file that is named twice is not a duplicate.
  const files = [...new Map(all.map((file) => [file.path, file])).values()];
  const index = indexFiles(files, [process.cwd(), ...paths].join('\0'), cache);
  const { catalog } = index;

  const meant = new Set(catalog.problems.map(({ file }) => files[file]?.path));
  for (const [file, { path }] of files.entries()) if (catalog.ids[file]) meant.add(path);
  for (const [at, list] of lists.entries()) {
    // A revision may well be from before the first binding was added.
    if (overrides.size > 0 || list.some(({ path }) => meant.has(path))) continue;
    throw new UsageError(`there are no bindings at ${paths[at]}: expected \`.yaml\` files with an \`$id\``);
  }

  const store = storeOf(files, index, cache);
  return {
    store,
    findings: catalog.problems.map((problem) => findingOf(problem, store)),
    notices: catalog.hasCore ? (core ? [`using dt-schema's core schemas from ${core}`] : []) : [WITHOUT_CORE],
  };
}

function storeOf(files: readonly BindingFile[], { catalog, digests }: Index, cache: Cache): BindingStore {
  const spans: ReturnType<typeof spansInto>[] = [];
  const fileOf = (binding: number): BindingFile => files[binding] ?? { path: '', stats: undefined };
  const read = (binding: number): Uint8Array | string => readBindingFile(fileOf(binding));
  return {
    catalog,
    schemaOf: (binding) => cachedSchema(digests[binding] ?? '', () => read(binding), cache),
    codeOf: (binding, pointer, schema) => cache.obtain(`code ${digests[binding]} ${pointer}`, () => compile(schema)),
    spanOf(binding, offset) {
      spans[binding] ??= spansInto(fileOf(binding).path, () => read(binding));
      return spans[binding](offset);
    },
  };
}

function findingOf({ file, offset, message, help, other }: Problem, store: BindingStore): Finding {
  return {
    rule: 'schema/broken-binding',
    message,
    help,
    span: store.spanOf(file, offset),
    schema: store.catalog.ids[file] ?? undefined,
    notes: other && [{ message: 'the other is', span: store.spanOf(other.file, other.offset) }],
  };
}
