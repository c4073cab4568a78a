import { packOffsets } from './offsets.js';
import { absoluteReference } from './pointer.js';
import { OFFSETS, roleOf, type Schema, type SchemaMap, type Subschema } from './schema.js';
import { describesSharedLine } from './shared-line.js';
import { valueTypeOf } from './value-types.js';

export const PLAIN_KEYWORDS = new Set([
  ...['type', 'typeSize', 'const', 'enum', 'pattern', 'multipleOf', 'uniqueItems', 'required', 'dependentRequired'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  ...['Items', 'Length', 'Properties', 'Contains'].flatMap((what) => [`min${what}`, `max${what}`]),
]);

/** For a keyword that may be implied, the keywords whose line best stands for it. */
const IMPLIED_BY = new Map([
  ['minItems', ['items', 'maxItems', 'const', 'enum']],
  ['maxItems', ['items', 'minItems', 'const', 'enum']],
  ['enum', ['oneOf', 'anyOf']],
]);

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
  const places: [string, number][] = [];
  const lowered: Record<string, unknown> = {};
  for (const written of Object.keys(schema)) {
    const value = schema[written as keyof Schema];
    const offset =
      offsets[written] ??
      IMPLIED_BY.get(written)
        ?.map((it) => offsets[it])
        .find((it) => it !== undefined);
    const entry = value === undefined ? undefined : lowerKeyword(written, value, id, offset ?? own);
    if (!entry) continue;
    lowered[entry[0]] = entry[1];
    if (offset !== undefined) places.push([entry[0], offset]);
  }
  for (const [name, offset] of Object.entries(schema.dependentRequired?.[OFFSETS] ?? {})) {
    places.push([`dependentRequired/${name}`, offset]);
  }
  lowered.$at = packOffsets(own, places);
  return lowered;
}

function lowerKeyword(keyword: string, value: unknown, id: string, offset: number): [string, unknown] | undefined {
  if (PLAIN_KEYWORDS.has(keyword)) return [keyword, value];
  if (keyword === '$ref') {
    const reference = absoluteReference(String(value), id);
    const type = valueTypeOf(reference);
    return type ? ['valueType', type] : ['refersTo', reference];
  }
  const role = roleOf(keyword);
  if (role === 'map') return [keyword, lowerMap(value as SchemaMap, id, offset)];
  if (!role) return undefined;
  if (!Array.isArray(value)) return [keyword, lowerSubschema(value as Subschema, id, offset)];
  return [keyword, value.map((member: Subschema) => lowerSubschema(member, id, firstOffset(member) ?? offset))];
}

function lowerMap(map: SchemaMap, id: string, offset: number): SchemaMap {
  const lowered: SchemaMap = Object.create(null);
  for (const [name, entry] of Object.entries(map)) {
    const at = map[OFFSETS]?.[name] ?? offset;
    lowered[name] = describesSharedLine(name, entry)
      ? { sharedLine: true, ...lowerSchema(entry, id, at) }
      : lowerSubschema(entry, id, at);
  }
  return lowered;
}

function lowerSubschema(schema: Subschema, id: string, offset: number): Subschema {
  if (typeof schema === 'boolean') return schema || { forbidden: true, $at: packOffsets(offset, []) };
  const lowered = lowerSchema(schema, id, offset);
  return Object.keys(lowered).length === 1 ? true : lowered;
}

function firstOffset(schema: Subschema): number | undefined {
  return typeof schema === 'boolean' ? undefined : Object.values(schema[OFFSETS] ?? {})[0];
}
