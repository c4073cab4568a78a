import { addTo } from '../../source/collections.js';
import { nearest } from '../../source/words.js';
import { schemaAt, splitReference } from '../dialect/pointer.js';
import type { Schema } from '../dialect/schema.js';
import { CORE_PREFIX } from '../dialect/value-types.js';
import type { Clues } from './clues.js';
import { CORE_FILE, isCoreSchema, mayBeStandard } from './core.js';
import type { Declaration } from './declarations.js';
import { type PackedNames, packNames } from './name-table.js';
import type { BindingSummary, FileSummary } from './summary.js';
import { buildTypeTable, type TypeTable } from './type-table.js';

/** An index of a set of files, as plain JSON. A binding is known by the place of its file in that set. */
export interface Catalog {
  /** Null for a file that gave no binding. */
  ids: (string | null)[];
  hasCore: boolean;
  /** A core schema that the bindings refer to and the installed ones lack, which were therefore left out. */
  installedCoreLacks?: string;
  /** Each documented `compatible`, with the bindings that it chooses. */
  compatibles: PackedNames;
  compatiblePatterns: string[];
  selectors: { binding: number; clues: Clues }[];
  types: TypeTable;
  problems: CatalogProblem[];
}

export interface CatalogProblem {
  file: number;
  offset: number;
  message: string;
  help: string;
  /** The file that has the same `$id`, and where. */
  other?: { file: number; offset: number };
  /** The `compatible` strings that the file seems to be for, if it is left out. */
  compatibles?: string[];
}

export interface CatalogInput {
  summaries: readonly FileSummary[];
  /** How many of the last files are core schemas that were found installed, rather than asked for. */
  installed: number;
  /** The schema of a file, to see whether the pointer of a reference leads anywhere. */
  schemaOf(file: number): Schema | undefined;
  /** The types of the standard properties, for when the core schemas do not give them. */
  standard: readonly Declaration[];
}

type Entry = BindingSummary & { file: number };

export function buildCatalog(input: CatalogInput): Catalog {
  const { summaries, installed } = input;
  const lacking = installed > 0 ? missingCoreSchema(summaries) : undefined;
  if (lacking === undefined) return catalogOf(input);
  // Core schemas that are older than the bindings refuse what newer boards rightly do, so none are better.
  const asked = summaries.map(
    (it, file): FileSummary => (file < summaries.length - installed ? it : { kind: 'other' }),
  );
  return { ...catalogOf({ ...input, summaries: asked }), installedCoreLacks: lacking.slice(CORE_PREFIX.length) };
}

function missingCoreSchema(summaries: readonly FileSummary[]): string | undefined {
  const bindings = summaries.filter((it) => it.kind === 'binding');
  const ids = new Set(bindings.map(({ id }) => id));
  const targets = bindings.flatMap(({ references }) => references.map(([reference]) => splitReference(reference)[0]));
  return targets.find((id) => !ids.has(id) && isCoreSchema(id) && !id.endsWith('/types.yaml'));
}

function catalogOf({ summaries, schemaOf, standard }: CatalogInput): Catalog {
  const problems: CatalogProblem[] = [];
  const byId = distinctBindings(summaries, problems);
  const bindings = [...byId.values()];
  const hasCore = byId.has(CORE_PREFIX + CORE_FILE);

  // A reference to a binding that is broken is not a second fault.
  const broken = new Set(summaries.flatMap((it) => (it.kind === 'broken' && it.id) || []));
  const compatibles = new Map(bindings.flatMap((it) => it.compatibles).map((name) => [name, [] as number[]]));
  for (const { chosenBy, references, misspelt, file } of bindings) {
    for (const { written, meant, offset } of misspelt) {
      const message = `\`${written}\` is not a keyword, so what it asks for is not checked`;
      problems.push({ file, offset, message, help: `did you mean \`${meant}\`?` });
    }
    for (const name of chosenBy) addTo(compatibles, name, file);
    for (const [reference, offset] of references) {
      if (broken.has(splitReference(reference)[0])) continue;
      const problem = danglingReference(reference, byId, schemaOf, hasCore);
      if (problem) problems.push({ ...problem, file, offset });
    }
  }
  const ids: Catalog['ids'] = summaries.map(() => null);
  for (const { id, file } of bindings) ids[file] = id;
  return {
    ids,
    hasCore,
    compatibles: packNames(compatibles),
    compatiblePatterns: [...new Set(bindings.flatMap((it) => it.compatiblePatterns))].filter(namesDevices),
    selectors: bindings.flatMap(({ select, file }) => (select ? { binding: file, clues: select.clues } : [])),
    types: buildTypeTable(
      withStandard(
        bindings.flatMap((it) => it.declarations),
        standard,
        hasCore,
      ),
    ),
    problems,
  };
}

