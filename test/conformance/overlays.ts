// Compares each board that a kernel's Makefiles put together from overlays with the tree that fdtoverlay gives.
// Usage: [DTC=dtc] [FDTOVERLAY=fdtoverlay] npx tsx test/conformance/overlays.ts <kernel>
import { dirname, join } from 'node:path';
import { Sources } from '../../src/dts/sources.js';
import { compositesIn } from '../../src/files/makefile.js';
import { Snapshot } from '../../src/files/snapshot.js';
import { walk } from '../../src/files/walk.js';
import { Workspace } from '../../src/files/workspace.js';
import { cellAtOffset, hexOfBytes } from '../../src/source/bytes.js';
import { compileTree, loadTree } from '../../src/tree/load.js';
import { nodeAt } from '../../src/tree/lookup.js';
import { kernelBuild, run } from './kernel-build.js';

const { kernel, output, compile } = kernelBuild(process.argv[2]);
const files = new Snapshot();
const sources = new Sources(files);
const workspace = new Workspace({});

/** Each node and property as a line. Where our source has a reference, the number gives way to the target's path. */
function linesOf(tree, ours) {
  const lines = new Set();
  for (const { path, properties } of tree.nodes.filter(({ name }) => name !== '__symbols__')) {
    lines.add(path);
    for (const { name, value } of properties.values()) {
      if (name === 'phandle') continue;
      const pieces = nodeAt(ours, path)?.properties.get(name)?.pieces ?? [];
      let text = hexOfBytes(value);
      for (const { offset } of pieces.filter(({ kind }) => kind === 'phandle').reverse()) {
        const target = tree.byPhandle.get(cellAtOffset(value, offset))?.path ?? 'no node';
        text = `${text.slice(0, offset * 2)}&{${target}}${text.slice(offset * 2 + 8)}`;
      }
      lines.add(`${path} ${name} ${text}`);
    }
  }
  return lines;
}

async function difference(name, target) {
  const options = { ...workspace.preprocessingOf(target), sources };
  const { tree: ours, findings } = loadTree(target.entry, { ...options, overlays: target.overlays });
  if (!ours) return findings[0].message;

  const base = await compile(target.entry, '.dtb', ['-@']);
  const overlays = await Promise.all(target.overlays.map((overlay) => compile(overlay, '.dtbo')));
  const merged = join(output, `${name}.dtb`);
  await run(process.env.FDTOVERLAY ?? 'fdtoverlay', ['-i', base, '-o', merged, ...overlays]);
  const [got, wanted] = [ours, compileTree(merged, options).tree].map((tree) => linesOf(tree, ours));
  const only = (a, b, sign) => [...a].filter((line) => !b.has(line)).map((line) => `\n  ${sign} ${line.slice(0, 150)}`);
  return [...only(wanted, got, '-'), ...only(got, wanted, '+')].slice(0, 6).join('');
}

const makefiles = walk(join(kernel, 'arch'), (name) => name === 'Makefile').files;
const composites = makefiles.flatMap((makefile) => [...compositesIn(dirname(makefile), files)]);
let same = 0;
for (const [name, target] of composites) {
  const problem = await difference(name, target).catch((error) => error.message);
  if (problem) console.log(`${name}: ${problem}`);
  else same++;
}
const overlayCount = new Set(composites.flatMap(([, { overlays }]) => overlays)).size;
console.log(`${same} of ${composites.length} boards, made with ${overlayCount} overlays, give fdtoverlay's tree`);
process.exitCode = composites.length > 0 && same === composites.length ? 0 : 1;
