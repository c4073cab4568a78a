import type { Ajv2019, CodeKeywordDefinition } from 'ajv/dist/2019.js';
import { javaScriptPattern } from '../dialect/patterns.js';
import { isSchema, MAP_KEYWORDS, type Schema, type Subschema, schemasIn } from '../dialect/schema.js';
import { ajvLibrary, ajvStandalone } from '../libraries.js';
import { HOOKS } from './validator.js';

let ajv: Ajv2019 | undefined;

/**
 * Ajv's standalone code for one schema. References stay calls of a hook, so the code depends on one file alone,
 * and what it refers to is compiled only if a node gets there.
 */
export function compile(schema: Subschema): string {
  ajv ??= createAjv();
  const essence = essenceOf(schema);
  const code = ajvStandalone()(ajv, ajv.compile(essence));
  if (isSchema(essence)) ajv.removeSchema(essence);
  return code;
}

function createAjv(): Ajv2019 {
  const regExp = (pattern: string): RegExp => new RegExp(javaScriptPattern(pattern));
  const created = new (ajvLibrary().Ajv2019)({
    allErrors: true,
    messages: false,
    strict: false,
    meta: false,
    validateSchema: false,
    loopEnum: 16,
    unicodeRegExp: false,
    code: { source: true, optimize: false, regExp: Object.assign(regExp, { code: 'regExpOf' }) },
  });
  // The hook `onlyDeclared` takes the place of Ajv's record of evaluated properties, which ends at a hook.
  created.opts.unevaluated = false;
  created.opts.dynamicRef = false;
  for (const keyword of ['unevaluatedProperties', 'uniqueItems']) created.removeKeyword(keyword);
  for (const keyword of HOOKS) created.addKeyword(hookKeyword(keyword));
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

/** A copy without what the code has no use for, since Ajv writes the schema into the code. */
function essenceOf(schema: Subschema): Subschema {
  const copy: Subschema = JSON.parse(JSON.stringify(schema));
  for (const part of schemasIn(copy)) {
    for (const keyword of ['$at', '$defs', 'definitions', 'select', 'unevaluatedProperties'] as const) {
      delete part[keyword];
    }
    if (part.additionalProperties === undefined) dropIdleEntries(part);
  }
  return copy;
}

function dropIdleEntries(schema: Schema): void {
  for (const keyword of MAP_KEYWORDS) {
    const map = schema[keyword];
    if (map) schema[keyword] = Object.fromEntries(Object.entries(map).filter(([, entry]) => entry !== true));
  }
}
