// Plants each fault of faults.ts in real boards, and counts how often the default rules report it at the planted line.
//
//   npx tsx test/conformance/cross/planted.ts <linux> [every]
//
// It takes every 20th board unless told otherwise, prints what is missed or reported twice, and then a table.
import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { Sources } from '../../../src/dts/sources.js';
import { Snapshot } from '../../../src/files/snapshot.js';
import { TREE_RULES } from '../../../src/rules/index.js';
import { locate } from '../../../src/source/span.js';
import { loadTree } from '../../../src/tree/load.js';
import { causesIn } from '../../helpers.js';
import { filesOf } from '../dtc/boards.js';
import { FAULTS } from './faults.js';

const [top, every = '20'] = process.argv.slice(2);
if (!top) throw new Error('usage: planted.ts <linux> [every]');
const linux = resolve(top);
const rules = TREE_RULES.filter(({ severity }) => severity !== 'off');
const planted = new Map();
const options = {
  sources: new Sources(new Snapshot(planted)),
  includePaths: [join(linux, 'scripts/dtc/include-prefixes')],
  defines: [],
  fallbackHeaders: false,
};

/** The findings that point at the line. */
function findingsAt(board, line) {
  const path = join(linux, `planted-${planted.size}.dts`);
  planted.set(path, Buffer.from(`#include "${board}"\n${line}\n`));
  const { tree } = loadTree(path, options);
  return tree && causesIn(tree, rules).filter(({ span }) => locate(span).file === path);
}

const tallies = new Map(Object.keys(FAULTS).map((name) => [name, { boards: 0, caught: 0, once: 0 }]));
for (const board of filesOf(linux, '.dts').filter((_, index) => index % Number(every) === 0)) {
  const { tree } = loadTree(join(linux, board), options);
  for (const [name, plant] of tree ? Object.entries(FAULTS) : []) {
    const seed = createHash('sha256').update(board).update(name).digest().readUInt32BE();
    const line = plant(tree, (items) => items[seed % items.length]);
    const findings = line && findingsAt(board, line);
    if (!findings) continue;
    const tally = tallies.get(name);
    tally.boards++;
    if (findings.length > 0) tally.caught++;
    if (findings.length === 1) tally.once++;
    else console.log(`${name}: ${board}: ${line}${findings.map(({ message }) => `\n  ${message}`).join('')}`);
  }
}
console.log('| Planted fault | Boards | Reported at its line | Exactly once |\n|---|--:|--:|--:|');
for (const [name, { boards, caught, once }] of tallies) console.log(`| ${name} | ${boards} | ${caught} | ${once} |`);
