import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { SCHEMA_RULES } from '../../src/rules/schema/index.js';
import { dtcheck } from '../cli/harness.js';
import { directoryOf } from './bindings.js';

// The result must not depend on whether, or which, dt-schema is installed.
vi.mock('../../src/session/bindings/find-core.js', () => ({ findCoreSchemas: () => undefined }));

const page = readFileSync('docs/bindings.md', 'utf8');
const block = (language) => page.split(`\`\`\`${language}\n`)[1].split('```')[0];

test("bindings.md's example gives what the page shows", async () => {
  const directory = directoryOf({ 'bindings/acme,fan.yaml': block('yaml'), 'board.dts': block('dts') });
  expect((await dtcheck(directory, '-f gcc -s bindings board.dts')).stdout).toBe(block('text'));
});

test.each(SCHEMA_RULES)('bindings.md lists $id', ({ id, severity }) => {
  expect(page.replace(/ +/g, ' ')).toContain(`| \`${id}\` | ${severity} |`);
});
