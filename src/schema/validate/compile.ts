import type { Ajv2019, CodeKeywordDefinition } from 'ajv/dist/2019.js';
import { memoize } from '../../source/collections.js';
import { regExpOf } from '../dialect/patterns.js';
import { pointerTo } from '../dialect/pointer.js';
import { constantsOf, isSchema, LIST_KEYWORDS, type Schema, type Subschema } from '../dialect/schema.js';
import { toJson } from '../dialect/wide-numbers.js';
import { ajvCodeScope, ajvLibrary, ajvStandalone } from '../libraries.js';
import { HOOKS } from './validator.js';

/**
 * The JSON of a schema as Ajv gets it. What it refers to, its `allOf` and its conditions, and all about its properties and
 * children stay calls of hooks. So a node costs only the code for what it fails, and most of that is the same in many bindings.
 */
export function outlineOf(schema: Schema): string {
  return toJson(outline(schema, ''));
}

let ajv: Ajv2019 | undefined;

/** Ajv's standalone code for an outline. */
export const compileOutline = memoize((json) => {
  ajv ??= createAjv();
  // A new scope numbers its variables from the start, so that equal schemas give equal code in any run.
  Object.assign(ajv, { scope: new (ajvCodeScope())({ ...ajv.scope.opts, scope: {} }) });
  const schema: Schema = JSON.parse(json);
  const code = ajvStandalone()(ajv, ajv.compile(schema));
  ajv.removeSchema(schema);
  return code;
}, 5000);

/** This and the new scope above reach into Ajv's internals, which is why package.json pins its exact version. */
function createAjv(): Ajv2019 {
  const created = new (ajvLibrary().Ajv2019)({
    allErrors: true,
    messages: false,
    strict: false,
    meta: false,
    validateSchema: false,
    loopEnum: 16,
    // The code is only written here; `validatorOf` supplies the `regExpOf` that it calls.
    code: {
      source: true,
      regExp: Object.assign((pattern: string) => ({ ...regExpOf(pattern), toString: () => pattern }), {
        code: 'regExpOf',
      }),
    },
  });
  // The hook `onlyDeclared` takes the place of Ajv's record of evaluated properties, which ends at a hook.
  created.opts.unevaluated = false;
  created.opts.dynamicRef = false;
  for (const keyword of HOOKS) created.removeKeyword(keyword).addKeyword(hookKeyword(keyword));
  return created;
}

function hookKeyword(keyword: string): CodeKeywordDefinition {
  const { _, Name } = ajvLibrary();
  return {
    keyword,
    error: { message: keyword, params: ({ params }) => _`{found: ${params.found}}` },
    code(context) {
      const { gen, schema, data, it } = context;
      const call = _`hooks.${new Name(keyword)}(${schema}, ${data}, ${it.parentData}, ${it.parentDataProperty})`;
      const found = gen.const('found', call);
      context.setParams({ found });
      context.fail(found);
    },
  };
}

const APPLIED_KEYWORDS = ['additionalItems', 'contains', 'propertyNames', 'not'] as const;

/** The argument of a hook that stands for other schemas, or for `required`, is a pointer from the top of the schema. */
function outline(schema: Subschema, pointer: string): Subschema | object {
  if (!isSchema(schema)) return schema;
  const { $at, $defs, definitions, select, exampleNames, ...used } = schema;
  const { properties, patternProperties, additionalProperties, unevaluatedProperties, ...rest } = used;
  const outlined: Record<string, unknown> = rest;
  const below = (subschema: Subschema, ...steps: (string | number)[]): unknown =>
    outline(subschema, pointerTo(pointer, ...steps));
  const apart = (subschema: Subschema, ...steps: (string | number)[]): unknown =>
    isSchema(subschema) ? { part: pointerTo(pointer, ...steps) } : subschema;

  if (properties ?? patternProperties ?? additionalProperties) outlined.members = pointer;
  if (constantsOf(schema).some((it) => typeof it === 'bigint')) {
    Object.assign(outlined, { const: undefined, enum: undefined, wideEnum: constantsOf(schema).join() });
  }
  if (isSchema(unevaluatedProperties)) outlined.onlyDeclared = pointer;
  if (schema.required) outlined.required = pointer;
  for (const keyword of APPLIED_KEYWORDS) {
    const subschema = schema[keyword];
    if (subschema !== undefined) outlined[keyword] = below(subschema, keyword);
  }
  if (isSchema(schema.if)) outlined.if = { condition: pointerTo(pointer, 'if') };
  for (const keyword of ['then', 'else'] as const) {
    const subschema = schema[keyword];
    if (subschema !== undefined) outlined[keyword] = apart(subschema, keyword);
  }
  for (const keyword of [...LIST_KEYWORDS, 'items'] as const) {
    const value = schema[keyword];
    const outlineOfMember = keyword === 'allOf' ? apart : below;
    if (Array.isArray(value)) outlined[keyword] = value.map((it, index) => outlineOfMember(it, keyword, index));
    else if (value !== undefined) outlined[keyword] = below(value, keyword);
  }
  if (schema.dependentSchemas) {
    const entries = Object.entries(schema.dependentSchemas);
    outlined.dependentSchemas = Object.fromEntries(
      entries.map(([name, it]) => [name, below(it, 'dependentSchemas', name)]),
    );
  }
  return outlined;
}
