import { createRequire } from 'node:module';

// Loading Ajv and yaml takes longer than checking a board, and a run whose bindings are compiled needs neither.
// They are required rather than imported, since the need shows only in the middle of a synchronous check.

export function yamlLibrary(): typeof import('yaml') {
  return createRequire(import.meta.url)('yaml');
}

export function ajvLibrary(): typeof import('ajv/dist/2019.js') {
  return createRequire(import.meta.url)('ajv/dist/2019.js');
}

export function ajvStandalone(): typeof import('ajv/dist/standalone/index.js').default {
  return createRequire(import.meta.url)('ajv/dist/standalone/index.js').default;
}
