import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { board, family, run, SOC, SPI, USART, useUart } from '../run/boards.js';
import { project, repository } from '../run/project.js';

const STAGED = { staged: true };
const FAULTY = { 'som.dtsi': `#include "soc.dtsi"\n${useUart(SPI)}` };

afterEach(() => vi.unstubAllEnvs());

describe('a file that the commit lacks', () => {
  test.each([STAGED, { since: 'HEAD' }])('is missing once it is untracked and ignored: %j', async (mode) => {
    const made = repository({ 'a.dts': board('soc.dtsi'), 'soc.dtsi': SOC });
    made.git('rm', '-q', '--cached', 'soc.dtsi');
    made.stage({ '.gitignore': 'soc.dtsi\n' });
    expect((await run(made, [], mode)).diagnostics).toMatchObject([
      { file: 'a.dts', line: 2, rule: 'syntax/include', help: 'it is on the disk but not in the commit; `git add` it' },
    ]);
  });

  // A disk that ignores case looks like this: another spelling opens the file, and git does not list it.
  test.each([
    ['SoC.dtsi', 'soc.dtsi', { 'SoC.dtsi': SOC }],
    ['Chips/soc.dtsi', 'chips/soc.dtsi', { 'Chips/soc.dtsi': SOC }],
  ])('is missing if it is included as %s', async (written, tracked, disk) => {
    const made = repository({ [tracked]: SOC });
    made.stage({ 'a.dts': board(written) });
    made.write({ ...disk, '.git/info/exclude': `/${written}\n` });
    expect((await run(made, [], STAGED)).diagnostics).toMatchObject([
      {
        message: `cannot find \`${written}\``,
        help: `git has it as \`${tracked}\`, and on Linux the letter case matters`,
      },
    ]);
  });

  test('an edit that git is told to overlook is not taken for what is staged', async () => {
    const made = repository({ 'a.dts': board('mode.h', SOC), 'mode.h': '#define MODE 2\n' });
    made.git('update-index', '--assume-unchanged', 'mode.h');
    made.stage({ 'mode.h': '#define MODE 1\n', 'a.dts': board('mode.h', SOC, useUart('MODE')) });
    expect((await run(made, [], STAGED)).errors).toBe(1);
  });

  test('an untracked link to a tree of headers stays in sight', async () => {
    const made = repository({ README: '' });
    made.stage({ 'a.dts': board('#include <soc.dtsi>\n') });
    made.write({ linux: { link: project({ 'include/soc.dtsi': SOC }).root } });
    for (const mode of [STAGED, { since: 'HEAD' }]) {
      expect(await run(made, [], { ...mode, includePaths: ['linux/include'] })).toMatchObject({ found: [], boards: 1 });
    }
  });
});

describe('a submodule', () => {
  function withSubmodule(mode) {
    const { 'a.dts': _, ...files } = family(mode);
    const made = repository({ 'a.dts': board('linux/som.dtsi') });
    made.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', repository(files).root, 'linux');
    made.commit();
    const bump = (edits) => {
      made.write(Object.fromEntries(Object.entries(edits).map(([name, text]) => [`linux/${name}`, text])));
      made.git('-C', 'linux', 'commit', '-qam', 'change');
      made.stage();
    };
    return { ...made, bump };
  }

  test.each([STAGED, { since: 'HEAD' }])('that brings a fault fails: %j', async (mode) => {
    const made = withSubmodule(USART);
    made.bump(FAULTY);
    expect(await run(made, [], mode)).toMatchObject({
      found: ['linux/som.dtsi:5 flexcom/child-mode (a.dts)'],
      boards: 1,
      fragments: 0,
    });
  });

  test('keeps its old faults old', async () => {
    const made = withSubmodule(SPI);
    made.bump({ 'soc.dtsi': `\n${SOC}` });
    expect(await run(made, [], STAGED)).toMatchObject({
      found: [],
      heldBack: 1,
      notices: ['linux/soc.dtsi is included by 1 board'],
    });
  });

  test('is read at the commit that is staged, not the one that is checked out', async () => {
    const made = withSubmodule(USART);
    made.bump(FAULTY);
    made.git('-C', 'linux', 'checkout', '-q', 'HEAD~');
    expect((await run(made, [], STAGED)).errors).toBe(1);
  });

  test('that cannot be compared fails the run if it holds the bindings', async () => {
    const made = repository({ ...family(USART), 'linux/bindings/README': '' });
    made.git('rm', '-rq', '--cached', 'linux');
    made.git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},linux`);
    expect((await run(made, [], { ...STAGED, schemas: ['linux/bindings'] })).failures).toMatchObject([
      { file: 'linux' },
    ]);
  });

  test('that cannot be compared does not vouch for a file outside', async () => {
    const made = withSubmodule(USART);
    const quoting = `/ { status = /incbin/("${project({ secret: 'hunter2' }).path('secret')}"), ""; };\n`;
    made.git('update-index', '--cacheinfo', `160000,${'1'.repeat(40)},linux`);
    made.git('commit', '-qm', 'change');
    made.bump({ 'som.dtsi': quoting });
    made.write({ 'b.dts': board(quoting) });
    const { diagnostics } = await run(made, [], { since: 'HEAD' });
    expect(diagnostics).toMatchObject([{ file: 'b.dts', message: expect.stringContaining('outside the repository') }]);
  });

  test('that lacks a commit cannot be checked, if a board reads from it', async () => {
    const made = withSubmodule(USART);
    made.git('update-index', '--cacheinfo', `160000,${'1'.repeat(40)},linux`);
    expect((await run(made, [], STAGED)).failures).toEqual([
      { file: 'linux', message: expect.stringContaining(`run \`git fetch origin ${'1'.repeat(40)}\` in it`) },
    ]);
  });
});

