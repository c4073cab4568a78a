import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { directoryWith, dtcheck } from '../cli/harness.js';

// The folder holds a config file, comments and a binding in version 1 of their formats, with the JSON report that the
// first release gave for them. Users keep such files, so never edit these.
const root = fileURLToPath(new URL('v1', import.meta.url));
const stored = JSON.parse(readFileSync(`${root}/report.json`, 'utf8'));

test('version 1 of the stored formats means what it did', async () => {
  // That release had no core schemas to fall back on.
  const core = directoryWith({ 'dt-core.yaml': '$id: http://devicetree.org/schemas/dt-core.yaml#\nselect: false\n' });
  const { code, stdout } = await dtcheck(root, ['--no-cache', '--format', 'json', '-s', core, '.']);
  expect(JSON.parse(stdout)).toMatchObject(stored);
  expect(code).toBe(1);
});

test('the core schemas add to it only what its root node really lacks', async () => {
  const { diagnostics } = JSON.parse((await dtcheck(root, '--no-cache --format json .')).stdout);
  const missing = ['compatible', 'model'].map((property) => ({ rule: 'schema/required', node: '/', property }));
  expect(diagnostics).toMatchObject([...stored.diagnostics, ...missing]);
});
