import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const OUTPUT = 'dist/types';

/** Writes the library's types. tsc describes all the code behind the library, of which few files are kept. */
export function writeDeclarations(): void {
  const args = ['node_modules/typescript/bin/tsc', '--project', 'src/build/tsconfig.declarations.json'];
  execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
  const needed = declarationsFrom(join(OUTPUT, 'index.d.ts'));
  rmSync(OUTPUT, { recursive: true });
  for (const [path, text] of needed) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  // They describe a CommonJS bundle, which both kinds of module can then import.
  writeFileSync(join(OUTPUT, 'package.json'), '{ "type": "commonjs" }\n');
}

/** The text of a file and of all that it imports, by path. */
function declarationsFrom(path: string, found = new Map<string, string>()): Map<string, string> {
  if (found.has(path)) return found;
  const text = readFileSync(path, 'utf8');
  found.set(path, text);
  for (const [, name] of text.matchAll(/['"](\.[^'"]+)\.js['"]/g))
    declarationsFrom(join(dirname(path), `${name}.d.ts`), found);
  return found;
}
