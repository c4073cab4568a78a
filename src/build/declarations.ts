import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

/** Writes the library's types to dist/types. */
export function writeDeclarations(): void {
  const args = ['node_modules/typescript/bin/tsc', '--project', 'src/build/tsconfig.declarations.json'];
  execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
  // They describe a CommonJS bundle, which both kinds of module can then import.
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
}
