import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createOptions } from '../../src/cli/flags.js';
import { readConfig } from '../../src/settings/config-file/read.js';
import schema from '../../src/settings/config-file/schema.json' with { type: 'json' };
import { BOARDS, directoryWith, dtcheck, PACKAGE_ROOT } from './harness.js';

const page = (name: string) => readFileSync(join(PACKAGE_ROOT, 'docs', name), 'utf8');
const firstBlock = (name: string, language: string) => page(name).split(`\`\`\`${language}`)[1].split('```')[0];

test.each(createOptions().map(({ long }) => long))('usage.md describes %s', (flag) => {
  expect(page('usage.md')).toMatch(new RegExp(`^\\| [^|]*\`${flag}\\b`, 'm'));
});

test("usage.md's JSON has the keys of the real one", async () => {
  const keysOf = (json: string) => {
    const report = JSON.parse(json);
    return [report, report.diagnostics[0], report.diagnostics[0].notes[0], report.summary].map(Object.keys);
  };
  const { stdout } = await dtcheck(directoryWith(BOARDS), '-f json bad.dts');
  expect(keysOf(firstBlock('usage.md', 'json'))).toEqual(keysOf(stdout));
});

test("configuration.md's example is valid and shows every key", async () => {
  const example = firstBlock('configuration.md', 'yaml');
  const root = directoryWith({ 'example.yaml': example });
  expect((await readConfig(join(root, 'example.yaml'), root)).overlayBases).toHaveLength(3);
  expect(example.match(/^[\w-]+(?=:)/gm)).toEqual(Object.keys(schema.properties));
});
