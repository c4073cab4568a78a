import { Worker } from 'node:worker_threads';
import type { Unit } from '../files/plan.js';
import { mainFileOf } from '../files/target.js';
import type { Pieces } from '../project/pieces.js';
import type { Setup } from './checker.js';
import { packOutcome } from './outcomes.js';

/** The heap of one thread. Boards leave much short-lived garbage, which a roomy young generation collects cheaply. */
const HEAP = { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 48 };

/** A thread has its next unit at hand, so that it need not wait for this one to get a core. */
const UNITS_AT_ONCE = 2;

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
    const feedAll = (): Promise<void>[] => this.lanes.map((_, lane) => this.work(lane, shares, onOutcome));
    await Promise.all(Array.from({ length: UNITS_AT_ONCE }, feedAll).flat());
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.lanes.map(async (lane) => (await lane)?.stop()));
  }

  private async work<Job extends Unit>(lane: number, shares: Shares<Job>, onOutcome: OnOutcome<Job>): Promise<void> {
    for (let unit = shares.take(lane); unit && !this.isClosed; unit = shares.take(lane)) {
      onOutcome(unit, await this.outcomeOf(unit, lane));
    }
  }

  private async outcomeOf(unit: Unit, lane: number): Promise<Pieces> {
    const thread = await this.lanes[lane];
    const answer = thread ? await thread.check(unit) : this.options.checkHere(unit);
    if (!('error' in answer)) return answer;
    if (!this.isClosed) {
      if (!answer.hadStarted) return this.outcomeOf(unit, lane);
      this.lanes[lane] = Thread.start(this.options);
    }
    const { message, stack } = answer.error;
    return packOutcome({
      kind: 'failed',
      file: mainFileOf(unit),
      message: `the thread that checked it died: ${message}`,
      stack,
    });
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

/** The answer of a thread that has died. */
interface Death {
  error: Error;
  /** It is so for the first unit that goes unanswered. The others were only waiting. */
  hadStarted: boolean;
}

/** A worker that checks units in the order in which it gets them. */
class Thread {
  private death: Death | undefined;
  private readonly waiting: ((answer: Pieces | Death) => void)[] = [];

  private constructor(private readonly worker: Worker) {
    let thrown: unknown;
    worker.on('message', (answer) => this.waiting.shift()?.(answer));
    worker.on('error', (error) => {
      thrown = error;
    });
    // By now all its answers are in.
    worker.on('exit', (code) => {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown ?? `it exited with code ${code}`));
      this.death = { error, hadStarted: true };
      this.answerIfDead();
    });
  }

  /** Undefined if the system has no thread to give, or the script is not there. */
  static async start({ script, setup }: PoolOptions): Promise<Thread | undefined> {
    try {
      const thread = new Thread(new Worker(script, { workerData: setup, resourceLimits: HEAP }));
      await thread.answer();
      return thread.death ? undefined : thread;
    } catch {
      return undefined;
    }
  }

  check(unit: Unit): Promise<Pieces | Death> {
    this.worker.postMessage(unit);
    return this.answer();
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private answer(): Promise<Pieces | Death> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.answerIfDead();
    });
  }

  private answerIfDead(): void {
    while (this.death && this.waiting.length > 0) {
      this.waiting.shift()?.(this.death);
      this.death = { error: this.death.error, hadStarted: false };
    }
  }
}
