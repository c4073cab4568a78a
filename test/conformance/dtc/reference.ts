// Prints the board, check and node of each warning that dtc gives in a kernel tree, for compare.ts.
//   npx tsx test/conformance/dtc/reference.ts <linux> <dtc> > warnings.tsv
import { join, resolve } from 'node:path';
import { compile, filesOf } from './boards.js';

const [directory, dtc] = process.argv.slice(2);
if (!dtc) throw new Error('usage: reference.ts <linux> <dtc>');
const linux = resolve(directory);

for (const board of filesOf(linux, '.dts')) {
  const warnings = compile(dtc, linux, join(linux, board));
  if (!warnings) console.error(`${board} does not compile`);
  for (const row of new Set(warnings?.map(({ check, node }) => `${board}\t${check}\t${node}`))) console.log(row);
}
