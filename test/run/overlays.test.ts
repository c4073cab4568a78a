import { describe, expect, test } from 'vitest';
import { compositesIn } from '../../src/files/makefile.js';
import { Snapshot } from '../../src/files/snapshot.js';
import { readTree } from '../../src/run/read-tree.js';
import { compileTree } from '../../src/tree/load.js';
import { readCell } from '../../src/tree/values.js';
import { blobOf } from '../blob.js';
import { inMemory } from '../helpers.js';
import { board, family, overlay, run, SPI, USART } from './boards.js';
import { project } from './project.js';

const setMode = (mode) => overlay(`&flx0 { atmel,flexcom-mode = <${mode}>; };\n`);
const FILES = { ...family(USART), 'spi.dtso': setMode(SPI), 'uart.dtso': setMode(USART) };
const FAULT = 'spi.dtso:3 flexcom/child-mode';

test('--base applies the overlays in the order given', async () => {
  const made = project(FILES);
  expect(await run(made, ['uart.dtso', 'spi.dtso'], { base: 'a.dts' })).toMatchObject({
    found: [`${FAULT} (a.dts)`],
    boards: 1,
  });
  expect((await run(made, ['spi.dtso', 'uart.dtso'], { base: 'a.dts' })).found).toEqual([]);
});

test('--base applies each overlay of a directory on its own', async () => {
  expect(await run(project(FILES), ['.'], { base: 'a.dts' })).toMatchObject({ found: [`${FAULT} (a.dts)`], boards: 5 });
});

test('--base takes a .dts with /plugin/, and standard input', async () => {
  const made = project({ ...FILES, 'spi-overlay.dts': setMode(SPI) });
  expect((await run(made, ['spi-overlay.dts'], { base: 'a.dts' })).errors).toBe(1);
  expect((await run(made, ['-'], { base: 'a.dts', stdin: Buffer.from(setMode(SPI)) })).errors).toBe(1);
});

test('--base without an overlay is refused, and a missing base is a failure', async () => {
  const made = project(FILES);
  await expect(run(made, ['b.dts'], { base: 'a.dts' })).rejects.toThrow('none of the paths is an overlay');
  expect((await run(made, ['spi.dtso'], { base: 'gone.dts' })).failures).toMatchObject([{ file: 'gone.dts' }]);
});

test('an overlay without a base is a fragment', async () => {
  expect(await run(project(FILES), ['spi.dtso'])).toMatchObject({ boards: 0, fragments: 1, found: [] });
});

test('--base comes before the settings, and those before the Makefile', async () => {
  const made = project({ ...FILES, 'c.dts': board('som.dtsi'), Makefile: 'c-spi-dtbs := c.dtb spi.dtbo\n' });
  const overlayBases = ['a.dts', 'b.dts'].map((base) => ({ overlay: 's*.dtso', base }));
  expect((await run(made, ['spi.dtso'])).found).toEqual([`${FAULT} (c.dts)`]);
  expect((await run(made, ['spi.dtso'], { overlayBases })).found).toEqual([`${FAULT} (a.dts b.dts)`]);
  expect((await run(made, ['spi.dtso'], { overlayBases, base: 'b.dts' })).found).toEqual([`${FAULT} (b.dts)`]);
});

test.each([0, 100])('beside %i other files, a Makefile pairs only what is an overlay by its content', async (more) => {
  const others = Array.from({ length: more }, (_, at) => [`${at}.dts`, board('som.dtsi')]);
  const Makefile = 'x-dtbs := a.dtb old.dtbo\ny-dtbs := a.dtb b.dtbo\n';
  const made = project({ ...FILES, ...Object.fromEntries(others), 'old.dts': FILES['spi.dtso'], Makefile });
  expect(await run(made, ['old.dts', 'b.dts', ...others.map(([name]) => name)], { jobs: 1 })).toMatchObject({
    boards: more + 2,
    found: [`${FAULT.replace('spi.dtso', 'old.dts')} (a.dts)`],
  });
});

