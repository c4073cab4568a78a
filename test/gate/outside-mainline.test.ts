import { describe, expect, test } from 'vitest';
import { androidImageOf, blobOf } from '../blob.js';
import { dtcheck } from '../cli/harness.js';
import { treeOf } from '../helpers.js';
import { board, family, overlay, run, SOC, SPI, USART, useUart } from '../run/boards.js';
import { project, repository } from '../run/project.js';

function afterChange(base, edits, options = {}) {
  const made = repository(base);
  made.write(edits);
  return run(made, [], { since: 'HEAD', ...options });
}

describe('a change reaches the boards', () => {
  const DTS = 'arch/arm/dts';
  const CONFIG =
    'CONFIG_SYS_ARCH="arm"\nCONFIG_SYS_SOC="soc"\nCONFIG_SYS_CONFIG_NAME="evk"\nCONFIG_DEFAULT_DEVICE_TREE="a"\n';
  const U_BOOT = {
    'dts/upstream/keep': '',
    config: `${CONFIG}CONFIG_MODE=${USART}\n`,
    'include/configs/evk.h': '#define CFG_MORE 0\n',
    [`${DTS}/a.dts`]: board(SOC, useUart(SPI)),
    [`${DTS}/soc-u-boot.dtsi`]: '#include <config.h>\n&flx0 { atmel,flexcom-mode = <(CONFIG_MODE + CFG_MORE)>; };\n',
  };

  test.each([
    ['that an added -u-boot.dtsi is appended to', { [`${DTS}/a-u-boot.dtsi`]: '/ { };\n' }],
    ["that lose their SoC's file", { [`${DTS}/soc-u-boot.dtsi`]: null }],
    ['of a .config', { config: `${CONFIG}CONFIG_MODE=${SPI}\n` }],
    ['of a header behind config.h', { 'include/configs/evk.h': '#define CFG_MORE 1\n' }],
  ])('%s', async (_, edits) => {
    const { diagnostics } = await afterChange(U_BOOT, edits, { uBootConfigs: ['config'] });
    expect(diagnostics).toMatchObject([{ rule: 'flexcom/child-mode', boards: [`${DTS}/a.dts`] }]);
  });

  const SOM = 'linux/arch/arm/boot/dts/acme/som.dtsi';
  const LAYER = { 'linux/include/dt-bindings/keep': '', [SOM]: SOC + useUart(USART), 'a.dts': board('som.dtsi') };

  test.each([
    ['that find a changed file through --kernel', { [SOM]: SOC + useUart(SPI) }, 'flexcom/child-mode'],
    ['whose include now fits two files', { [SOM.replace('acme', 'other')]: '' }, 'syntax/include'],
  ])('%s', async (_, edits, rule) => {
    expect((await afterChange(LAYER, edits, { kernel: 'linux' })).diagnostics).toMatchObject([
      { rule, boards: ['a.dts'] },
    ]);
  });

  test.each([
    [
      'own headers',
      { 'include/dt-bindings/a.h': '', 'a.dts': board('#include <dt-bindings/a.h>\n/ { };') },
      'include',
      {},
    ],
    ['kernel directory', LAYER, 'linux/arch/arm/boot/dts/acme', { kernel: 'linux' }],
  ])('that lose all of their %s', async (_, base, directory, options) => {
    const { diagnostics } = await afterChange(base, { [directory]: null }, options);
    expect(diagnostics).toMatchObject([{ rule: 'syntax/include', file: 'a.dts' }]);
  });

  test('when the settings name another kernel', async () => {
    const newer = { 'newer/include/dt-bindings/keep': '', [SOM.replace('linux', 'newer')]: SOC + useUart(SPI) };
    const base = { ...LAYER, ...newer, '.dtcheck.yaml': 'kernel: linux\n' };
    const check = (all) => afterChange(base, { '.dtcheck.yaml': 'kernel: newer\n' }, { config: { near: [] }, all });
    expect(await check(false)).toMatchObject({ boards: 1, errors: 0, heldBack: 1 });
    expect(await check(true)).toMatchObject({ boards: 1, errors: 1, heldBack: 0 });
  });
});

test.each([
  ['kernel: ../linux\n', '--kernel ../linux'],
  ['u-boot-configs: [../config]\n', '--u-boot-config ../config'],
])('%j may lead outside only from the base commit or with the flag', async (setting, flag) => {
  const made = project({
    'linux/include/dt-bindings/keep': '',
    'linux/arch/arm/boot/dts/acme/soc.dtsi': SOC,
    config: 'CONFIG_SYS_ARCH="arm"\n',
    'repo/README': '',
  });
  const commit = (files) => {
    made.write(files);
    made.git('-C', 'repo', 'add', '-A');
    made.git('-C', 'repo', 'commit', '-qm', 'change');
  };
  made.git('init', '-q', 'repo');
  commit({});
  const source = setting.startsWith('kernel') ? board('soc.dtsi') : board(SOC);
  commit({ 'repo/.dtcheck.yaml': setting, 'repo/a.dts': source });
  expect(await dtcheck(made.path('repo'), '--since HEAD~')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('it is outside the repository'),
  });
  expect((await dtcheck(made.path('repo'), `--since HEAD~ ${flag}`)).code).toBe(0);
  commit({ 'repo/a.dts': source + useUart(SPI) });
  expect((await dtcheck(made.path('repo'), '--since HEAD~')).stdout).toContain('flexcom/child-mode');
});

test('each parameter of an overlay is compared with what it gave before', async () => {
  const source = (second) =>
    overlay(`/ { fragment@0 { target = <&flx1>; __dormant__ { status = "okey"; }; };
      fragment@1 { target = <&flx0>; __dormant__ { atmel,flexcom-mode = <${second}>; }; };
      __overrides__ { old = <0>, "+0"; mode = <0>, "+1"; }; };`);
  const report = await afterChange(
    { ...family(USART), 'a.dtso': source(USART) },
    { 'a.dtso': source(SPI) },
    { base: 'a.dts' },
  );
  expect(report).toMatchObject({ found: ['a.dtso:4 flexcom/child-mode (a.dts)'], heldBack: 1 });
});

test('a fault that is old in one tree of an image is new in another', async () => {
  const image = (...modes) => androidImageOf(modes.map((mode) => [blobOf(treeOf(SOC + useUart(mode)))]));
  const { diagnostics } = await afterChange({ 'dtb.img': image(SPI, USART) }, { 'dtb.img': image(SPI, SPI) });
  expect(diagnostics.map(({ notes }) => notes[0].message)).toEqual(['this is found in entry 1']);
});

test('an old missing label does not vouch for the fragment that needs it', async () => {
  const files = (text) => ({ 'a.dtso': overlay(`&gone { ${text} };\n`) });
  const report = await afterChange({ ...family(USART), ...files('a;') }, files('b;'), { base: 'a.dts' });
  expect(report.found).toEqual([]);
  expect(report.notices.join('\n')).toContain(
    '&gone could not be checked in full, because of the `overlay/target` finding',
  );
});
