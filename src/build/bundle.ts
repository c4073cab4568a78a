import { isAscii } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { precompiledConfigValidator } from './config-validator.js';

/** Sources are ES modules, and find the files beside their bundle through `import.meta.url`. */
const PRELUDE = `'use strict';\nconst importMetaUrl = require('node:url').pathToFileURL(__filename).href;`;

/**
 * Writes each entry as `<name>.cjs`, and returns the files that went in. Node starts one CommonJS file
 * much faster than a graph of modules. The package's `dependencies` stay outside, so that only runs that
 * need them pay for them; `import()` becomes a lazy `require`.
 */
export async function bundle(
  entries: Record<string, string>,
  outdir = 'dist',
  provided: string[] = [],
): Promise<string[]> {
  const { dependencies }: { dependencies: object } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { metafile, warnings } = await build({
    entryPoints: entries,
    outdir,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    external: [...Object.keys(dependencies), ...provided],
    supported: { 'dynamic-import': false },
    banner: { js: PRELUDE },
    define: { 'import.meta.url': 'importMetaUrl' },
    plugins: [precompiledConfigValidator],
    metafile: true,
    logLevel: 'warning',
  });
  if (warnings.length > 0) throw new Error('the bundler gave warnings');
  return Object.keys(metafile.inputs);
}

/** Makes a bundle the function that `loadBundle` calls. Doing that at each start would copy the whole text once more. */
export function wrapAsFunction(path: string): void {
  const content = readFileSync(path);
  if (!isAscii(content)) throw new Error(`${path} has more than ASCII, which \`loadBundle\` would misread`);
  writeFileSync(path, `(function (module, require, __filename) {${content}\n})`);
}