test.each([1, 100])('%i named boards are checked beside a Makefile that is past the limit', async (boards) => {
  const files = Array.from({ length: boards }, (_, at) => [`${at}.dts`, board('som.dtsi')]);
  const made = project({
    ...FILES,
    ...Object.fromEntries(files),
    Makefile: `x-dtbs := a.dtb${' spi.dtbo'.repeat(65)}\n`,
  });
  const names = files.map(([name]) => name);
  expect(await run(made, names, { jobs: 1 })).toMatchObject({ boards, failures: [] });
  await expect(run(made, [...names, 'spi.dtso'], { jobs: 1 })).rejects.toThrow('has more than 64 parts');
});

test('an included file leads to the overlays on its boards', async () => {
  const made = project({ ...FILES, Makefile: 'a-spi-dtbs := a.dtb spi.dtbo\n' });
  expect(await run(made, ['som.dtsi'])).toMatchObject({ boards: 3, found: [`${FAULT} (a.dts)`] });
});

test.each([
  ['x-dtbs := a.dtb one.dtbo two.dtbo # why', { x: 'a.dts one.dtso two.dtso' }],
  ['x-dtbs\t:= \\\r\n\ta.dtb \\\r\n\tone.dtbo\r\n', { x: 'a.dts one.dtso' }],
  ['x-dtbs += a.dtb\nx-dtbs += old.dtbo', { x: 'a.dts old.dts' }],
  [
    'y-dtbs = x.dtb two.dtbo\nx-dtbs := a.dtb sub/three.dtbo',
    { x: 'a.dts sub/three.dtso', y: 'a.dts sub/three.dtso two.dtso' },
  ],
  ['a-dtbs := a.dtb one.dtbo', { a: 'a.dts one.dtso' }],
  ['#x-dtbs := a.dtb one.dtbo', {}],
  ['x-dtbs := $(BASE) one.dtbo\ny-dtbs := a.dtb gone.dtbo\nz-dtbs := a.dtb', {}],
  ['x-dtbs := y.dtb one.dtbo\ny-dtbs := x.dtb two.dtbo', {}],
])('the Makefile %j', (Makefile, expected) => {
  const sources = ['a.dts', 'one.dtso', 'two.dtso', 'old.dts', 'sub/three.dtso'].map((name) => [name, '']);
  const { root } = project({ Makefile, ...Object.fromEntries(sources) });
  const composites = [...compositesIn(root, new Snapshot())].map(([name, { entry, overlays }]) => [
    name,
    [entry, ...overlays].map((file) => file.slice(root.length + 1)).join(' '),
  ]);
  expect(Object.fromEntries(composites)).toEqual(expected);
});

test('readTree gives an overlay as compiled or as applied', async () => {
  const cwd = project({ ...FILES, Makefile: 'a-spi-dtbs := a.dtb spi.dtbo\n' }).root;
  const tops = async (...args) => (await readTree('spi.dtso', ...args)).tree.root.children.map(({ name }) => name);
  expect(await tops({ cwd }, 'compiled')).toEqual(['fragment@0', '__fixups__']);
  expect(await tops({ cwd }, 'checked')).toEqual(['clock', 'soc']);
  expect(await tops({ cwd, base: 'b.dts' }, 'compiled')).toEqual(['clock', 'soc']);
});

test('readTree reports why there is no tree', async () => {
  const { tree, report } = await readTree('a.dts', { cwd: project({ 'a.dts': board('gone.dtsi', '/ {};') }).root });
  expect(tree).toBeUndefined();
  expect(report.diagnostics).toMatchObject([{ rule: 'syntax/include', file: 'a.dts', line: 2 }]);
});

test('an overlay that has no base is named', async () => {
  const made = project(FILES);
  expect((await run(made, ['spi.dtso'])).notices).toEqual([expect.stringContaining('no base is known for spi.dtso')]);
  expect((await run(made, ['spi.dtso'], { base: 'a.dts' })).notices).toEqual([]);
});

