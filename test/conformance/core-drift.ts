// Compares our core schemas with dt-schema's: their ids, the types that they give, and the findings on a kernel.
// Usage: npx tsx test/conformance/core-drift.ts <kernel> --core <dt-schema's schemas> [<board>...] [--every N]
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { walk } from '../../src/files/walk.js';
import { buildCatalog } from '../../src/schema/catalog/catalog.js';
import { isCoreSchema } from '../../src/schema/catalog/core.js';
import { summarize } from '../../src/schema/catalog/summary.js';
import { Vocabulary } from '../../src/schema/catalog/vocabulary.js';
import { readBinding } from '../../src/schema/dialect/read-binding.js';
import { commandLine, dtcheck } from './command.js';

const { directory, boards, values } = commandLine({ core: { type: 'string' } });
if (!values.core) throw new Error("give dt-schema's schemas with --core");
const [ours, theirs] = ['schemas/core', values.core].map((path) => resolve(path));

function catalogAt(path) {
  const contents = walk(path, (name) => name.endsWith('.yaml')).files.map((file) => readFileSync(file));
  const schemaOf = (file) => readBinding(contents[file])?.schema;
  return buildCatalog({ summaries: contents.map((it) => summarize(it)), starts: {}, schemaOf, standard: [] });
}

async function findingsWith(core) {
  const args = ['-f', 'json', '-s', 'Documentation/devicetree/bindings', '-s', core, ...boards];
  const { diagnostics } = JSON.parse(await dtcheck(directory, args));
  return new Set(
    diagnostics.map(({ file, line, rule, node, property }) => `${file}:${line} ${rule} ${node} ${property}`),
  );
}

const [ourCatalog, theirCatalog] = [ours, theirs].map(catalogAt);
const ids = theirCatalog.ids.filter((id) => id && !id.endsWith('/types.yaml'));
const [ourWords, theirWords] = [ourCatalog, theirCatalog].map((catalog) => new Vocabulary(catalog));
const names = [...new Set([ourWords, theirWords].flatMap(({ properties }) => properties.names()))];
// A pattern that ends a name in a unit is tried on such a name.
const units = theirCatalog.types.patterns
  .flatMap(([pattern]) => /-[\w-]+(?=\$$)/.exec(pattern) ?? [])
  .map((unit) => `x${unit}`);
const typeIn = (words, name) =>
  words.isUnknownProperty(name) ? 'unknown' : words.typeOf(name).types.join(' or ') || 'untyped';
const [ourFindings, theirFindings] = [await findingsWith(ours), await findingsWith(theirs)];

const differences = [
  ...ids.filter((id) => !isCoreSchema(id)).map((id) => `we lack ${id}`),
  ...theirWords.compatibles
    .names()
    .filter((it) => !ourWords.documents(it))
    .map((it) => `we lack the compatible ${it}`),
  ...[...names, ...units]
    .filter((name) => typeIn(ourWords, name) !== typeIn(theirWords, name))
    .map((name) => `${name} is ${typeIn(ourWords, name)} in ours, ${typeIn(theirWords, name)} in theirs`),
  ...[...theirFindings].filter((it) => !ourFindings.has(it)).map((it) => `only with theirs: ${it}`),
  ...[...ourFindings].filter((it) => !theirFindings.has(it)).map((it) => `only with ours: ${it}`),
];
for (const difference of differences) console.log(difference);
console.log(
  `${ids.length} schemas, ${names.length + units.length} names and ${theirFindings.size} findings on ${boards.length} boards: ${differences.length} differences`,
);
process.exitCode = differences.length === 0 ? 0 : 1;
