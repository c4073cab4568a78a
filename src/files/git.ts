import { execFile, execFileSync } from 'node:child_process';
import { LIMITS } from '../source/limits.js';
import { tooLarge, UnreadableFile } from '../source/reader.js';
import { UsageError } from '../source/usage-error.js';
import { sizeLimitOf } from '../tree/image/size.js';
import { findGit } from './git-program.js';

export interface GitResult {
  ok: boolean;
  output: Buffer;
  /** The first line that git wrote to standard error, without its "fatal: ". */
  complaint: string;
}

/** A repository's own settings can name programs: a file system monitor, or those of a bare one that was committed. */
const SETTINGS = ['--no-optional-locks', '-c', 'core.fsmonitor=false', '-c', 'safe.bareRepository=explicit'];

const NOT_INSTALLED = 'git is not installed';

/** Runs git in one directory. A hook's GIT_INDEX_FILE and GIT_DIR hold, as they must for `git commit -a`. */
export class Git {
  private readonly program: string | undefined;
  private readonly env: NodeJS.ProcessEnv;

  constructor(
    readonly cwd: string,
    env: NodeJS.ProcessEnv = process.env,
  ) {
    const { path, searchPath } = findGit(cwd, env.PATH);
    this.program = path;
    // The other variables would change what our pathspecs match.
    const kept = Object.entries(env).filter(([name]) => !/^(path|GIT_\w+_PATHSPECS)$/i.test(name));
    this.env = { ...Object.fromEntries(kept), PATH: searchPath };
  }

  /** For a repository that need not be the one whose hook is running. */
  static ofOtherRepository(root: string): Git {
    const ofHook = /^GIT_(DIR|COMMON_DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY)$/;
    return new Git(root, Object.fromEntries(Object.entries(process.env).filter(([name]) => !ofHook.test(name))));
  }

  try(args: readonly string[], input = ''): Promise<GitResult> {
    const { program, cwd, env } = this;
    if (!program) return Promise.resolve({ ok: false, output: Buffer.of(), complaint: NOT_INSTALLED });
    return new Promise((resolve) => {
      const options = { cwd, env, encoding: 'buffer', maxBuffer: Infinity } as const;
      const child = execFile(program, [...SETTINGS, ...args], options, (error, output, errors) => {
        resolve({ ok: !error, output, complaint: errors.toString().replace(/^(fatal|error): |\n.*/gs, '') });
      });
      // If git ends without reading its input, its exit status tells why.
      child.stdin?.on('error', () => {}).end(input);
    });
  }

  async run(args: readonly string[], input?: string): Promise<Buffer> {
    const { ok, output, complaint } = await this.try(args, input);
    if (!ok) throw new UsageError(`\`git ${args.find((arg) => /^[a-z-]{3,}$/.test(arg))}\` failed: ${complaint}`);
    return output;
  }

  /** The one line that a command prints; undefined if it fails. */
  async answer(args: readonly string[]): Promise<string | undefined> {
    const { ok, output } = await this.try(args);
    return ok ? output.toString().replace(/\r?\n$/, '') : undefined;
  }

  /** `path` is the file that the blob stands for. */
  readBlob(id: string, path: string, limit: number = LIMITS.fileBytes): Uint8Array {
    const { program, cwd, env } = this;
    if (!program) throw new UsageError(NOT_INSTALLED);
    try {
      const options = { cwd, env, maxBuffer: limit, stdio: 'pipe' } as const;
      return execFileSync(program, [...SETTINGS, 'cat-file', 'blob', id], options);
    } catch (error) {
      const { code, stdout } = error as NodeJS.ErrnoException & { stdout: Buffer };
      if (code !== 'ENOBUFS') throw new UnreadableFile(path, `git does not have its blob ${id}`);
      if (sizeLimitOf(stdout) > limit) return this.readBlob(id, path, sizeLimitOf(stdout));
      throw new UnreadableFile(path, tooLarge(limit));
    }
  }
}

/** The fields of the output of a command run with `-z`. */
export function splitAtNul(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}