describe('an overlay is known by its content', () => {
  const DECOMPILED = board(`/ {
  fragment@0 { target = <0xffffffff>;
    __overlay__ { atmel,flexcom-mode = <${SPI}>; }; };
  fragment@1 { target-path = "/clock"; __overlay__ { clocks = <0x01>; part { #clock-cells = <0>; phandle = <0x01>; }; }; };
  __fixups__ { flx0 = "/fragment@0:target:0"; };
  __local_fixups__ { fragment@1 { __overlay__ { clocks = <0x00>; }; }; };
};`);
  const COMPILED = blobOf(compileTree('/src/a.dtso', inMemory({ 'a.dtso': setMode(SPI) })).tree);

  test.each([
    ['pl.dtsi', setMode(SPI), 3],
    ['pl.txt', setMode(SPI).replace('\n/plugin/;', ' /* an overlay */ /plugin/;\n'), 3],
    ['decompiled.dts', DECOMPILED, 4],
    ['spi-overlay.dtb', COMPILED, null],
    ['spi.bin', COMPILED, null],
  ])('in %s', async (name, content, line) => {
    const made = project({ ...family(USART), [name]: content });
    for (const options of [{ base: 'a.dts' }, { overlayBases: [{ overlay: name, base: 'a.dts' }] }]) {
      expect(await run(made, [name], options)).toMatchObject({
        found: [`${name}:${line} flexcom/child-mode (a.dts)`],
        boards: 1,
        fragments: 0,
      });
    }
  });

  test('and a decompiled one has its own phandles renumbered', async () => {
    const { tree } = await readTree('o.dts', { cwd: project({ ...FILES, 'o.dts': DECOMPILED }).root, base: 'a.dts' });
    expect(tree.byPhandle.get(readCell(tree.byLabel.get('clock'), 'clocks')).name).toBe('part');
  });

  test.each([['/* no __overlay__ { }; here */ / { };'], ['/ { tests { fragment@0 { __overlay__ { }; }; }; };']])(
    'which %s is not',
    async (text) => {
      const made = project({ ...FILES, 'c.dts': board(text) });
      await expect(run(made, ['c.dts'], { base: 'a.dts' })).rejects.toThrow('none of the paths is an overlay');
    },
  );

  test("and a .dtsi keeps its place in the order, and does not see the base's macros", async () => {
    const made = project({
      ...FILES,
      'a.dts': board('som.dtsi', '#define MODE 1\n'),
      'uart.dtsi': setMode(USART),
      'macro.dtsi': setMode('MODE'),
    });
    expect((await run(made, ['spi.dtso', 'uart.dtsi'], { base: 'a.dts' })).found).toEqual([]);
    expect((await run(made, ['uart.dtsi', 'spi.dtso'], { base: 'a.dts' })).found).toEqual([`${FAULT} (a.dts)`]);
    expect((await run(made, ['macro.dtsi'], { base: 'a.dts' })).diagnostics).toMatchObject([
      { line: 3, message: '`MODE` is not a defined macro' },
    ]);
  });

  test('in a directory too', async () => {
    const made = project({
      ...family(USART),
      'fpga/pl.dtsi': `${setMode(SPI)}#define NAME 1\n#include "custom.dtsi"\n`,
      'fpga/custom.dtsi': '/ { fragment@9 { target-path = "/"; __overlay__ { a = <NAME>; }; }; };',
    });
    expect((await run(made, ['fpga'], { base: 'a.dts' })).found).toEqual(['fpga/pl.dtsi:3 flexcom/child-mode (a.dts)']);
    expect(await run(made, ['.'])).toMatchObject({ fragments: 1, notices: [expect.stringContaining('fpga/pl.dtsi')] });
  });

  test.each(['common.dtsi', '.'])('but a .dtsi that an overlay includes is only a part of that: %s', async (path) => {
    const made = project({
      ...family(USART),
      'common.dtsi': setMode('MODE'),
      'o/a.dtso': `#define MODE ${SPI}\n#include "../common.dtsi"\n`,
    });
    expect((await run(made, [path], { base: 'a.dts' })).found).toEqual(['common.dtsi:3 flexcom/child-mode (a.dts)']);
  });
});

