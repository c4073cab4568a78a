import { describe, expect, test } from 'vitest';
import { dtcheck } from '../cli/harness.js';
import { board, overlay, run, SOC, SPI, USART, useUart } from './boards.js';
import { project, repository } from './project.js';

const DTS = 'linux/arch/arm/boot/dts';
const LINUX = {
  'linux/scripts/dtc/include-prefixes/arm': { link: '../../../arch/arm/boot/dts' },
  'linux/include/dt-bindings/modes.h': `#define MODE_SPI ${SPI}\n`,
  [`${DTS}/acme/soc.dtsi`]: SOC,
  [`${DTS}/acme/evk.dts`]: board('soc.dtsi', useUart(USART)),
};
const LAYER_BOARD = board('soc.dtsi', '#include <dt-bindings/modes.h>\n', useUart('MODE_SPI'));
const TO_SPI = overlay('#include <dt-bindings/modes.h>\n&flx0 { atmel,flexcom-mode = <MODE_SPI>; };\n');
const kernel = 'linux';

describe('--kernel', () => {
  test('finds headers, and a .dtsi by its bare name', async () => {
    const { found } = await run(project({ ...LINUX, 'layer/a.dts': LAYER_BOARD }), ['layer'], { kernel });
    expect(found).toEqual(['layer/a.dts:7 flexcom/child-mode (layer/a.dts)']);
  });

  test('says so if a name fits two files, unless -I or the path of the board decides', async () => {
    const twin = 'layer/arch/arm/boot/dts/acme/a.dts';
    const made = project({ ...LINUX, [`${DTS}/other/soc.dtsi`]: '', 'a.dts': LAYER_BOARD, [twin]: LAYER_BOARD });
    expect((await run(made, ['a.dts'], { kernel })).diagnostics).toMatchObject([
      {
        rule: 'syntax/include',
        line: 2,
        message: expect.stringMatching(/fits 2 files.*acme\/soc.dtsi.*other\/soc.dtsi/),
      },
    ]);
    for (const report of [
      await run(made, ['a.dts'], { kernel, includePaths: [`${DTS}/acme`] }),
      await run(made, [twin], { kernel }),
    ]) {
      expect(report.diagnostics).toMatchObject([{ rule: 'flexcom/child-mode' }]);
    }
  });

  test("does not let the kernel's own boards find what their build would not", async () => {
    const made = project({ ...LINUX, [`${DTS}/other/a.dts`]: board('soc.dtsi') });
    const { diagnostics } = await run(made, [`${DTS}/other`], { kernel });
    expect(diagnostics).toMatchObject([{ message: 'cannot find `soc.dtsi`' }]);
  });

  test.each([
    ['--base evk.dts', {}],
    ['--base acme/evk.dtb', {}],
    ['', { '.dtcheck.yaml': 'overlay-bases:\n  "*.dtso": evk.dts\n' }],
    ['', { Makefile: 'evk-spi-dtbs := evk.dtb spi.dtbo\n' }],
  ])('finds a base by its name: %s %j', async (flags, files) => {
    const made = project({ ...LINUX, ...files, 'spi.dtso': TO_SPI });
    const { stdout } = await dtcheck(made.root, `-f gcc --kernel linux spi.dtso ${flags}`.trim());
    expect(stdout).toMatch(/^spi.dtso:4:9: error: .*the mode selects SPI/);
  });

  test("gives an overlay its repository's headers first, and its base those of the kernel", async () => {
    const made = repository({
      ...LINUX,
      [`${DTS}/acme/evk.dts`]: board('soc.dtsi', '#include <dt-bindings/modes.h>\n', useUart('(MODE_SPI - 1)')),
      'capes/include/dt-bindings/modes.h': `#define CAPE_MODE ${USART}\n`,
      'capes/a.dtso': TO_SPI.replace('MODE_SPI', 'CAPE_MODE'),
    });
    const options = { kernel, base: 'evk.dts' };
    expect(await run(made, ['capes/a.dtso'], options)).toMatchObject({ found: [], boards: 1 });
    made.write({ 'capes/include/dt-bindings/modes.h': `#define CAPE_MODE ${SPI}\n` });
    const { found } = await run(made, [], { ...options, since: 'HEAD' });
    expect(found).toEqual([`capes/a.dtso:4 flexcom/child-mode (${DTS}/acme/evk.dts)`]);
  });

  test('refuses a base that fits two boards', async () => {
    const made = project({ ...LINUX, [`${DTS}/other/evk.dts`]: '', 'spi.dtso': TO_SPI });
    await expect(run(made, ['spi.dtso'], { kernel, base: 'evk.dts' })).rejects.toThrow('evk.dts fits 2 boards');
  });

  test.each([
    ['gone', 'there is no such directory'],
    ['layer', 'it is not the top of a Linux'],
    [DTS, 'the top of that tree is linux'],
  ])('refuses %s', async (kernel, reason) => {
    await expect(run(project({ ...LINUX, 'layer/a.dts': '' }), ['layer'], { kernel })).rejects.toThrow(reason);
  });
});

test("a repository's own headers are found without flags, beside the built-in ones", async () => {
  const source = board(
    '#include <dt-bindings/own.h>\n#include <dt-bindings/gpio/gpio.h>\n/ { a = <OWN GPIO_PULL_UP>; };',
  );
  const made = project({ 'include/dt-bindings/own.h': '#define OWN 1\n', 'src/arm/overlays/a.dts': source });
  expect(await run(made, ['src'])).toMatchObject({ boards: 1, found: [] });
});

test('a header that many boards lack is one finding, which names the flag', async () => {
  const names = [...'abcdef'].map((name) => `${name}.dts`);
  const made = project(Object.fromEntries(names.map((name) => [name, board('#include <dt-bindings/gone.h>\n')])));
  const { diagnostics, errors, unchecked } = await run(made, ['.']);
  expect(diagnostics).toMatchObject([
    { file: 'a.dts', line: 2, boards: names, help: expect.stringContaining('--kernel') },
  ]);
  expect(diagnostics[0].notes.at(-1)).toMatchObject({
    message: 'it is also included in 2 more places, and',
    file: 'd.dts',
  });
  expect([errors, unchecked]).toEqual([1, 6]);
});

test('a .dts that takes /plugin/ from an include is an overlay', async () => {
  const files = { 'first.dts': overlay('&flx1 { };\n'), 'a.dts': '#include "first.dts"\n&gone { };\n' };
  const { diagnostics } = await run(project({ ...LINUX, ...files }), ['a.dts'], { kernel, base: 'evk.dts' });
  expect(diagnostics).toMatchObject([{ message: 'the base has no label `gone`' }]);
});
