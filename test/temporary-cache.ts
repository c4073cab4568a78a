import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Keeps the tests, and the processes that they start, out of the user's cache directory. */
export default function setup() {
  const directory = mkdtempSync(join(tmpdir(), 'dtcheck-cache-'));
  process.env.XDG_CACHE_HOME = directory;
  return () => rmSync(directory, { recursive: true, force: true });
}
