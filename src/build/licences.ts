import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_DIRECTORY = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The packages that are bundled ask that their licences travel with their code. */
export function writeLicences(bundledFiles: readonly string[], output: string): void {
  const directories = new Set(bundledFiles.flatMap((file) => PACKAGE_DIRECTORY.exec(file)?.[0] ?? []));
  writeFileSync(output, [...directories].sort().map(licenceOf).join('\n\n'));
}

function licenceOf(directory: string): string {
  const { name, version }: Record<string, string> = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
  const file = readdirSync(directory).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file`);
  return `==== ${name} ${version} ====\n\n${readFileSync(join(directory, file), 'utf8').trim()}\n`;
}
