import { isMainThread, MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { FileSummary } from '../../schema/catalog/summary.js';
import { threadCapacity } from '../capacity.js';

/** Fewer are done before a thread has started and warmed up. */
const FEWEST_FILES = 500;

/**
 * A thread that summarises bindings from the end of a list, while the caller works from its start. Nobody waits for it,
 * and its results go by content. So if it fails, or reads other content than the caller has, that only costs time.
 */
export class SecondReader {
  private readonly received = new Map<string, FileSummary>();

  private constructor(
    private readonly worker: Worker,
    private readonly port: MessagePort,
  ) {}

  /** Undefined where a thread would not help, or cannot be had. `keepsIn` is the directory of a cache for the schemas. */
  static start(paths: readonly string[], jobs?: number, keepsIn?: string): SecondReader | undefined {
    if (paths.length < FEWEST_FILES || !isMainThread || (jobs ?? threadCapacity()) < 2) return undefined;
    try {
      const { port1, port2: port } = new MessageChannel();
      const worker = new Worker(new URL('summarizer.cjs', import.meta.url), {
        workerData: { paths: paths.toReversed(), port, keepsIn },
        transferList: [port],
      });
      worker.on('error', () => {});
      return new SecondReader(worker, port1);
    } catch {
      return undefined;
    }
  }

  /** Undefined if the thread has not come to that content yet. */
  summaryOf(digest: string): FileSummary | undefined {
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
