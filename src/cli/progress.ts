import type { Host } from './host.js';
import { isTerminal } from './screen.js';

const FIRST_AFTER_MS = 500;
const EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

export interface Progress {
  update(done: number, total: number): void;
  clear(): void;
}

/** A line on standard error that rewrites itself. A short run shows none, and neither does a pipe. */
export function startProgress(host: Pick<Host, 'stderr' | 'env'>, now: () => number = Date.now): Progress {
  let due = now() + FIRST_AFTER_MS;
  let shown = false;
  return {
    update(done, total): void {
      if (total < 2 || now() < due || !isTerminal(host.stderr, host)) return;
      due = now() + EVERY_MS;
      shown = true;
      // A line that wrapped could not be rewritten.
      const line = `checking: ${done} of ${total} (${Math.floor((100 * done) / total)}%)`;
      host.stderr.write(CLEAR_LINE + line.slice(0, (host.stderr.columns || 80) - 1));
    },
    clear(): void {
      if (shown) host.stderr.write(CLEAR_LINE);
    },
  };
}
