import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { BOARDS, board, directoryWith, dtcheck, PACKAGE_ROOT } from './harness.js';

/** `bad.dts` came with the last commit. */
function repository() {
  const root = directoryWith(BOARDS);
  const settings = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  const git = (args: string) => execFileSync('git', [...settings, ...args.split(' ')], { cwd: root, stdio: 'pipe' });
  for (const args of ['init', 'add good.dts warned.dts', 'commit -m one', 'add bad.dts', 'commit -m two']) git(args);
  return { root, git };
}

describe('the entry point of the pre-commit hook', () => {
  test.each([
    ['a commit that touches no source', '', {}, 0],
    ['--all-files', 'bad.dts good.dts', {}, 1],
    ['a merge, which names files that it did not change', 'bad.dts', { GIT_INDEX_FILE: '.git/index' }, 0],
    ['a push that brings the fault', 'bad.dts', { PRE_COMMIT_FROM_REF: 'HEAD~' }, 1],
    ['a push that does not', 'bad.dts', { PRE_COMMIT_FROM_REF: 'HEAD' }, 0],
  ])('for %s', async (_, files, env, code) => {
    expect(await dtcheck(repository().root, `pre-commit ${files}`.trim(), { env })).toMatchObject({ code, stderr: '' });
  });

  test('holds old findings back for staged files, but not under --all-files', async () => {
    const { root, git } = repository();
    writeFileSync(join(root, 'bad.dts'), `// A comment.\n${board(2)}`);
    git('add bad.dts');
    expect((await dtcheck(root, 'pre-commit bad.dts')).stdout).toContain('1 old finding held back');
    expect((await dtcheck(root, 'pre-commit bad.dts good.dts')).code).toBe(1);
  });
});

describe.skipIf(process.platform === 'win32')('action.yml', () => {
  const { inputs, runs } = parse(readFileSync(join(PACKAGE_ROOT, 'action.yml'), 'utf8'));

  /** Runs the last step as the runner does, for a push. */
  function runAction(cwd: string, given: Record<string, string>) {
    const step = runs.steps.at(-1);
    const values = { since: '', ...given };
    const env = { ...process.env, GITHUB_ACTION_PATH: PACKAGE_ROOT };
    for (const [variable, expression] of Object.entries(step.env)) {
      const [, name] = /^\$\{\{ inputs\.(\S+) \}\}$/.exec(expression);
      env[variable] = values[name] ?? inputs[name].default;
    }
    return spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run], {
      cwd,
      env,
      encoding: 'utf8',
    });
  }

  test('has no expression inside a script', () => {
    for (const { run } of runs.steps) expect(run).not.toContain('${{');
  });

  test.each([
    [{}, 1, '::error file=bad.dts,line=13,'],
    [{ paths: 'good.dts\n  warned.dts\n' }, 0, 'checked 2 boards'],
    [{ paths: 'warned.dts', 'max-warnings': '0' }, 1, '::warning file=warned.dts,'],
    [{ since: 'HEAD~' }, 1, 'checked 1 board: 1 error'],
    [{ since: 'HEAD' }, 0, 'checked no boards'],
  ])('with %j', (given, status, text) => {
    expect(runAction(repository().root, given)).toMatchObject({ status, stdout: expect.stringContaining(text) });
  });

  test('writes SARIF to a file', () => {
    const root = directoryWith(BOARDS);
    expect(runAction(root, { format: 'sarif', output: 'my report.sarif' })).toMatchObject({ status: 1, stdout: '' });
    expect(JSON.parse(readFileSync(join(root, 'my report.sarif'), 'utf8')).runs[0].results).toHaveLength(2);
  });

  test('takes a path as a name, whatever it holds', () => {
    const name = '--help $(touch made); *.dts';
    const root = directoryWith({ ...BOARDS, [name]: board(1) });
    expect(runAction(root, { paths: name })).toMatchObject({ status: 0, stdout: expect.stringContaining('1 board') });
    expect(existsSync(join(root, 'made'))).toBe(false);
  });
});
