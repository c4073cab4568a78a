import { createRequire } from 'node:module';
import type { MessagePort, Worker } from 'node:worker_threads';
import type { FileSummary } from '../../schema/catalog/summary.js';
import { threadCapacity } from '../capacity.js';
import type { Cache } from './cache.js';

type Threads = typeof import('node:worker_threads');

/** Fewer are done before a thread has started and warmed up. */
const FEWEST_FILES = 500;

/**
 * A thread that summarises bindings from the end of a list, while the caller works from its start. Nobody waits for it,
 * and its results go by content. So if it fails, or reads other content than the caller has, that only costs time.
 */
export class SecondReader {
  private readonly received = new Map<string, FileSummary>();

  private constructor(
    private readonly threads: Threads,
    private readonly worker: Worker,
    private readonly port: MessagePort,
  ) {}

  /** Undefined where a thread would not help, or cannot be had. It puts the schemas in `schemaCache`. */
  static start(paths: readonly string[], jobs?: number, schemaCache?: Cache): SecondReader | undefined {
    if (paths.length < FEWEST_FILES || (jobs ?? threadCapacity()) < 2) return undefined;
    // Most runs never get here, and need not load it.
    const threads: Threads = createRequire(import.meta.url)('node:worker_threads');
    const { isMainThread, MessageChannel, Worker } = threads;
    if (!isMainThread) return undefined;
    try {
      const { port1, port2: port } = new MessageChannel();
      const worker = new Worker(new URL('summarizer.cjs', import.meta.url), {
        workerData: { paths: paths.toReversed(), port, cacheDirectory: schemaCache?.directory },
        transferList: [port],
      });
      worker.on('error', () => {});
      return new SecondReader(threads, worker, port1);
    } catch {
      return undefined;
    }
  }

  /** Undefined if the thread has not come to that content yet. */
  summaryOf(digest: string): FileSummary | undefined {
    const { receiveMessageOnPort } = this.threads;
    for (let next = receiveMessageOnPort(this.port); next; next = receiveMessageOnPort(this.port)) {
      this.received.set(...(JSON.parse(next.message) as [string, FileSummary]));
    }
    return this.received.get(digest);
  }

  stop(): void {
    this.port.close();
    void this.worker.terminate();
  }
}
