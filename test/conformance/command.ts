// What the scripts that drive the built command share.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { DTCHECK } from '../bench/timing.js';
import { filesOf } from './dtc/boards.js';
import { run } from './kernel-build.js';

/** Reads `<kernel> [<board>...] [--every N] [--jobs N]` and the script's own options. */
export function commandLine(own = {}) {
  const options = { every: { type: 'string', default: '1' }, jobs: { type: 'string' }, ...own };
  const { positionals, values } = parseArgs({ options, allowPositionals: true });
  const [directory, ...named] = positionals;
  const [every, jobs] = [values.every, values.jobs ?? availableParallelism()].map(Number);
  if (!directory || ![every, jobs].every((number) => Number.isInteger(number) && number > 0)) {
    throw new Error(`the usage is at the top of ${process.argv[1]}`);
  }
  const boards = (named.length > 0 ? named : filesOf(directory, '.dts')).filter((_, index) => index % every === 0);
  if (boards.length === 0) throw new Error(`${directory} has no boards`);
  return { directory, boards, jobs, values };
}

/** Runs `work` on each item, `jobs` at a time. The results are in the order of the items. */
export async function inParallel(items, jobs, work) {
  const results = [];
  const queue = items.entries();
  const worker = async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: jobs }, worker));
  return results;
}

/** What dtcheck prints when run at the top of a kernel tree. Throws if it prints nothing, or could not check. */
export async function dtcheck(kernel, args) {
  const { stdout } = await run(process.execPath, [DTCHECK, ...args], { cwd: kernel, maxBuffer: 2 ** 29 }).catch(
    (error) => (error.code === 1 && error.stdout ? error : Promise.reject(error)),
  );
  return stdout;
}
