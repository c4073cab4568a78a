// Prints how large the merged trees of a kernel get, to set beside the limits and the units of the scaling benchmark.
// Usage: npx tsx test/conformance/sizes.ts <kernel> [<board>...] [--every N] [--jobs N]
import { commandLine, dtcheck, inParallel } from './command.js';

const STRING = /"(?:[^"\\]|\\.)*"/g;
const wordsOf = (text) => text.match(/[^\s,;<>[\]]+/g) ?? [];

/** Reads the output of `dtcheck tree`, which has a line for each property and for each end of a node. */
function sizesOf(text) {
  const childCounts = [0];
  let [nodes, depth, siblings, cells, items] = [0, 0, 0, 0, 0];
  for (const line of text.replace(STRING, 'string').split('\n')) {
    const statement = line.replace(/ \/\/ .*/, '').trim();
    if (statement.endsWith('{')) {
      nodes++;
      items += statement.split(': ').length;
      depth = Math.max(depth, childCounts.length - 1);
      siblings = Math.max(siblings, ++childCounts[childCounts.length - 1]);
      childCounts.push(0);
    } else if (statement === '};') {
      childCounts.pop();
    } else if (childCounts.length > 1) {
      const value = statement.split(' = ')[1]?.replace(/\/bits\/ \d+/g, '') ?? '';
      items += 1 + wordsOf(value).length;
      cells = Math.max(cells, value.match(/<.*?>/g)?.flatMap(wordsOf).length ?? 0);
    }
  }
  return {
    Nodes: nodes,
    'Depth of nodes below the root': depth,
    Siblings: siblings,
    'Cells of one property': cells,
    'Nodes, labels, properties, cells and strings together': items,
  };
}

const { directory, boards, jobs } = commandLine();
const sizes = await inParallel(boards, jobs, async (board) => sizesOf(await dtcheck(directory, ['tree', board])));
console.log(`The most in ${boards.length} boards:`);
for (const title of Object.keys(sizes[0])) {
  const column = sizes.map((size) => size[title]);
  const most = Math.max(...column);
  console.log(`${String(most).padStart(6)}  ${title}, in ${boards[column.indexOf(most)]}`);
}
