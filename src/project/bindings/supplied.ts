import { basename, sep } from 'node:path';
import type { Catalog, CatalogProblem } from '../../schema/catalog/catalog.js';
import { CORE_FILE } from '../../schema/catalog/core.js';
import type { BindingStore } from '../../schema/validate/library.js';
import type { Finding } from '../../source/finding.js';
import { locate } from '../../source/span.js';
import { UsageError } from '../../source/usage-error.js';
import { count, firstFew } from '../../source/words.js';
import {
  type BindingPlaces,
  hasReplacedBindings,
  isIndexedName,
  isTextName,
  listBindings,
  readBindingFile,
} from './binding-files.js';
import { ownCoreDirectory } from './built-in.js';
import { CompiledFiles } from './compiled-files.js';
import { spansInto } from './file-origin.js';
import { type Indexed, indexFiles, type Listed, type Means } from './index-files.js';

/** What there is to say of a set of bindings, whatever the board. */
export interface Remarks {
  /** About bindings that are broken. */
  findings: Finding[];
  /** Those of `findings` for which a whole binding is left out. */
  unusable: Finding[];
  notices: string[];
  /** Where the bindings came from, for a bug report. */
  origins: string[];
}

interface Supplied extends Remarks {
  store: BindingStore;
  indexed: Indexed;
}

export interface SupplyOptions extends BindingPlaces, Means {
  /** How a path is written in a message. */
  display?: ((path: string) => string) | undefined;
}

/** Opens the bindings at some places, with the core schemas that they build on. Undefined if there are none to open. */
export function openSupplied(options: SupplyOptions): Supplied | undefined {
  const { paths, ofTree, files: disk, cache, display, areChecked } = options;
  const shown = paths.map((path) => display?.(path) ?? path);
  const given = paths.map((top, at) => sorted(top, listBindings(top, disk, isIndexedName) ?? refuseMissing(shown[at])));
  const listedAt = (top: string): Listed => sorted(top, listBindings(top, disk, isIndexedName) ?? []);
  // A change may have put a link to anywhere in its place.
  if (ofTree !== undefined) disk.admit(ofTree);
  // An old kernel has only text bindings.
  const tree = ofTree === undefined ? [] : [listedAt(ofTree)].filter((list) => list.paths.length > 0);
  if (given.length + tree.length === 0) return undefined;

  const hasCore = [...given, ...tree].some((list) => list.paths.some((path) => path.endsWith(sep + CORE_FILE)));
  const listed = withoutRepeats([...given, ...tree, ...(hasCore ? [] : [listedAt(ownCoreDirectory())])]);
  const startOf = (index: number): number => listed.slice(0, index).reduce((sum, list) => sum + list.paths.length, 0);
  const starts = {
    ofTree: given.length > 0 && tree.length > 0 ? startOf(given.length) : undefined,
    ownCore: hasCore ? undefined : startOf(listed.length - 1),
  };
  const indexed = indexFiles(listed, starts, options);
  const { catalog, digests, paths: files } = indexed;
  const read = (file: number): Uint8Array | string => readBindingFile(files[file] ?? '', disk);
  const compiled = new CompiledFiles(digests, read, cache);
  const store: BindingStore = {
    catalog,
    builtIn: false,
    schemaOf: (binding) => compiled.schemaOf(binding),
    codeOf: (part) => compiled.codeOf(part.schema),
    release: () => compiled.release(),
    spanOf: spansInto((file) => files[file] ?? '', read),
  };
  // A revision may well be from before the first binding was added.
  if (!hasReplacedBindings(disk, paths) && !areChecked)
    for (const [at, list] of given.entries()) assertHoldsBinding(shown[at] ?? '', list.paths, files, store);
  const isNamed = (file: number): boolean => paths.includes(files[file] ?? '');
  // A binding that is being checked takes the place of the one that it is a copy of, so nothing is lost.
  const isReplaced = ({ file, other }: CatalogProblem): boolean =>
    areChecked === true && other !== undefined && isNamed(other.file) && !isNamed(file);
  const findings = catalog.problems.map((problem) => findingOf(problem, store));
  return {
    store,
    indexed,
    origins: listed.map((list) => `${count(list.paths.length, 'file')} at ${list.top}`),
    findings,
    unusable: findings.filter((_, at) => catalog.problems[at]?.isLeftOut),
    notices: [...noticesOnCore(catalog), ...noticesOnBroken(catalog.problems.filter((it) => !isReplaced(it)))],
  };
}

/** A file that is named itself is read as YAML, whatever its name. */
function sorted(top: string, found: readonly string[]): Listed {
  const isText = (path: string): boolean => isTextName(path) && path !== top;
  return { top, paths: found.filter((path) => !isText(path)), texts: found.filter(isText) };
}

/** Paths may overlap, and a file that is named twice is not a duplicate. */
function withoutRepeats(lists: readonly Listed[]): Listed[] {
  const seen = new Set<string>();
  const isNew = (path: string): boolean => seen.size < seen.add(path).size;
  return lists.map(({ top, paths, texts }) => ({ top, paths: paths.filter(isNew), texts: texts.filter(isNew) }));
}

function refuseMissing(given: string | undefined): never {
  throw new UsageError(`cannot read the bindings at ${given}: no such file or directory`);
}

function assertHoldsBinding(
  given: string,
  list: readonly string[],
  files: readonly string[],
  store: BindingStore,
): void {
  const { ids, problems } = store.catalog;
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

function noticesOnCore({ lacking }: Catalog): string[] {
  if (lacking.length === 0) return [];
  return [
    `the bindings refer to ${firstFew(lacking, 'and')}, which dtcheck's core schemas lack, so that part was not checked; ` +
      "update dtcheck, or pass dt-schema's core schemas with `--schemas`",
  ];
}

/** It stands even where the findings are turned off or held back, so that such a run does not pass for a full one. */
function noticesOnBroken(problems: readonly CatalogProblem[]): string[] {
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
