import { chmodSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN, dtcheck } from '../cli/harness.js';
import { board, family, overlay, SOC, SPI, USART, useUart } from '../run/boards.js';
import { repository } from '../run/project.js';

const FAULTY = { 'som.dtsi': `#include "soc.dtsi"\n${useUart(SPI)}` };
const PUSH = { PRE_COMMIT_FROM_REF: 'main', PRE_COMMIT_TO_REF: 'topic' };

/** `main` is checked out, and `topic` has the edits. */
function withTopic(edits, files = family(USART)) {
  const made = repository(files);
  made.git('checkout', '-qb', 'topic');
  made.commit(edits);
  made.git('checkout', '-q', 'main');
  return made;
}

async function hook({ root }, env, ...files) {
  const { code, stdout, stderr } = await dtcheck(root, ['pre-commit', '-f', 'json', ...files], { env });
  const { diagnostics = [], summary, notices } = stdout === '' ? {} : JSON.parse(stdout);
  return { code, stderr, notices, ...summary, found: diagnostics.map(({ file, rule }) => `${file} ${rule}`) };
}

describe('a push', () => {
  test('of a faulty branch fails while another is checked out', async () => {
    expect(await hook(withTopic(FAULTY), PUSH)).toMatchObject({ code: 1, found: ['som.dtsi flexcom/child-mode'] });
  });

  test('is not blocked by what only the work tree or the index has', async () => {
    const made = withTopic({ 'c.dts': board('som.dtsi') });
    made.stage(FAULTY);
    made.write({ 'scratch.dts': 'nonsense', 'soc.dtsi': null });
    expect(await hook(made, PUSH)).toMatchObject({ code: 0, boards: 1 });
  });

  test('fails for an include that only the work tree has', async () => {
    const made = withTopic({ 'c.dts': board('extra.dtsi', 'som.dtsi') });
    made.write({ 'extra.dtsi': '' });
    expect((await hook(made, PUSH)).found).toEqual(['c.dts syntax/include']);
  });

  test('takes the config file and the layout of the tree from its commit', async () => {
    const made = withTopic({
      '.dtcheck.yaml': 'defines: [MODE=1]',
      'linux/scripts/dtc/include-prefixes/arm': { link: '../../../arch/arm/boot/dts' },
      'linux/arch/arm/boot/dts/soc.dtsi': SOC,
      'linux/arch/arm64/boot/dts/c.dts': board('#include <arm/soc.dtsi>\n', useUart('MODE')),
    });
    expect(await hook(made, PUSH)).toMatchObject({ code: 0, boards: 4, unchecked: 0 });
  });

  test("after a rebase does not answer for what the remote's main branch has", async () => {
    const made = withTopic({ README: '' });
    made.git('branch', 'pushed', 'topic');
    made.commit(FAULTY);
    made.git('update-ref', 'refs/remotes/origin/main', 'main');
    made.git('rebase', '-q', 'main', 'topic');
    const env = { ...PUSH, PRE_COMMIT_FROM_REF: 'pushed' };
    expect([
      (await hook(made, env)).code,
      (await hook(made, { ...env, PRE_COMMIT_REMOTE_NAME: 'origin' })).code,
    ]).toEqual([1, 0]);
  });

  test('of a first branch checks all of it', async () => {
    const env = { PRE_COMMIT_LOCAL_BRANCH: 'refs/heads/topic' };
    expect(await hook(withTopic(FAULTY), env, 'a.dts')).toMatchObject({ code: 1, boards: 3 });
  });

  test('that replaces all history is compared with what it replaces', async () => {
    const made = repository(family(SPI));
    made.git('checkout', '-q', '--orphan', 'topic');
    made.commit({ 'a.dts': board('\n', 'som.dtsi') });
    expect(await hook(made, PUSH)).toMatchObject({ code: 0, heldBack: 1 });
  });
});

describe('named files', () => {
  const FILES = {
    'a.dts': board('mode.h', SOC, useUart('MODE')),
    'mode.h': '#define MODE 1\n',
    'driver.h': 'int x;\n',
  };

  test('a header is checked through its boards', async () => {
    const made = repository(FILES);
    made.write({ 'mode.h': '#define MODE 2\n' });
    expect(await hook(made, {}, 'mode.h')).toMatchObject({ code: 1, found: ['a.dts flexcom/child-mode'] });
  });

  test('a header that is staged and then edited is checked as edited', async () => {
    const made = repository(FILES);
    made.stage({ 'mode.h': '#define MODE (1)\n' });
    made.write({ 'mode.h': '#define MODE 2\n' });
    expect((await hook(made, {}, 'mode.h')).code).toBe(1);
  });

  test('a header that no board includes is left alone', async () => {
    expect(await hook(repository(FILES), {}, 'driver.h')).toMatchObject({ code: 0, boards: 0, fragments: 0 });
  });

  test.each(['.dtcheck.yaml', 'bindings/a.yaml'])('%s leads to every board', async (file) => {
    const binding = '$id: http://devicetree.org/schemas/a.yaml#\n';
    const made = repository({ ...family(SPI), '.dtcheck.yaml': 'schemas: [bindings]', 'bindings/a.yaml': binding });
    expect(await hook(made, {}, file)).toMatchObject({ code: 1, boards: 3 });
  });

  test('a Makefile leads to the overlays that it applies', async () => {
    const spi = overlay('&flx0 { atmel,flexcom-mode = <2>; };\n');
    const made = repository({ ...family(USART), 'spi.dtso': spi, Makefile: 'a-spi-dtbs := a.dtb spi.dtbo\n' });
    expect((await hook(made, {}, 'Makefile')).found).toEqual(['spi.dtso flexcom/child-mode']);
  });
});

describe('a merge', () => {
  function withBranches(hookName, branches) {
    const made = repository({ ...family(USART), 'm.dts': board('mode.h', SOC), 'mode.h': '#define MODE 1\n' });
    for (const [name, edits] of Object.entries(branches)) {
      made.git('checkout', '-qb', name, 'main');
      made.commit(edits);
    }
    made.git('checkout', '-q', 'main');
    made.commit({ 'm.dts': board('mode.h', SOC, useUart('MODE')) });
    made.write({ [`.git/hooks/${hookName}`]: `#!/bin/sh\nexec "${process.execPath}" "${BIN}" pre-commit\n` });
    chmodSync(made.path(`.git/hooks/${hookName}`), 0o755);
    return made;
  }
  const BRANCHES = { notes: { README: '' }, faulty: FAULTY, mode: { 'mode.h': '#define MODE 2\n' } };

  test.each([[['faulty']], [['notes', 'faulty']]])(
    'of %j does not answer for their faults in pre-merge-commit',
    (names) => {
      const made = withBranches('pre-merge-commit', BRANCHES);
      made.git('merge', '--no-edit', ...names);
      expect(made.git('log', '-1', '--format=%p').split(' ')).toHaveLength(names.length + 1);
    },
  );

  test('fails in pre-merge-commit for a fault that no parent has', () => {
    const made = withBranches('pre-merge-commit', BRANCHES);
    expect(() => made.git('merge', '--no-edit', 'faulty', 'mode')).toThrow(/m\.dts.*checked 3 boards: 1 error/s);
  });

  test('of several branches that is committed later does not answer for their faults', async () => {
    const made = withBranches('pre-commit', BRANCHES);
    made.git('merge', '--no-commit', 'notes', 'faulty');
    expect((await dtcheck(made.root, '--staged')).stdout).toContain('1 old finding held back');
  });
});
