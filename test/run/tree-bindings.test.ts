import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { BIN, dtcheck } from '../cli/harness.js';
import { board, run } from './boards.js';
import { BINDINGS, brief, DTS, fan, fanBinding, linux, ROOT } from './kernel-tree.js';
import { project, repository } from './project.js';

const FAST = board(ROOT, fan('a', 9));
const TOO_FAST = ['a.dts:3 schema/value'];
const U_BOOT = {
  'include/dt-bindings/keep': '',
  'dts/upstream/include/keep': '',
  'dts/upstream/Bindings/fan.yaml': fanBinding(),
};

// biome-ignore format: a table
test.each([
  ['in Linux', linux({ 'a.dts': FAST }), `${DTS}/a.dts`, {}, TOO_FAST],
  ['in devicetree-rebasing', { 'include/keep': '', 'Bindings/fan.yaml': fanBinding(), 'src/arm/a.dts': FAST }, 'src/arm/a.dts', {}, TOO_FAST],
  ['outside the kernel', { ...linux({}, 'linux/'), 'a.dts': FAST }, 'a.dts', { kernel: 'linux' }, TOO_FAST],
  ['in a layer that is laid out like the kernel', { ...linux({}, 'linux/'), 'layer/include/dt-bindings/keep': '', [`layer/${DTS}/a.dts`]: FAST }, 'layer', { kernel: 'linux' }, TOO_FAST],
  ["among U-Boot's copies of Linux boards", { ...U_BOOT, 'arch/arm/dts/keep': '', 'dts/upstream/src/arm/a.dts': FAST }, 'dts/upstream/src', {}, TOO_FAST],
  ["among U-Boot's own", { ...U_BOOT, 'dts/upstream/src/keep': '', 'arch/arm/dts/a.dts': FAST }, 'arch', {}, []],
  ['outside U-Boot', { ...U_BOOT, 'dts/upstream/src/keep': '', 'arch/arm/dts/keep': '', 'own/a.dts': FAST }, 'own', { kernel: '.' }, []],
  ['in no tree', { ...linux({}, 'linux/'), 'a.dts': FAST }, 'a.dts', {}, []],
  ['with them turned off', linux({ 'a.dts': FAST }), 'arch', { kernelBindings: false }, []],
  ['in a kernel that has only text bindings', { ...linux({ 'a.dts': FAST }, '', null), [`${BINDINGS}/fan.txt`]: '' }, 'arch', {}, []],
])("the tree's bindings and a board %s", async (_, files, path, options, expected) => {
  const result = await check([path], { cwd: project(files).root, ...options });
  expect([brief(result), result.summary.boards, result.failures]).toEqual([expected, 1, []]);
});

test.each([
  ['', '', 1],
  ['--no-kernel-bindings ', '', 0],
  ['', 'kernel-bindings: false', 0],
  ['--no-kernel-bindings ', 'kernel-bindings: true', 0],
  [`--no-kernel-bindings -s ${BINDINGS} `, '', 1],
])('`dtcheck %s` with the setting `%s` exits with %i', async (flags, config, code) => {
  const { root } = project({ ...linux({ 'a.dts': FAST }), '.dtcheck.yaml': config });
  expect((await dtcheck(root, `${flags}arch`)).code).toBe(code);
});

test('the boards of one run each get the bindings of their own tree', async () => {
  const made = project({
    ...linux({ 'a.dts': FAST }, 'strict/'),
    ...linux({ 'a.dts': FAST }, 'lax/', fanBinding(9)),
    'a.dts': FAST,
  });
  const { found } = await run(made, ['strict/arch', 'lax/arch', 'a.dts']);
  expect(found).toEqual([`strict/${DTS}/a.dts:3 schema/value (strict/${DTS}/a.dts)`]);
});

