import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { SourceTrees } from '../../src/files/source-trees.js';
import { board, run } from './boards.js';
import { project } from './project.js';

const LINUX = ['scripts/dtc/include-prefixes', 'include/dt-bindings', 'arch/arm/boot/dts/at91'];
const OLD_LINUX = ['include/dt-bindings', 'arch/arm/boot/dts/include'];
const REBASING = ['src/arm/at91', 'src/arm64/exynos', 'include/dt-bindings', 'Bindings'];
const U_BOOT = ['include/dt-bindings', 'arch/arm/dts', 'arch/arm/include', ...REBASING.map((d) => `dts/upstream/${d}`)];

test.each([
  ['Linux', LINUX, 'arch/arm/boot/dts/at91', ['scripts/dtc/include-prefixes', 'include']],
  ['an old Linux', OLD_LINUX, 'arch/arm/boot/dts', ['arch/arm/boot/dts', 'arch/arm/boot/dts/include', 'include']],
  ['devicetree-rebasing', REBASING, 'src/arm/at91', ['include', 'src']],
  ["U-Boot's dts/upstream", U_BOOT, 'dts/upstream/src/arm/at91', ['dts/upstream/include', 'dts/upstream/src']],
  [
    "U-Boot's own",
    U_BOOT,
    'arch/arm/dts',
    [
      'include',
      'arch/arm/include',
      'dts/upstream/include',
      'arch/arm/dts',
      'dts/upstream/src',
      'dts/upstream/src/arm/at91',
      'dts/upstream/src/arm/at91/sub',
      'dts/upstream/src/arm64/exynos',
      'dts/upstream/src/arm64/exynos/sub',
    ],
  ],
  ['an old U-Boot', ['include/dt-bindings', 'arch/arm/dts'], 'arch/arm/dts', ['include', 'arch/arm/dts']],
  ['a C project', ['src', 'include'], 'src', undefined],
])('include paths in %s', (_, directories, boardDirectory, expected) => {
  const { root, path } = project(Object.fromEntries(directories.map((directory) => [`${directory}/sub/keep`, ''])));
  const tree = new SourceTrees().of(path(`${boardDirectory}/board.dts`));
  expect(tree?.includePaths.map((directory) => relative(root, directory))).toEqual(expected);
});

test.each([
  [[], 0],
  [['CONFIG_A'], 1],
  [['CONFIG_B'], 1],
])("U-Boot's tests of its configuration, with the macros %j", async (defines, errors) => {
  const source = board('#if IS_ENABLED(CONFIG_A) || CONFIG_IS_ENABLED(B)\n#error on\n#endif\n/ { };\n');
  const made = project({ 'dts/upstream/keep': '', 'arch/arm/dts/a.dts': source });
  expect(await run(made, ['arch'], { defines })).toMatchObject({ boards: 1, errors });
});
