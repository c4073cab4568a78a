import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test, vi } from 'vitest';
import { dtcheck } from '../cli/harness.js';

vi.mock('../../src/session/bindings/find-core.js', () => ({ findCoreSchemas: () => undefined }));

// The folder holds a config file, comments and a binding in version 1 of their formats, with the JSON report that the
// first release gave for them. Users keep such files, so never edit these.
test('version 1 of the stored formats means what it did', async () => {
  const root = fileURLToPath(new URL('v1', import.meta.url));
  const { code, stdout } = await dtcheck(root, '--no-cache --format json .');
  expect(JSON.parse(stdout)).toMatchObject(JSON.parse(readFileSync(`${root}/report.json`, 'utf8')));
  expect(code).toBe(1);
});
