import { basename, sep } from 'node:path';
import { realPath } from '../../files/disk.js';
import type { Snapshot } from '../../files/snapshot.js';
import type { Catalog, CatalogProblem } from '../../schema/catalog/catalog.js';
import { CORE_FILE } from '../../schema/catalog/core.js';
import type { BindingStore } from '../../schema/validate/library.js';
import type { Finding } from '../../source/finding.js';
import { locate } from '../../source/span.js';
import { UsageError } from '../../source/usage-error.js';
import { count, firstFew } from '../../source/words.js';
import { hasReplacedBindings, listBindings, readBindingFile } from './binding-files.js';
import { ownCoreDirectory } from './built-in.js';
import type { Cache } from './cache.js';
import { CompiledFiles } from './compiled-files.js';
import { spansInto } from './file-origin.js';
import { indexFiles } from './index-files.js';

/** Starts the one notice that is not about something which went unchecked. */
export const USING_INSTALLED_CORE = "using dt-schema's core schemas from";

export interface Supplied {
  store: BindingStore;
  findings: Finding[];
  notices: string[];
  /** Where the bindings came from, for a bug report. */
  origins: string[];
  /** Writes what has been compiled to the cache. */
  save(): void;
}

export interface SupplyOptions {
  /** Real paths. */
  paths: readonly string[];
  files: Snapshot;
  cache: Cache;
  jobs?: number | undefined;
  findCore(): string | undefined;
  /** The bindings are themselves being checked, so one that is unusable gets findings and does not stop the run. */
  areChecked?: boolean | undefined;
  display?: ((path: string) => string) | undefined;
}

/** Opens the bindings that the user names, with the core schemas that they build on. */
export function openSupplied(options: SupplyOptions): Supplied {
  const { paths, files: disk, cache, findCore, display, areChecked } = options;
  const shown = paths.map((path) => display?.(path) ?? path);
  const lists = paths.map((path, at) => listBindings(path, disk) ?? refuseMissing(shown[at]));
  const hasCore = lists.some((list) => list.some((path) => path.endsWith(sep + CORE_FILE)));
  const core = hasCore ? undefined : findCore();
  const listCore = (path: string | undefined): string[] => (path && listBindings(realPath(path), disk)) || [];
  const [installed, own] = [listCore(core), listCore(hasCore ? undefined : ownCoreDirectory())];
  // Paths may overlap, and a file that is named twice is not a duplicate.
  const seen = new Set<string>();
  const listed = [
    ...lists.map((list, at) => ({
      top: paths[at] ?? '',
      paths: list.filter((path) => seen.size < seen.add(path).size),
    })),
    { top: core ?? '', paths: installed },
    { top: ownCoreDirectory(), paths: own },
  ].filter((list) => list.paths.length > 0);
  const files = listed.flatMap((list) => list.paths);
  const { catalog, digests } = indexFiles(listed, { installed: installed.length, own: own.length }, options);
  const read = (file: number): Uint8Array | string => readBindingFile(files[file] ?? '', disk);
  const compiled = new CompiledFiles(digests, read, cache);
  const spans: ReturnType<typeof spansInto>[] = [];
  const store: BindingStore = {
    catalog,
    builtIn: false,
    schemaOf: (binding) => compiled.schemaOf(binding),
    codeOf: (part) => compiled.codeOf(part),
    release: () => compiled.release(),
    spanOf(binding, offset) {
      spans[binding] ??= spansInto(files[binding] ?? '', () => read(binding));
      return spans[binding](offset);
    },
  };
  // A revision may well be from before the first binding was added.
  if (!hasReplacedBindings(disk, paths) && !areChecked)
    for (const [at, list] of lists.entries()) assertHoldsBinding(shown[at] ?? '', list, files, store);
  return {
    store,
    origins: [
      ...lists.map((list, at) => `${count(list.length, 'file')} at ${paths[at]}`),
      ...(hasCore ? [] : [`the core schemas at ${catalog.usesInstalled ? core : ownCoreDirectory()}`]),
    ],
    save: () => compiled.save(),
    findings: catalog.problems.map((problem) => findingOf(problem, store)),
    notices: [...noticesOn(catalog, core), ...noticesOnBroken(catalog)],
  };
}

function refuseMissing(given: string | undefined): never {
  throw new UsageError(`cannot read the bindings at ${given}: no such file or directory`);
}

function assertHoldsBinding(given: string, list: string[], files: string[], store: BindingStore): void {
  const { ids, problems } = store.catalog;
  // The usual case, which needs no set of thousands of paths.
  if (list[0] && ids[files.indexOf(list[0])]) return;
  const own = new Set(list);
  const isOwn = (file: number): boolean => own.has(files[file] ?? '');
  if (ids.some((id, file) => id !== null && isOwn(file))) return;
  const ownProblems = problems.filter(({ file }) => isOwn(file));
  if (ownProblems.some(({ other }) => other)) return;
  const [problem] = ownProblems;
  const expected = "expected dt-schema's `.yaml` files, which have an `$id`; Zephyr's are another dialect";
  if (!problem) throw new UsageError(`there are no bindings at ${given}: ${expected}`);
  const { file, range } = locate(store.spanOf(problem.file, problem.offset));
  throw new UsageError(
    `there is no usable binding at ${given}: ${basename(file)}:${range?.line ?? 1}: ${problem.message}`,
  );
}

function noticesOn({ usesInstalled, lacking }: Catalog, core: string | undefined): string[] {
  if (usesInstalled) return [`${USING_INSTALLED_CORE} ${core}`];
  if (lacking.length === 0) return [];
  return [
    `the bindings refer to ${firstFew(lacking, 'and')}, which dtcheck's core schemas lack, so that part was not checked; ` +
      "update dtcheck, or pass dt-schema's core schemas with `--schemas`",
  ];
}

/** It stands even where the findings are turned off or held back, so that such a run does not pass for a full one. */
function noticesOnBroken({ problems }: Catalog): string[] {
  const broken = new Set(problems.map(({ file }) => file)).size;
  if (broken === 0) return [];
  return [`${count(broken, 'binding is', 'bindings are')} broken, so not all that the bindings describe was checked`];
}

function findingOf({ file, offset, message, help, other }: CatalogProblem, store: BindingStore): Finding {
  return {
    rule: 'schema/broken-binding',
    message,
    help,
    span: store.spanOf(file, offset),
    schema: store.catalog.ids[file] ?? undefined,
    notes: other && [{ message: 'the other is', span: store.spanOf(other.file, other.offset) }],
  };
}
