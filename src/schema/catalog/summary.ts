import { decodeSource } from '../../source/source-file.js';
import { BrokenBinding } from '../dialect/broken-binding.js';
import { offsetIn } from '../dialect/offsets.js';
import { type Binding, readBinding } from '../dialect/read-binding.js';
import { isSchema, type Schema, schemasIn, stringsIn } from '../dialect/schema.js';
import { type Clues, cluesOf } from './clues.js';
import { type Declaration, declarationsOf } from './declarations.js';

/** All that the catalog needs of one file. It depends on nothing but the file's content. */
export type FileSummary =
  | BindingSummary
  | { kind: 'broken'; reason: string; offset: number; id?: string; compatibles?: string[] }
  | { kind: 'other' };

export interface BindingSummary {
  kind: 'binding';
  id: string;
  idOffset: number;
  /** The `compatible` strings that choose this binding. */
  chosenBy: string[];
  /** Set for a binding that is chosen by `select` or `$nodename`. */
  select?: { clues: Clues };
  /** Every `compatible` that it mentions, its children's included. */
  compatibles: string[];
  compatiblePatterns: string[];
  declarations: Declaration[];
  references: [reference: string, offset: number][];
  misspelt: Binding['misspelt'];
}

/** Fallbacks that many bindings list, and that choose only the binding which lists nothing else. */
const GENERIC = new Set(['syscon', 'simple-mfd', 'simple-bus']);

/** `onSchema` is shown the schema, if the file has one. */
export function summarize(content: Uint8Array, onSchema?: (schema: Schema) => void): FileSummary {
  try {
    const binding = readBinding(content);
    if (!binding) return { kind: 'other' };
    onSchema?.(binding.schema);
    return summaryOf(binding);
  } catch (error) {
    if (!(error instanceof BrokenBinding)) throw error;
    const text = decodeSource(content);
    const id = /^\$id:[ \t]*['"]?([^\s#'"]+)/m.exec(text)?.[1];
    return { kind: 'broken', reason: error.message, offset: error.offset, id, compatibles: compatiblesInText(text) };
  }
}

/** The words under the first `compatible:`, for a file that cannot be read as a binding. */
function compatiblesInText(text: string): string[] {
  const lines = text.split('\n');
  const start = lines.findIndex((line) => /^\s+compatible:/.test(line));
  if (start < 0) return [];
  const indentOf = (line = ''): number => line.search(/[^\s#]/);
  const depth = indentOf(lines[start]);
  const end = lines.findIndex((line, at) => at > start && indentOf(line) >= 0 && indentOf(line) <= depth);
  const block = lines.slice(start, end < 0 ? undefined : end).map((line) => line.replace(/(#|description:).*/, ''));
  const words = block.join(' ').match(/\w[\w,.+-]*:?/g) ?? [];
  return words.filter((it) => !it.endsWith(':')).map((it) => it.replace(/,$/, ''));
}

function summaryOf(binding: Binding): BindingSummary {
  const { id, schema } = binding;
  const all = schemasIn(schema);
  const compatibles = all.map((it) => it.properties?.compatible);
  const patterns = compatibles.flatMap((it) => schemasIn(it).flatMap(({ pattern }) => pattern ?? []));
  const isLiteral = (pattern: string): boolean => !/[$(^[{]/.test(pattern);
  const selects = schema.select === true || (isSchema(schema.select) && !schema.select.forbidden);
  return {
    kind: 'binding',
    id,
    idOffset: offsetIn(schema),
    chosenBy: schema.select === undefined ? choosingCompatibles(schema) : [],
    select: selects ? { clues: cluesOf(schema) } : undefined,
    compatibles: [...new Set([...compatibles.flatMap(stringsIn), ...patterns.filter(isLiteral)])],
    compatiblePatterns: patterns,
    declarations: declarationsOf(binding),
    misspelt: binding.misspelt,
    references: all.flatMap((it) => (it.refersTo ? [[it.refersTo, offsetIn(it, 'refersTo')]] : [])),
  };
}

function choosingCompatibles({ properties }: Schema): string[] {
  const strings = [...new Set(stringsIn(properties?.compatible))];
  const alone = strings.length === 1 && !schemasIn(properties?.compatible).some(({ pattern }) => pattern);
  return alone ? strings : strings.filter((it) => !GENERIC.has(it));
}
