import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileOutline, outlineOf } from '../../schema/validate/compile.js';
import type { BindingStore } from '../../schema/validate/library.js';
import { BINDINGS, CATALOG, type CompiledBinding } from './compiled.js';
import { spansInto } from './file-origin.js';

/** The bindings under schemas/, as the build compiled them. */
export function builtInStore(): BindingStore {
  const pathOf = (binding: number): string => join(schemasDirectory(), compiledBinding(binding).file);
  return {
    catalog: CATALOG,
    builtIn: true,
    schemaOf: (binding) => JSON.parse(compiledBinding(binding).schema),
    codeOf: ({ binding, pointer, schema }) =>
      compiledBinding(binding).code[pointer] ?? compileOutline(outlineOf(schema)),
    spanOf: spansInto(pathOf, (it) => (existsSync(pathOf(it)) ? readFileSync(pathOf(it)) : 'it is missing')),
  };
}

function compiledBinding(binding: number): CompiledBinding {
  const compiled = BINDINGS[binding];
  if (!compiled) throw new Error(`there is no built-in binding ${binding}`);
  return compiled;
}

/** This code runs from dist/ once bundled, and from src/project/bindings/ in the tests. */
function schemasDirectory(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  return existsSync(join(here, '../schemas')) ? join(here, '../schemas') : join(here, '../../../schemas');
}

/** The core schemas that come with dtcheck. They are read and cached like any other binding. */
export function ownCoreDirectory(): string {
  return join(schemasDirectory(), 'core');
}