test("the kernel's bindings have no say in what U-Boot appends to a Linux board", async () => {
  const made = project({
    ...U_BOOT,
    'dts/upstream/src/arm/a.dts': FAST,
    'arch/arm/dts/a-u-boot.dtsi': '&a { u-boot,spl; };\n/ { binman { compatible = "u-boot,binman"; }; };\n',
  });
  expect(brief(await run(made, ['dts/upstream/src']))).toEqual(TOO_FAST);
});

describe('-s', () => {
  test("adds to the tree's bindings", async () => {
    const pump = fanBinding(1, 'acme,pump.yaml').replace('acme,fan', 'acme,pump');
    const made = project({ ...linux({ 'a.dts': FAST + fan('b', 2).replace('fan"', 'pump"') }), 'pump.yaml': pump });
    expect(brief(await run(made, ['arch'], { schemas: ['pump.yaml'] }))).toEqual([...TOO_FAST, 'a.dts:4 schema/value']);
  });

  test('replaces the binding that has the same `$id`, without a word', async () => {
    const made = project({ ...linux({ 'a.dts': FAST }), 'mine/fan.yaml': fanBinding(9) });
    expect(await run(made, ['arch'], { schemas: ['mine'] })).toMatchObject({ found: [], notices: [] });
  });

  test.each([BINDINGS, `${BINDINGS}/acme,fan.yaml`, 'Documentation'])('changes nothing with %s', async (path) => {
    const made = project(linux({ 'a.dts': FAST }));
    expect(await run(made, ['arch'], { schemas: [path] })).toEqual(await run(made, ['arch']));
  });
});

test('an installed dtschema is not read', () => {
  const core = '$id: http://devicetree.org/schemas/dt-core.yaml#\nselect: true\nrequired: [nothing]\n';
  const { root, path } = project({ ...linux({ 'a.dts': board(ROOT) }), 'site/dtschema/schemas/dt-core.yaml': core });
  const env = { ...process.env, PYTHONPATH: path('site') };
  const { status, stdout } = spawnSync(process.execPath, [BIN, '-f', 'json', 'arch'], { cwd: root, env });
  expect([status, JSON.parse(stdout).notices]).toEqual([0, []]);
});

describe.each([{ staged: true }, { since: 'HEAD' }])('a change, with %j,', (mode) => {
  test.each([
    ['in the kernel', linux({ 'a.dts': board(ROOT, fan('a', 4)) }), '', {}],
    ['outside it', { ...linux({}, 'linux/'), 'a.dts': board(ROOT, fan('a', 4)) }, 'linux/', { kernel: 'linux' }],
  ])('that tightens a binding fails on a board %s', async (_, files, top, options) => {
    const made = repository(files);
    made.stage({ [`${top}${BINDINGS}/acme,fan.yaml`]: fanBinding(3) });
    expect(brief(await run(made, [], { ...mode, ...options }))).toEqual(TOO_FAST);
    expect(brief(await run(made, [], { ...mode, ...options, kernelBindings: false }))).toEqual([]);
  });

  test('that turns them off says so', async () => {
    const made = repository(linux({ 'a.dts': FAST }));
    made.stage({ '.dtcheck.yaml': 'kernel-bindings: false\n' });
    const { notices } = await run(made, [], { ...mode, config: { near: [] } });
    expect(notices[0]).toBe("the change weakens the settings in .dtcheck.yaml: it turns off the kernel's bindings");
  });
});

test('a pull request cannot link the bindings to a directory outside the repository', async () => {
  const outside = project({ 'secret.yaml': '$id: http://devicetree.org/schemas/secret.yaml#\n[' });
  const made = repository(linux({ 'a.dts': board(ROOT) }, '', null));
  made.stage({ [BINDINGS]: { link: outside.root }, [`${DTS}/a.dts`]: FAST });
  const { code, stdout, stderr } = await dtcheck(made.root, '--since HEAD');
  expect([code, stderr]).toEqual([2, expect.stringContaining('outside the repository')]);
  expect(stdout + stderr).not.toContain('secret');
});
