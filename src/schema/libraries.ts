import { createRequire } from 'node:module';
import { memoize } from '../source/collections.js';

// Loading Ajv and yaml takes longer than checking a board, and a run whose bindings are compiled needs neither.
// They are required rather than imported, since the need shows only in the middle of a synchronous check.

const load = memoize((name) => createRequire(import.meta.url)(name));

export function yamlLibrary(): typeof import('yaml') {
  return load('yaml');
}

export function re2Library(): typeof import('re2js') {
  return load('re2js');
}

export function ajvLibrary(): typeof import('ajv/dist/2019.js') {
  return load('ajv/dist/2019.js');
}

export function ajvStandalone(): typeof import('ajv/dist/standalone/index.js').default {
  return load('ajv/dist/standalone/index.js').default;
}

export function ajvCodeScope(): typeof import('ajv/dist/compile/codegen/index.js').ValueScope {
  return load('ajv/dist/compile/codegen/index.js').ValueScope;
}
