import { Worker } from 'node:worker_threads';
import type { Unit } from '../files/plan.js';
import { mainFileOf } from '../files/target.js';
import type { Pieces } from '../project/results.js';
import type { Setup } from './checker.js';
import { packOutcome } from './outcomes.js';

/** The heap of one thread. Boards leave much short-lived garbage, which a roomy young generation collects cheaply. */
const HEAP = { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 48 };

export interface PoolOptions {
  script: URL;
  threads: number;
  setup: Setup;
  /** Does the work of a thread that cannot be started. */
  checkHere(unit: Unit): Pieces;
}

type OnOutcome<Job> = (unit: Job, outcome: Pieces) => void;

/** Checks units on worker threads, which stay warm until it is closed. A thread that dies costs one unit. */
export class Pool {
  private readonly lanes: Promise<Thread | undefined>[];
  private isClosed = false;

  constructor(private readonly options: PoolOptions) {
    this.lanes = Array.from({ length: options.threads }, () => Thread.start(options));
  }

  async check<Job extends Unit>(units: readonly Job[], onOutcome: OnOutcome<Job>): Promise<void> {
    const shares = new Shares(units, this.lanes.length);
    await Promise.all(this.lanes.map((_, lane) => this.work(lane, shares, onOutcome)));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.lanes.map(async (lane) => (await lane)?.stop()));
  }

  private async work<Job extends Unit>(lane: number, shares: Shares<Job>, onOutcome: OnOutcome<Job>): Promise<void> {
    for (let unit = shares.take(lane); unit && !this.isClosed; unit = shares.take(lane)) {
      const thread = await this.lanes[lane];
      const answer = thread ? await thread.check(unit) : this.options.checkHere(unit);
      if (answer instanceof Error) {
        const message = `the thread that checked it died: ${answer.message}`;
        onOutcome(unit, packOutcome({ kind: 'failed', file: mainFileOf(unit), message, stack: answer.stack }));
        if (!this.isClosed) this.lanes[lane] = Thread.start(this.options);
      } else onOutcome(unit, answer);
    }
  }
}

/**
 * Gives each lane a run of neighbouring units, which share their includes. A lane that has finished its own
 * takes over the far half of the longest run left.
 */
class Shares<Job> {
  private readonly runs: { next: number; end: number }[];

  constructor(
    private readonly units: readonly Job[],
    lanes: number,
  ) {
    const edge = (lane: number): number => Math.floor((units.length * lane) / lanes);
    this.runs = Array.from({ length: lanes }, (_, lane) => ({ next: edge(lane), end: edge(lane + 1) }));
  }

  take(lane: number): Job | undefined {
    const own = this.runs[lane];
    if (!own) return undefined;
    if (own.next === own.end) {
      const longest = this.runs.reduce((a, b) => (b.end - b.next > a.end - a.next ? b : a));
      const { next, end } = longest;
      longest.end = (next + end) >> 1;
      Object.assign(own, { next: longest.end, end });
    }
    return own.next < own.end ? this.units[own.next++] : undefined;
  }
}

/** A worker that checks one unit at a time. Once it has died, every answer is the error that killed it. */
class Thread {
  private death: Error | undefined;
  private settle: (answer: Pieces | Error) => void = () => {};

  private constructor(private readonly worker: Worker) {
    const die = (error: unknown): void => {
      this.death ??= error instanceof Error ? error : new Error(String(error));
      this.settle(this.death);
    };
    worker.on('message', (answer) => this.settle(answer));
    worker.on('error', die);
    worker.on('exit', (code) => die(`it exited with code ${code}`));
  }

  /** Undefined if the system has no thread to give, or the script is not there. */
  static async start({ script, setup }: PoolOptions): Promise<Thread | undefined> {
    try {
      const thread = new Thread(new Worker(script, { workerData: setup, resourceLimits: HEAP }));
      return (await thread.answer()) instanceof Error ? undefined : thread;
    } catch {
      return undefined;
    }
  }

  check(unit: Unit): Promise<Pieces | Error> {
    this.worker.postMessage(unit);
    return this.answer();
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private answer(): Promise<Pieces | Error> {
    return new Promise((resolve) => {
      this.settle = resolve;
      if (this.death) resolve(this.death);
    });
  }
}