/** Older core schemas leave out a few types that the dt-validate of their time had built in. */
function withStandard(declared: Declaration[], standard: readonly Declaration[], hasCore: boolean): Declaration[] {
  const typed = new Set(declared.flatMap(({ name, type }) => (type ? name : [])));
  return declared.concat(
    hasCore
      ? standard.filter(({ name, pattern }) => !pattern && !typed.has(name))
      : [...standard, ...asCells(declared)],
  );
}

/** A name that one binding makes a narrow number may be a cell in the core schemas, as PCI's `vendor-id` is. */
function asCells(declared: readonly Declaration[]): Declaration[] {
  const narrow = declared.filter(
    ({ name, type = '', pattern }) => !pattern && /int(8|16)$/.test(type) && mayBeStandard(name),
  );
  return narrow.map((declaration) => ({ ...declaration, type: 'uint32' }));
}

function distinctBindings(summaries: readonly FileSummary[], problems: CatalogProblem[]): Map<string, Entry> {
  const byId = new Map<string, Entry>();
  for (const [file, summary] of summaries.entries()) {
    if (summary.kind === 'broken') {
      const message = `the binding is ignored, because ${summary.reason}`;
      const { offset, compatibles } = summary;
      problems.push({ file, offset, message, help: 'fix it; until then nothing is checked by it', compatibles });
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
      help: 'give each binding an `$id` that ends in its own path',
      other: { file: first.file, offset: first.idOffset },
    });
  }
  return byId;
}

/** A pattern documents a `compatible` only if it spells out a family, rather than a style of naming. */
function namesDevices(pattern: string): boolean {
  return pattern.startsWith('^') && pattern.endsWith('$') && !/\.[+*]|^\^\[a-zA-Z0-9\]\[/.test(pattern);
}

function danglingReference(
  reference: string,
  byId: ReadonlyMap<string, Entry>,
  schemaOf: CatalogInput['schemaOf'],
  hasCore: boolean,
): Pick<CatalogProblem, 'message' | 'help'> | undefined {
  const [id, pointer] = splitReference(reference);
  const short = (name: string): string => name.replace(CORE_PREFIX, '/schemas/');
  const unchecked = 'what it stands for is not checked';
  const target = byId.get(id);
  const isTypes = id === `${CORE_PREFIX}types.yaml`;
  if (!target && !isTypes) {
    if (!hasCore && isCoreSchema(id)) return undefined;
    const meant = nearest(id, byId.keys());
    return {
      message: `\`$ref\` names ${short(id)}, which is not among the bindings, so ${unchecked}`,
      help: meant ? `did you mean ${short(meant)}?` : 'correct the path, or pass that binding with `--schemas` too',
    };
  }
  const schema = target && pointer !== '' ? schemaOf(target.file) : undefined;
  if (pointer === '' || (schema && schemaAt(schema, pointer) !== undefined)) return undefined;
  return {
    message: `\`$ref\` names \`${pointer}\`, which ${short(id)} does not have, so ${unchecked}`,
    help: 'correct the part after the `#`',
  };
}
