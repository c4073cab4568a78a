import { addTo } from '../../source/collections.js';
import type { Schema } from '../dialect/schema.js';
import type { Clues } from './clues.js';
import type { Declaration } from './declarations.js';
import { type PackedNames, packNames } from './name-table.js';
import { checkReferences, type IndexedBinding, VENDOR_PREFIXES } from './references.js';
import type { FileSummary } from './summary.js';
import { indexTexts, type TextIndex, type TextSummary } from './text-bindings.js';
import { type TypeClash, typeClashesAmong } from './type-clashes.js';
import { buildTypeTable, type TypeTable } from './type-table.js';

/** An index of a set of files, as plain JSON. A binding is known by the place of its file in that set. */
export interface Catalog {
  /** Null for a file that gave no binding. */
  ids: (string | null)[];
  /** For each binding, those that it refers to, as JSON. Few runs need it. */
  references: string;
  /** The core schemas that bindings refer to and ours lack. */
  lacking: string[];
  /** The bindings with a reference that leads nowhere. */
  incomplete: number[];
  /** Each documented `compatible`, with the bindings that it chooses. */
  compatibles: PackedNames;
  compatiblePatterns: string[];
  /** The patterns and the strings that choose no binding, each with those that have it, as JSON. Only `explain` asks. */
  mentions: string;
  /** The patterns of the kernel's list of vendor prefixes. There are none without that list. */
  vendorPatterns: string[];
  selectors: { binding: number; clues: Clues }[];
  types: TypeTable;
  typeClashes: Record<string, TypeClash>;
  /** The names that some binding gives to a child. */
  childNames: string[];
  /** The `.txt` bindings, which check nothing. */
  texts: TextIndex;
  /** The `$id`s of the files that could not be read as bindings. */
  brokenIds: string[];
  problems: CatalogProblem[];
}

export interface CatalogProblem {
  file: number;
  offset: number;
  message: string;
  help: string;
  /** Nothing is checked by the file. */
  isLeftOut?: true;
  /** The file that has the same `$id`, and where. */
  other?: { file: number; offset: number };
  /** The `compatible` strings that the file seems to be for, if it is left out. */
  compatibles?: string[];
}

export interface CatalogInput {
  summaries: readonly FileSummary[];
  texts?: readonly TextSummary[];
  /** Where the files of a kernel tree and our own core schemas start, if there are any. The others come before both. */
  starts: { ofTree?: number; ownCore?: number };
  /** The schema of a file, to see whether the pointer of a reference leads anywhere. */
  schemaOf(file: number): Schema | undefined;
  /** The types of the standard properties, for those that no binding gives one. */
  standard: readonly Declaration[];
}

