import { absoluteReference } from './pointer.js';
import {
  LIST_KEYWORDS,
  MAP_KEYWORDS,
  OFFSETS,
  SCHEMA_KEYWORDS,
  type Schema,
  type SchemaMap,
  type Subschema,
} from './schema.js';
import { valueTypeOf } from './value-types.js';

const PLAIN_KEYWORDS = new Set([
  ...['type', 'typeSize', 'const', 'enum', 'pattern', 'multipleOf', 'uniqueItems', 'required', 'dependentRequired'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  ...['Items', 'Length', 'Properties', 'Contains'].flatMap((what) => [`min${what}`, `max${what}`]),
]);

/** For a keyword that is ours or implied, the keywords whose line best stands for it. */
const WRITTEN_AS: Record<string, string[]> = {
  refersTo: ['$ref'],
  valueType: ['$ref'],
  minItems: ['items', 'maxItems', 'const', 'enum'],
  maxItems: ['items', 'minItems', 'const', 'enum'],
  enum: ['oneOf', 'anyOf'],
  dependentRequired: ['dependencies'],
};

/**
 * Turns an expanded binding into the plain JSON that is compiled and cached: no prose, absolute references, and
 * the place of each keyword. Subschemas keep their pointers, so that references to them still hold.
 */
export function lower(binding: Schema, id: string): Schema {
  return lowerSchema(binding, id, binding[OFFSETS]?.$id ?? 0);
}

function lowerSchema(schema: Schema, id: string, keyOffset: number): Schema {
  const offsets = schema[OFFSETS] ?? {};
  const own = offsets[''] ?? keyOffset;
  const lowered: Schema = {};
  const below = (subschema: Subschema, offset: number | undefined): Subschema =>
    lowerSubschema(subschema, id, offset ?? own);
  const list = (members: Subschema[], keyword: string): Subschema[] =>
    members.map((member) => below(member, firstOffset(member) ?? offsets[keyword]));

  for (const [keyword, value] of Object.entries(schema)) {
    if (PLAIN_KEYWORDS.has(keyword)) Object.assign(lowered, { [keyword]: value });
  }
  if (schema.$ref !== undefined) Object.assign(lowered, lowerReference(schema.$ref, id));
  for (const keyword of SCHEMA_KEYWORDS) {
    const subschema = schema[keyword];
    if (subschema !== undefined) lowered[keyword] = below(subschema, offsets[keyword]);
  }
  for (const keyword of LIST_KEYWORDS) {
    if (schema[keyword]) lowered[keyword] = list(schema[keyword], keyword);
  }
  for (const keyword of MAP_KEYWORDS) {
    const map = schema[keyword];
    if (map) lowered[keyword] = mapValues(map, (entry, name) => below(entry, map[OFFSETS]?.[name]));
  }
  if (Array.isArray(schema.items)) lowered.items = list(schema.items, 'items');
  else if (schema.items !== undefined) lowered.items = below(schema.items, offsets.items);

  lowered.$at = placesOf(lowered, schema, own);
  return lowered;
}

function lowerSubschema(schema: Subschema, id: string, offset: number): Subschema {
  if (typeof schema === 'boolean') return schema || { forbidden: true, $at: { '': offset } };
  const lowered = lowerSchema(schema, id, offset);
  return Object.keys(lowered).length === 1 ? true : lowered;
}

function lowerReference(written: string, id: string): Schema {
  const refersTo = absoluteReference(written, id);
  const valueType = valueTypeOf(refersTo);
  return valueType ? { valueType } : { refersTo };
}

function placesOf(lowered: Schema, written: Schema, own: number): Record<string, number> {
  const places: Record<string, number> = { '': own };
  for (const keyword of Object.keys(lowered)) {
    const offsets = [keyword, ...(WRITTEN_AS[keyword] ?? [])].map((key) => written[OFFSETS]?.[key]);
    const offset = offsets.find((it) => it !== undefined);
    if (offset !== undefined) places[keyword] = offset;
  }
  for (const name of Object.keys(written.dependentRequired ?? {})) {
    const offset = written.dependentRequired?.[OFFSETS]?.[name];
    if (offset !== undefined) places[`dependentRequired/${name}`] = offset;
  }
  return places;
}

function firstOffset(schema: Subschema): number | undefined {
  return typeof schema === 'boolean' ? undefined : Object.values(schema[OFFSETS] ?? {})[0];
}

function mapValues(map: SchemaMap, change: (entry: Subschema, name: string) => Subschema): SchemaMap {
  return Object.fromEntries(Object.entries(map).map(([name, entry]) => [name, change(entry, name)]));
}
