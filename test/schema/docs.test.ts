import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULES_ON_BINDINGS } from '../../src/rules/index.js';
import { SCHEMA_RULES } from '../../src/rules/schema/index.js';
import { dtcheck } from '../cli/harness.js';
import { directoryOf } from './bindings.js';

const page = readFileSync('docs/bindings.md', 'utf8');
const guide = readFileSync('docs/writing-bindings.md', 'utf8');
const blocks = (language) =>
  guide
    .split(`\`\`\`${language}\n`)
    .slice(1)
    .map((it) => it.split('```')[0]);

test('the page for authors goes from a new file to a clean run', async () => {
  const directory = directoryOf({ 'acme,fan.yaml': blocks('yaml')[0] });
  const path = join(directory, 'acme,fan.yaml');
  expect((await dtcheck(directory, '-f gcc acme,fan.yaml')).stdout).toBe(blocks('text')[0]);
  expect((await dtcheck(directory, '-f gcc --fix acme,fan.yaml')).stdout).toBe(blocks('text')[1]);
  writeFileSync(path, readFileSync(path, 'utf8').replace('<4>', '<5>'));
  expect(await dtcheck(directory, '-f gcc --rule style/*=error acme,fan.yaml')).toMatchObject({ code: 0, stdout: '' });
});

test.each(RULES_ON_BINDINGS.filter(({ severity }) => severity !== 'off'))('that page lists $id', ({ id, severity }) => {
  expect(guide.split('\n').find((line) => line.includes(`\`${id}\``))).toMatch(new RegExp(`\\| ${severity} +\\|$`));
});

test.each(SCHEMA_RULES)('bindings.md lists $id', ({ id, severity }) => {
  expect(page.replace(/ +/g, ' ')).toContain(`| \`${id}\` | ${severity} |`);
});