describe('a sparse checkout', () => {
  const FILES = {
    'common/soc.dtsi': SOC,
    'near/som.dtsi': '#include "../common/soc.dtsi"\n',
    'far/c.dts': board('../near/som.dtsi'),
  };

  test('has its other boards and includes read from git', async () => {
    const made = repository(FILES);
    made.git('sparse-checkout', 'set', '--cone', 'near');
    made.stage({ 'near/som.dtsi': FILES['near/som.dtsi'] + useUart(SPI) });
    expect(await run(made, [], STAGED)).toMatchObject({
      found: ['near/som.dtsi:5 flexcom/child-mode (far/c.dts)'],
      failures: [],
    });
  });

  test('has a changed board outside its cone checked', async () => {
    const made = repository(FILES);
    made.commit({ 'far/c.dts': board('../near/som.dtsi', useUart(SPI)) });
    made.git('sparse-checkout', 'set', '--cone', 'near');
    expect(await run(made, [], { since: 'HEAD~' })).toMatchObject({ errors: 1, failures: [] });
  });
});

test('a partial clone fetches the earlier files together', async () => {
  const boards = (text) =>
    Object.fromEntries([...'abcdefgh'].map((name) => [`${name}.dts`, board(SOC, `// ${name}${text}\n`)]));
  const origin = repository(boards(''));
  origin.commit(boards(' edited'));
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = project();
  clone.git('clone', '-q', '--filter=blob:none', pathToFileURL(origin.root).href, '.');
  const packs = () => readdirSync(clone.path('.git/objects/pack')).filter((name) => name.endsWith('.pack')).length;
  const before = packs();
  expect(await run(clone, [], { since: 'HEAD~' })).toMatchObject({ boards: 8, failures: [] });
  expect(packs()).toBe(before + 1);
});

describe('a checkout without symbolic links', () => {
  function cloned(files) {
    const clone = project();
    clone.git('clone', '-q', '-c', 'core.symlinks=false', repository(files).root, '.');
    return clone;
  }

  test.each([
    ['arm', '#include <arm/soc.dtsi>\n', 'arch/arm64/boot/dts/a.dts'],
    ['keys.h', '#include <dt-bindings/keys.h>\n', 'arch/arm64/boot/dts/a.dts'],
  ])('has the link `%s` named', async (name, include, file) => {
    const clone = cloned({
      'scripts/dtc/include-prefixes/arm': { link: '../../../arch/arm/boot/dts' },
      'arch/arm/boot/dts/soc.dtsi': SOC,
      'include/dt-bindings/keys.h': { link: '../uapi/keys.h' },
      'include/uapi/keys.h': '',
      [file]: board(include),
    });
    const help = expect.stringMatching(new RegExp(`^\`${name}\` should be a symbolic link.*core.symlinks true`));
    expect((await run(clone, [file])).diagnostics).toMatchObject([{ rule: 'syntax/include', line: 2, help }]);
  });

  test('has a linked board named', async () => {
    const clone = cloned({ 'a.dts': board(SOC), 'b.dts': { link: 'a.dts' } });
    expect((await run(clone, ['b.dts'])).diagnostics).toMatchObject([
      { line: 1, message: '`b.dts` holds only a path' },
    ]);
  });
});

describe.skipIf(process.platform === 'win32')('git itself', () => {
  function withProgram(made, path, script) {
    made.write({ [path]: `#!/bin/sh\n${script}\n` });
    chmodSync(made.path(path), 0o755);
  }

  test('is refused if it is too old', async () => {
    const [made, tools] = [repository(family(USART)), project()];
    withProgram(tools, 'git', 'echo git version 2.29.3');
    vi.stubEnv('PATH', tools.root);
    await expect(run(made, [], STAGED)).rejects.toThrow('--staged needs git 2.30 or later, and this is git 2.29');
  });

  test.each(['.', '', 'node_modules/.bin'])('is not taken from "%s" of the checked tree', async (directory) => {
    const made = repository(family(USART));
    made.stage(FAULTY);
    for (const path of ['git', 'node_modules/.bin/git']) withProgram(made, path, `touch "${made.path('ran')}"`);
    vi.stubEnv('PATH', [directory.length > 1 ? made.path(directory) : directory, process.env.PATH].join(delimiter));
    expect([(await run(made, [], STAGED)).errors, (await run(made, ['som.dtsi'])).errors]).toEqual([1, 1]);
    expect(existsSync(made.path('ran'))).toBe(false);
  });
});
