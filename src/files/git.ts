import { execFile, execFileSync } from 'node:child_process';
import { LIMITS } from '../source/limits.js';
import { UnreadableFile } from '../source/reader.js';
import { UsageError } from '../source/usage-error.js';
import { TOO_LARGE } from './disk.js';
import type { BlobReader } from './snapshot.js';

export interface GitResult {
  ok: boolean;
  output: Buffer;
  /** The first line that git wrote to standard error, without its "fatal: ". */
  complaint: string;
}

/** The boards and overlays of the whole repository. */
export const ENTRY_PATHSPECS = [':/*.dts', ':/*.dtso', ':/*.overlay'];

/** A file system monitor is a program that the repository's own settings name, so it is not started. */
const SETTINGS = ['--no-optional-locks', '-c', 'core.fsmonitor=false'];

/** Runs git in one directory. A hook's GIT_INDEX_FILE and GIT_DIR hold, as they must for `git commit -a`. */
export class Git {
  private readonly env: NodeJS.ProcessEnv;

  constructor(
    private readonly cwd: string,
    env: NodeJS.ProcessEnv = process.env,
  ) {
    // These variables would change what our pathspecs match.
    this.env = Object.fromEntries(Object.entries(env).filter(([name]) => !/^GIT_\w+_PATHSPECS$/.test(name)));
  }

  try(args: string[], input = ''): Promise<GitResult> {
    return new Promise((resolve) => {
      const options = { cwd: this.cwd, env: this.env, encoding: 'buffer', maxBuffer: Infinity } as const;
      const child = execFile('git', [...SETTINGS, ...args], options, (error, output, errors) => {
        const said = errors.toString().replace(/^(fatal|error): |\n.*/gs, '');
        resolve({ ok: !error, output, complaint: error?.code === 'ENOENT' ? 'git is not installed' : said });
      });
      // If git ends without reading its input, its exit status tells why.
      child.stdin?.on('error', () => {}).end(input);
    });
  }

  async run(args: string[], input?: string): Promise<Buffer> {
    const { ok, output, complaint } = await this.try(args, input);
    if (!ok) throw new UsageError(`\`git ${args[0]}\` failed: ${complaint}`);
    return output;
  }

  /** Reads many blobs with one process. One that is missing or too large is left out. */
  async readBlobs(ids: readonly string[]): Promise<Map<string, Uint8Array>> {
    const blobs = new Map<string, Uint8Array>();
    if (ids.length === 0) return blobs;
    const output = await this.run(['cat-file', '--batch'], `${ids.join('\n')}\n`);
    let at = 0;
    for (const id of ids) {
      const start = output.indexOf('\n', at) + 1;
      const size = Number(output.toString('latin1', at, start).split(' ')[2]);
      if (size <= LIMITS.fileBytes) blobs.set(id, output.subarray(start, start + size));
      at = Number.isNaN(size) ? start : start + size + 1;
    }
    return blobs;
  }

  readonly readBlob: BlobReader = (id, path) => {
    try {
      const options = { cwd: this.cwd, env: this.env, maxBuffer: LIMITS.fileBytes, stdio: 'pipe' } as const;
      return execFileSync('git', [...SETTINGS, 'cat-file', 'blob', id], options);
    } catch (error) {
      const tooLarge = (error as NodeJS.ErrnoException).code === 'ENOBUFS';
      throw new UnreadableFile(path, tooLarge ? TOO_LARGE : `git does not have its blob ${id}`);
    }
  };
}

/** The fields of the output of a command run with `-z`. */
export function splitAtNul(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}
