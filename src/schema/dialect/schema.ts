import type { WideNumber } from './wide-numbers.js';

/** Where each key of a mapping stands in its file, as a byte offset. A symbol, so that no walk takes it for a key. */
export const OFFSETS = Symbol('offsets');

export interface WithOffsets {
  [OFFSETS]?: Record<string, number>;
}

export type Subschema = Schema | boolean;
export type SchemaMap = Record<string, Subschema> & WithOffsets;

/** The keywords of dt-schema's dialect that decide a verdict, and those that `lower` puts in place of some. */
export interface Schema extends WithOffsets {
  $id?: string;
  $ref?: string;
  $defs?: SchemaMap;
  definitions?: SchemaMap;
  select?: Subschema;
  description?: unknown;

  type?: string | string[];
  typeSize?: number;
  const?: unknown;
  enum?: unknown[];
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: WideNumber;
  maximum?: WideNumber;
  exclusiveMinimum?: WideNumber;
  exclusiveMaximum?: WideNumber;
  multipleOf?: WideNumber;

  items?: Subschema | Subschema[];
  additionalItems?: Subschema;
  contains?: Subschema;
  minContains?: number;
  maxContains?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;

  properties?: SchemaMap;
  patternProperties?: SchemaMap;
  additionalProperties?: Subschema;
  unevaluatedProperties?: Subschema;
  propertyNames?: Subschema;
  minProperties?: number;
  maxProperties?: number;
  required?: string[];
  dependencies?: Record<string, Subschema | string[]> & WithOffsets;
  dependentRequired?: Record<string, string[]> & WithOffsets;
  dependentSchemas?: SchemaMap;

  allOf?: Subschema[];
  anyOf?: Subschema[];
  oneOf?: Subschema[];
  not?: Subschema;
  if?: Subschema;
  then?: Subschema;
  else?: Subschema;

  /** A `$ref` made absolute: `<id>#<pointer>`. */
  refersTo?: string;
  /** A `$ref` to a definition of types.yaml, by its name. */
  valueType?: string;
  /** Stands for the schema `false`, which has no room for `$at`. */
  forbidden?: true;
  /** Stands for a `description` which says that several devices may have the GPIO line. */
  sharedLine?: true;
  /** At the top of a binding: the names of the nodes in its examples, without their unit addresses. */
  exampleNames?: string[];
  /** The offsets in the file of the schema and its keywords, for `offsetIn`. */
  $at?: string;
}

export const SCHEMA_KEYWORDS = [
  'items',
  'select',
  'additionalItems',
  'contains',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'not',
  'if',
  'then',
  'else',
] as const;
export const LIST_KEYWORDS = ['allOf', 'anyOf', 'oneOf'] as const;
export const MAP_KEYWORDS = ['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions'] as const;

const ROLES = new Map<string, 'schema' | 'list' | 'map'>([
  ...SCHEMA_KEYWORDS.map((keyword) => [keyword, 'schema'] as const),
  ...LIST_KEYWORDS.map((keyword) => [keyword, 'list'] as const),
  ...MAP_KEYWORDS.map((keyword) => [keyword, 'map'] as const),
]);

/** How a keyword holds schemas, if it does. `items` may also hold a list of them. */
export function roleOf(keyword: string): 'schema' | 'list' | 'map' | undefined {
  return ROLES.get(keyword);
}

export function isSchema(value: unknown): value is Schema {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The members of `allOf`, `anyOf` and `oneOf`. */
export function membersOf(schema: Schema): Subschema[] {
  const { allOf = [], anyOf = [], oneOf = [] } = schema;
  return allOf.concat(anyOf, oneOf);
}

/** The schema and all below it, parents first. */
export function schemasIn(root: Subschema | undefined, found: Schema[] = []): Schema[] {
  if (!isSchema(root)) return found;
  found.push(root);
  for (const keyword of Object.keys(root)) {
    const role = roleOf(keyword);
    if (!role) continue;
    const value = root[keyword as 'not'];
    if (role !== 'map' && !Array.isArray(value)) schemasIn(value, found);
    else for (const below of Object.values(value as SchemaMap)) schemasIn(below, found);
  }
  return found;
}

/** The constants that a schema names itself. */
export function constantsOf(schema: Subschema | undefined): unknown[] {
  if (!isSchema(schema)) return [];
  return 'const' in schema ? [schema.const] : (schema.enum ?? []);
}

/** Every string that is a constant anywhere in a schema. */
export function stringsIn(schema: Subschema | undefined): string[] {
  return schemasIn(schema)
    .flatMap(constantsOf)
    .filter((it) => typeof it === 'string');
}