export function buildCatalog({ summaries: all, texts = [], starts, schemaOf, standard }: CatalogInput): Catalog {
  const { ownCore = Infinity, ofTree = ownCore } = starts;
  // A user's copy of a binding replaces the kernel's, and older kernels have some of the core schemas themselves.
  const summaries = withoutReplaced(withoutReplaced(all, ofTree), ownCore);
  const problems: CatalogProblem[] = [];
  const byId = distinctBindings(summaries, problems);
  const bindings = [...byId.values()];
  const broken = new Set(summaries.flatMap((it) => (it.kind === 'broken' && it.id) || []));
  const { problems: dangling, ...gaps } = checkReferences(byId, broken, schemaOf, ownCore);

  const compatibles = new Map(bindings.flatMap((it) => it.compatibles).map((name) => [name, [] as number[]]));
  for (const { chosenBy, misspelt, file } of bindings) {
    for (const { written, meant, offset } of misspelt) {
      const message = `\`${written}\` is not a keyword, so what it asks for is not checked`;
      problems.push({ file, offset, message, help: `did you mean \`${meant}\`?` });
    }
    for (const name of chosenBy) addTo(compatibles, name, file);
  }
  const mentions = new Map<string, number[]>();
  for (const { file, compatibles: names, compatiblePatterns } of bindings) {
    const unchosen = names.filter((name) => compatibles.get(name)?.length === 0);
    for (const name of new Set([...unchosen, ...compatiblePatterns])) addTo(mentions, name, file);
  }
  const declarations = bindings.flatMap((it) => it.declarations);
  const declared = new Set(declarations.flatMap(({ name, type }) => (type ? name : [])));
  const vendors = byId.get(VENDOR_PREFIXES);
  const ids: Catalog['ids'] = summaries.map(() => null);
  for (const { id, file } of bindings) ids[file] = id;
  return {
    ids,
    ...gaps,
    compatibles: packNames(compatibles),
    compatiblePatterns: [...new Set(bindings.flatMap((it) => it.compatiblePatterns))].filter(namesDevices),
    mentions: JSON.stringify([...mentions]),
    vendorPatterns: vendorPatternsIn(vendors && schemaOf(vendors.file)),
    selectors: bindings.flatMap(({ select, file }) => (select ? { binding: file, clues: select.clues } : [])),
    types: buildTypeTable(withStandard(declarations, standard)),
    typeClashes: typeClashesAmong(bindings),
    childNames: [...new Set(declarations.flatMap(({ name, node }) => (node ? name : [])))],
    texts: indexTexts(texts, (name) => compatibles.has(name) || declared.has(name)),
    brokenIds: [...broken],
    problems: problems.concat(dangling),
  };
}

/** Blanks the files from `start` on that have the `$id` of one before it. */
function withoutReplaced(summaries: readonly FileSummary[], start: number): FileSummary[] {
  const idOf = (summary: FileSummary): string | undefined => (summary.kind === 'other' ? undefined : summary.id);
  const earlier = new Set(summaries.slice(0, start).flatMap((it) => idOf(it) ?? []));
  return summaries.map((it, file) => (file >= start && earlier.has(idOf(it) ?? '') ? { kind: 'other' } : it));
}

/** Older core schemas leave out a few types that the dt-validate of their time had built in. */
function withStandard(declared: Declaration[], standard: readonly Declaration[]): Declaration[] {
  const typed = new Set(declared.flatMap(({ name, type }) => (type ? name : [])));
  return declared.concat(standard.filter(({ name }) => !typed.has(name)));
}

function distinctBindings(summaries: readonly FileSummary[], problems: CatalogProblem[]): Map<string, IndexedBinding> {
  const byId = new Map<string, IndexedBinding>();
  for (const [file, summary] of summaries.entries()) {
    if (summary.kind === 'broken') {
      const message = `the binding is ignored, because ${summary.reason}`;
      const { offset, compatibles } = summary;
      const help = 'fix it; until then nothing is checked by it';
      problems.push({ file, offset, message, help, isLeftOut: true, compatibles });
    }
    if (summary.kind !== 'binding') continue;
    const first = byId.get(summary.id);
    if (!first) {
      byId.set(summary.id, { ...summary, file });
      continue;
    }
    problems.push({
      file,
      offset: summary.idOffset,
      message: `the binding is ignored, because another has the \`$id\` ${summary.id}`,
      help: 'if they are copies, pass only one with `--schemas`; otherwise give each an `$id` that ends in its own path',
      isLeftOut: true,
      other: { file: first.file, offset: first.idOffset },
    });
  }
  return byId;
}

/** Its other patterns are for the names that have no prefix. */
function vendorPatternsIn(list: Schema | undefined): string[] {
  return Object.keys(list?.patternProperties ?? {}).filter((pattern) => pattern.endsWith(',.*'));
}

/** A pattern documents a `compatible` only if it spells out a family, rather than a style of naming. */
function namesDevices(pattern: string): boolean {
  return pattern.startsWith('^') && pattern.endsWith('$') && !/\.[+*]|^\^\[a-zA-Z0-9\]\[/.test(pattern);
}
