// Shows that the absence of dt-schema's core schemas causes no finding on the boards of a kernel.
// Usage: npx tsx test/conformance/without-core.ts <kernel> <core schemas> [--every N]
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Sources } from '../../src/dts/sources.js';
import { walk } from '../../src/files/walk.js';
import { BindingSet } from '../../src/schema/binding-set.js';
import { checkTree } from '../../src/schema/check-tree.js';
import { builtInStore } from '../../src/session/bindings/built-in.js';
import { Cache, cacheDirectory } from '../../src/session/bindings/cache.js';
import { openSupplied } from '../../src/session/bindings/supplied.js';
import { loadTree } from '../../src/tree/load.js';

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { every: { type: 'string', default: '1' } },
});
const [kernel, core] = positionals.map((path) => resolve(path));
const all = walk(join(kernel, 'arch'), (name) => name.endsWith('.dts')).files;
const boards = all.filter((_, index) => index % Number(values.every) === 0);

const builtIn = new BindingSet(builtInStore());
const [withCore, without] = [core, undefined].map((found) => {
  const paths = [join(kernel, 'Documentation/devicetree/bindings')];
  const opened = openSupplied({
    paths,
    overrides: new Map(),
    cache: new Cache(cacheDirectory()),
    findCore: () => found,
  });
  return { ...opened, checker: new BindingSet(opened.store) };
});

const sources = new Sources({ read: (path) => (existsSync(path) ? { path, bytes: readFileSync(path) } : undefined) });
const includePaths = ['scripts/dtc/include-prefixes', 'include'].map((path) => join(kernel, path));
const keysOf = (findings) =>
  findings.map(({ rule, node, property, message }) => `${rule} ${node} ${property}: ${message}`);
const totals = { withCore: 0, without: 0, caused: 0 };

function compare(name, expected, found) {
  const known = new Set(keysOf(expected));
  const caused = keysOf(found).filter((key) => !known.has(key));
  for (const key of caused) console.log(`${name}: ${key}`);
  totals.withCore += expected.length;
  totals.without += found.length;
  totals.caused += caused.length;
}

compare('the bindings', withCore.findings, without.findings);
for (const board of boards) {
  const { tree } = loadTree(board, { sources, includePaths, defines: [], fallbackHeaders: false });
  if (!tree) throw new Error(`${board} cannot be read`);
  const [expected, found] = [withCore, without].map(({ checker }) => checkTree(tree, builtIn, checker).findings);
  compare(relative(kernel, board), expected, found);
}
withCore.save();
console.log(
  `${boards.length} boards: ${totals.withCore} findings with the core schemas, ${totals.without} without, ` +
    `of which ${totals.caused} are absent with them`,
);
process.exitCode = totals.without > 0 && totals.caused === 0 ? 0 : 1;
