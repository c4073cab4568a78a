import { regExpOf } from '../dialect/patterns.js';
import { constantsOf, isSchema, type Schema, type Subschema } from '../dialect/schema.js';
import type { Subject } from './subject.js';
import { alternatives, assignment, literal } from './wording.js';

const GAP = '...';

/** For a list of strings in a fixed order, the right list that is most like the one that was written. */
export function suggestList(
  schema: Schema | undefined,
  { name = '', whole }: Subject,
  gaps: 0 | 1,
): string | undefined {
  if (!Array.isArray(schema?.items) || !Array.isArray(whole) || typeof whole[0] !== 'string') return undefined;
  const items = schema.items;
  const length = Math.min(Math.max(whole.length, schema.minItems ?? 0), schema.maxItems ?? items.length);
  if (length > items.length || Math.max(length, whole.length) < 2) return undefined;
  const strings = items.slice(0, length).map((item, index) => fittingString(item, whole[index], whole) ?? GAP);
  if (strings.filter((it) => it === GAP).length > gaps) return undefined;
  // Another chip's or board's string is no cure for one that the binding lacks.
  if (name === 'compatible' && !strings.includes(whole[0])) return undefined;

  const choices = constantsOf(items[strings.indexOf(GAP)]).map((it) => literal(it));
  const filling = choices.length > 0 ? `, where "${GAP}" is ${alternatives(choices)}` : '';
  const order = name.endsWith('-names') ? ', with the entries that it names in the same order' : '';
  return `write ${assignment(name, strings)}${filling}${order}`;
}

function fittingString(item: Subschema, inPlace: string | undefined, written: string[]): string | undefined {
  const constants = constantsOf(item).map(String);
  if (constants.length === 1) return constants[0];
  const pattern = isSchema(item) && item.pattern !== undefined ? regExpOf(item.pattern) : undefined;
  if (constants.length === 0 && !pattern) return inPlace;
  return [inPlace ?? [], written].flat().find((it) => constants.includes(it) || pattern?.test(it));
}
