import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { CompiledBinding } from '../project/bindings/compiled.js';
import { buildCatalog } from '../schema/catalog/catalog.js';
import { declarationsOf } from '../schema/catalog/declarations.js';
import { summarize } from '../schema/catalog/summary.js';
import { pointerTo } from '../schema/dialect/pointer.js';
import { type Binding, readBinding } from '../schema/dialect/read-binding.js';
import { compileOutline, outlineOf } from '../schema/validate/compile.js';
import { Part } from '../schema/validate/part.js';

const OUTPUT = 'src/project/bindings/compiled.js';
const STANDARD = 'standard-properties.yaml';

/** Compiles the built-in bindings into a module, so that a run with no others loads neither yaml nor Ajv. */
export function compileBuiltInBindings(): void {
  const files = readdirSync('schemas')
    .filter((name) => name.endsWith('.yaml') && name !== STANDARD)
    .sort();
  const bindings = files.map(bindingIn);
  const standard = declarationsOf(bindingIn(STANDARD));
  const catalog = buildCatalog({
    summaries: files.map((file) => summarize(readFileSync(join('schemas', file)))),
    starts: {},
    schemaOf: (file) => bindings[file]?.schema,
    standard,
  });
  const [problem] = catalog.problems;
  if (problem) throw new Error(`schemas/${files[problem.file]}: ${problem.message}`);

  const compiled = bindings.map(
    ({ schema }, index): CompiledBinding => ({
      file: files[index] ?? '',
      schema: JSON.stringify(schema),
      code: Object.fromEntries(
        partsOf(Part.rootOf(index, schema)).map((part) => [part.pointer, compileOutline(outlineOf(part.schema))]),
      ),
    }),
  );
  const exported = {
    CATALOG: catalog,
    BINDINGS: compiled,
    STANDARD_PROPERTIES: JSON.stringify(standard),
    ENGINE_STAMP: stampOf(['src/schema', 'src/project/bindings'], [`schemas/${STANDARD}`]),
    BUILD_STAMP: stampOf(['src', 'schemas'], []),
  };
  const lines = Object.entries(exported).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`);
  replaceFile(OUTPUT, `// Written by src/build/bindings.ts.\n${lines.join('')}`);
}

const PART_KEYWORDS = ['if', 'then', 'else', 'additionalProperties', 'unevaluatedProperties'];

/** The binding, its branches, and the schema of each property and child in it: all that is run on its own. */
function partsOf(root: Part): Part[] {
  const pointers = (value: unknown, pointer: string): string[] =>
    Object.entries(typeof value === 'object' && value !== null ? value : {}).flatMap(([key, below]) => [
      ...(/\/(properties|patternProperties|allOf)$/.test(pointer) || PART_KEYWORDS.includes(key)
        ? [pointerTo(pointer, key)]
        : []),
      ...pointers(below, pointerTo(pointer, key)),
    ]);
  return ['', ...pointers(root.schema, '')].flatMap((pointer) => root.at(pointer) ?? []);
}

function bindingIn(file: string): Binding {
  const binding = readBinding(readFileSync(join('schemas', file)));
  if (!binding) throw new Error(`schemas/${file} is not a binding`);
  return binding;
}

function stampOf(directories: readonly string[], files: readonly string[]): string {
  const sources = directories.flatMap((directory) =>
    readdirSync(directory, { recursive: true, encoding: 'utf8' }).map((name) => join(directory, name)),
  );
  const packages = ['ajv', 'yaml'].map((name) => createRequire(import.meta.url).resolve(`${name}/package.json`));
  const inputs = [...sources.filter((path) => /\.(ts|yaml)$/.test(path)).sort(), ...packages, 'package.json', ...files];
  return inputs.reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256')).digest('hex');
}

/** Tests may be reading the file while a test of the packaging builds again. */
function replaceFile(path: string, text: string): void {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}
