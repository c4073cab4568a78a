// Prints the board, check and node of each warning that dtc gives in a kernel tree, for compare.ts.
//   npx tsx test/conformance/dtc/reference.ts <linux> <dtc> [-W 1|2|12] [--every <n>] > warnings.tsv
import { join, resolve } from 'node:path';
import { compile } from './boards.js';
import { flagsAt, readArguments } from './levels.js';

const { positionals, level, boardsOf } = readArguments();
const [directory, dtc] = positionals;
if (!dtc) throw new Error('usage: reference.ts <linux> <dtc> [-W 1|2|12] [--every <n>]');
const linux = resolve(directory);

for (const board of boardsOf(linux)) {
  const warnings = compile(dtc, linux, join(linux, board), '/dev/null', flagsAt(level));
  if (!warnings) console.error(`${board} does not compile`);
  for (const row of new Set(warnings?.map(({ check, node }) => `${board}\t${check}\t${node}`))) console.log(row);
}
