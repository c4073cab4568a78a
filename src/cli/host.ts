import type { Workload } from '../settings/options.js';

/** All that the command line takes from its process. Tests pass their own. */
export interface Host {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  cwd(): string;
  /** Is told what kind of work comes next. */
  readonly onWorkload?: (workload: Workload) => void;
}

export interface Output extends Pick<NodeJS.WritableStream, 'write' | 'on' | 'off'> {
  readonly isTTY?: boolean;
  readonly columns?: number;
}

export const EXIT = { passed: 0, findings: 1, notChecked: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