describe('a base that is an overlay', () => {
  const STACK = {
    ...family(USART),
    'o/cape.dtso': overlay('&{/} { port: port { }; };\n'),
    'o/lcd.dtso': overlay('&port { panel: panel { status = "okey"; }; };\n'),
  };
  const LCD = 'o/lcd.dtso:3 tree/unknown-status';
  const pairs = (...entries) => ({ overlayBases: entries.map(([overlay, base]) => ({ overlay, base })) });
  const NEEDS_CAPE = ['o/lcd.dtso', 'o/cape.dtso'];

  test.each([
    ['the settings', pairs(NEEDS_CAPE, ['o/cape.dtso', 'a.dts'], ['o/cape.dtso', 'b.dts']), 'a.dts b.dts'],
    ['the entry of their directory', pairs(['o', 'a.dts'], NEEDS_CAPE), 'a.dts'],
    ['an entry beside a glob that takes it in', pairs(['o/*', 'o/cape.dtso'], ['o/cape.dtso', 'b.dts']), 'b.dts'],
    ['a Makefile', pairs(NEEDS_CAPE), 'other.dts'],
    ['a Makefile, under --base too', { base: 'o/cape.dtso' }, 'other.dts'],
  ])('is applied first, on its bases from %s', async (_, options, boards) => {
    const made = project({
      ...STACK,
      'o/spi.dtso': overlay('&gone { };'),
      'o/Makefile': 'x-dtbs := ../other.dtb cape.dtbo spi.dtbo\n',
    });
    expect((await run(made, ['o/lcd.dtso'], options)).found).toEqual([`${LCD} (${boards})`]);
  });

  test('may need another in turn', async () => {
    const made = project({ ...STACK, 'o/touch.dtso': overlay('&panel { status = "okay"; };') });
    const options = pairs(['o', 'a.dts'], NEEDS_CAPE, ['o/touch.dtso', 'o/lcd.dtso']);
    expect(await run(made, ['o/touch.dtso'], options)).toMatchObject({ found: [], boards: 1 });
  });

  test('is one of the alternatives in a list', async () => {
    const options = pairs(NEEDS_CAPE, ['o/lcd.dtso', 'a.dts'], ['o/cape.dtso', 'a.dts']);
    const report = await run(project(STACK), ['o/lcd.dtso'], options);
    expect(report.boards).toBe(2);
    expect(report.found).toContain('o/lcd.dtso:3 overlay/target (a.dts)');
  });

  test('and has no base is checked with the other as a partial tree', async () => {
    const made = project({ ...STACK, 'o/lcd.dtso': `${STACK['o/lcd.dtso']}&flx0 { a; };` });
    expect(await run(made, ['o/lcd.dtso'], pairs(NEEDS_CAPE))).toMatchObject({
      diagnostics: [{ rule: 'tree/unknown-status', line: 3, node: '/port/panel' }],
      fragments: 1,
      notices: [expect.stringContaining('no base is known for o/cape.dtso')],
    });
  });

  test.each([
    [[NEEDS_CAPE, ['o/cape.dtso', 'o/lcd.dtso']], 'o/lcd.dtso needs o/cape.dtso, which needs o/lcd.dtso'],
    [[NEEDS_CAPE, ['o/cape.dtso', 'o/cape.dtso']], 'o/cape.dtso needs o/cape.dtso'],
  ])('may not lead back to itself: %j', async (entries, cycle) => {
    await expect(run(project(STACK), ['o/lcd.dtso'], pairs(...entries))).rejects.toThrow(
      `the bases of overlays form a cycle: ${cycle}`,
    );
  });

  test.each([
    [70, ['a'], 'more than 64 overlays are stacked on a64.dtso'],
    [60, ['a', 'b'], 'has more than 4096 bases'],
  ])('is refused at once in %d layers of %j', async (layers, names, message) => {
    const entries = Array.from({ length: layers }, (_, at) =>
      names.map((name) => [`?${at}.dtso`, `${name}${at + 1}.dtso`]),
    );
    await expect(run(project(), ['a0.dtso'], pairs(...entries.flat()))).rejects.toThrow(message);
  });
});
