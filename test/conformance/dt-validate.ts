// Compares the schema findings on the boards of a kernel with those of `dt-validate -m`, under the kernel's bindings.
// It prints what differs, then the shares, and exits 1 if one is below 98%. dt-validate takes seconds for each board.
// Usage: [DTC=dtc] npx tsx test/conformance/dt-validate.ts <kernel> [<board>...] [--every N] [--jobs N] [--core <dir>]
//
// dt-mk-schema and dt-validate come from the PATH, and must be later than 2026.06, which lacks `--json-output`.
// `--core` names their core schemas, for an installation that dtcheck does not find.
import { readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { commandLine, dtcheck, inParallel } from './command.js';
import { kernelBuild, run } from './kernel-build.js';
import { readBlob } from './read-blob.js';

const BINDINGS = 'Documentation/devicetree/bindings';
const UNDOCUMENTED = 'schema/undocumented';
const LEAST_SHARE = 0.98;
/** Boards for one run of dt-validate, which is slow to start and keeps its whole report in memory. */
const BATCH = 20;

const { directory, boards, jobs, values } = commandLine({ core: { type: 'string' } });
const { kernel, output, compile } = kernelBuild(directory);
const schema = join(output, 'schema.json');
const peer = (command, ...args) => run(command, args, { cwd: kernel, maxBuffer: 2 ** 29 });

/** The children of `node` that an error is about. dtcheck reports at the child what dt-validate lays on its parent. */
function blamedChildren(error, node, tree) {
  const children = [...tree.keys()].filter((path) => path !== node && posix.dirname(path) === node);
  // A forbidden child is printed without its name.
  if (error.message.startsWith('False schema does not allow {')) return children;
  const names = [error, ...(error.context ?? [])].flatMap(({ property_path, schema_path, message }) => {
    const below = property_path[error.property_path.length];
    if (below !== undefined) return below;
    return /^(additional|unevaluated)Properties$/.test(schema_path.at(-1)) ? message.split("'") : [];
  });
  return children.filter((path) => names.includes(posix.basename(path)));
}

/** An error of dt-validate, placed at the deepest node on its path. */
function findingOf(error, tree) {
  const { type, message } = error;
  if (type === 'unmatched') return { node: error.node, kind: UNDOCUMENTED, children: [], message };
  let node = error.node;
  const steps = error.property_path.map(String);
  while (steps.length > 0 && tree.has(posix.join(node, steps[0]))) node = posix.join(node, steps.shift());
  const property = steps[0] === '$nodename' ? undefined : steps[0];
  const keyword = message.startsWith('False schema') ? 'false' : error.schema_path.at(-1);
  const kind = `${error.schema.replace(/.*\/schemas\//, '')} ${keyword}`;
  return { node, property, kind, children: steps.length > 0 ? [] : blamedChildren(error, node, tree), message };
}

/** For each board, dt-validate's findings. Its errors in decoding a blob name no node, and are left out. */
async function validate(batch) {
  const blobs = [];
  for (const board of batch) blobs.push(await compile(join(kernel, board), '.dtb'));
  const report = `${blobs[0]}.json`;
  await peer('dt-validate', '-m', '-s', schema, '--json-output', report, ...blobs);
  const errors = JSON.parse(readFileSync(report, 'utf8')).filter(({ type }) => type !== 'decode');
  return blobs.map((blob) => {
    const tree = readBlob(blob);
    return errors.filter(({ file }) => resolve(kernel, file) === blob).map((error) => findingOf(error, tree));
  });
}

/** For each board, dtcheck's findings. */
async function check() {
  const schemas = ['-s', BINDINGS, ...(values.core ? ['-s', resolve(values.core)] : [])];
  const report = await dtcheck(kernel, ['--format', 'json', '--jobs', String(jobs), ...schemas, ...boards]);
  const found = new Map(boards.map((board) => [board, []]));
  for (const { rule, node, property, message, boards } of JSON.parse(report).diagnostics) {
    if (!rule.startsWith('schema/')) continue;
    for (const board of boards) found.get(board).push({ node, property, kind: rule, message });
  }
  return [...found.values()];
}

function agree(their, our) {
  if ((their.kind === UNDOCUMENTED) !== (our.kind === UNDOCUMENTED)) return false;
  if (their.node === our.node) return their.property === undefined || their.property === our.property;
  return their.children.some((child) => `${our.node}/`.startsWith(`${child}/`));
}

/** Prints the findings of one side that the other lacks. What boards share counts once, and must agree on them all. */
function share(side, findingsByBoard, wanted, isMatched) {
  const [all, lone] = [new Set(), new Set()];
  for (const [index, findings] of findingsByBoard.entries()) {
    for (const finding of findings.filter(wanted)) {
      const key = `${finding.node} ${finding.property ?? '-'} [${finding.kind}]`;
      all.add(key);
      if (lone.has(key) || isMatched(finding, index)) continue;
      lone.add(key);
      console.log(`${side} only: ${boards[index]} ${key} ${finding.message.slice(0, 150)}`);
    }
  }
  const matched = all.size - lone.size;
  if (matched < LEAST_SHARE * all.size) process.exitCode = 1;
  return all.size > 0 ? `${matched} of ${all.size} (${((100 * matched) / all.size).toFixed(2)}%)` : '0 of 0';
}

if (!(await peer('dt-validate', '--help')).stdout.includes('--json-output')) {
  throw new Error('this dt-validate has no --json-output: install a dt-schema later than 2026.06');
}
const ours = await check();
await peer('dt-mk-schema', '-j', '-o', schema, BINDINGS);
const batches = boards.flatMap((_, index) => (index % BATCH === 0 ? [boards.slice(index, index + BATCH)] : []));
const theirs = (await inParallel(batches, jobs, validate)).flat();

const isFound = (their, index) => ours[index].some((our) => agree(their, our));
const isConfirmed = (our, index) => theirs[index].some((their) => agree(their, our));
const rows = [
  ['Schema findings', ({ kind }) => kind !== UNDOCUMENTED],
  ['Undocumented compatibles', ({ kind }) => kind === UNDOCUMENTED],
].map(([title, wanted]) => {
  const found = share('dt-validate', theirs, wanted, isFound);
  return `${title}: dtcheck finds ${found}, dt-validate confirms ${share('dtcheck', ours, wanted, isConfirmed)}`;
});
console.log(`${boards.length} boards, dt-validate ${(await peer('dt-validate', '--version')).stdout.trim()}`);
console.log(rows.join('\n'));
