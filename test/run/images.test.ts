import { truncateSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readTree } from '../../src/run/read-tree.js';
import { compileTree } from '../../src/tree/load.js';
import { androidImageOf, blobOf } from '../blob.js';
import { dtcheck } from '../cli/harness.js';
import { inMemory, treeOf } from '../helpers.js';
import { overlay, run, SOC, SPI, USART, useUart } from './boards.js';
import { project, repository } from './project.js';

const [GOOD, BAD] = [USART, SPI].map((mode) => blobOf(treeOf(SOC + useUart(mode)), { symbols: true }));
const [KEEP, BREAK] = [USART, SPI].map((mode) => {
  const files = { 'a.dtso': overlay(`&flx0 { atmel,flexcom-mode = <${mode}>; };`) };
  return blobOf(compileTree('/src/a.dtso', inMemory(files)).tree);
});
const embedded = (name, bytes, more = '') =>
  `${name} { type = "flat_dt"; data = [${bytes.toString('hex')}]; ${more} };`;
const fit = (images, configurations = '') =>
  blobOf(
    treeOf(
      `/ { images { kernel { type = "kernel"; data = [00]; }; ${images} }; configurations { ${configurations} }; };`,
    ),
  );
const check = (bytes, options) => run(project({ image: bytes, 'base.dtb': GOOD }), ['image'], options);

function externalFit() {
  const head = fit(`far { type = "flat_dt"; data-offset = <8>; data-size = <${BAD.length}>; };`);
  return Buffer.concat([head, Buffer.alloc((-head.length & 3) + 8), BAD]);
}

test.each([
  ['a FIT image', fit(embedded('a', GOOD) + embedded('b', BAD)), 2, '`b`'],
  ['a FIT image with gzip', fit(embedded('a', gzipSync(BAD), 'compression = "gzip";')), 1, '`a`'],
  ['a FIT image with external data', externalFit(), 1, '`far`'],
  [
    'a FIT image with an overlay',
    fit(embedded('a', GOOD) + embedded('o', BREAK), 'c { fdt = "a", "o"; };'),
    2,
    '`a` + `o`',
  ],
  ['blobs in a row', Buffer.concat([GOOD, Buffer.alloc(5), BAD]), 2, `blob 2 (at 0x${(GOOD.length + 5).toString(16)})`],
  ["Android's table", androidImageOf([[deflateSync(BAD), 1], [GOOD], [gzipSync(BAD), 2]]), 3, 'entry 0 and entry 2'],
])('the faulty tree in %s is found and named', async (_, bytes, boards, name) => {
  expect(await check(bytes)).toMatchObject({
    boards,
    failures: [],
    diagnostics: [{ rule: 'flexcom/child-mode', file: 'image' }],
  });
  expect((await check(bytes)).diagnostics[0].notes[0].message).toBe(`this is found in ${name}`);
});

test('a .dtb.gz is found in a directory', async () => {
  const { found } = await run(project({ 'a.dtb.gz': gzipSync(BAD) }), ['.']);
  expect(found).toEqual(['a.dtb.gz:null flexcom/child-mode (a.dtb.gz)']);
});

test('the overlays of a dtbo.img are applied to --base one at a time, and else checked alone', async () => {
  const image = androidImageOf([[BREAK], [KEEP]]);
  const report = await check(image, { base: 'base.dtb' });
  expect(report).toMatchObject({ boards: 2, errors: 1 });
  expect(report.diagnostics[0].notes[0].message).toBe('this is found in entry 0');
  expect(await check(image)).toMatchObject({ boards: 0, fragments: 2, notices: [expect.stringContaining('no base')] });
});

describe("a FIT image's configuration of overlays only", () => {
  const compiled = (text) =>
    blobOf(compileTree('/src/a.dtso', inMemory({ 'a.dtso': overlay(text) })).tree, { symbols: true });
  const PORT = compiled('&clock { port: port { }; };');
  const PANEL = compiled('&port { a; }; &clock { a; };');
  const OVERLAYS = embedded('port', PORT) + embedded('panel', PANEL) + embedded('spi', BREAK);
  const EXTRAS = 'extras { fdt = "port", "panel", "spi"; };';
  const ON_TWO = fit(
    embedded('a', GOOD) + embedded('b', GOOD) + OVERLAYS,
    `a { fdt = "a"; }; b { fdt = "b"; }; ${EXTRAS}`,
  );
  const foundIn = (names) => [
    {
      rule: 'flexcom/child-mode',
      notes: expect.arrayContaining([expect.objectContaining({ message: `this is found in ${names}` })]),
    },
  ];

  test('is applied to the only board', async () => {
    const report = await check(fit(embedded('a', GOOD) + OVERLAYS, `a { fdt = "a"; }; ${EXTRAS}`));
    expect(report).toMatchObject({ boards: 2, fragments: 0, diagnostics: foundIn('`a` + `port` + `panel` + `spi`') });
  });

  test('is a partial tree if there is a choice of boards, until --base makes it', async () => {
    expect(await check(ON_TWO)).toMatchObject({
      found: [],
      boards: 2,
      fragments: 1,
      notices: [expect.stringContaining('no base')],
    });
    const report = await check(ON_TWO, { base: 'base.dtb' });
    expect(report).toMatchObject({ boards: 3, fragments: 0, diagnostics: foundIn('`port` + `panel` + `spi`') });
  });

  test('is one too if it may need another such configuration', async () => {
    const image = fit(embedded('a', GOOD) + OVERLAYS, 'a { fdt = "a"; }; b { fdt = "port"; }; c { fdt = "panel"; };');
    expect(await check(image)).toMatchObject({ found: [], boards: 1, fragments: 3 });
  });

  test('shares its labels as U-Boot does, even on a Raspberry Pi', async () => {
    const pi = blobOf(treeOf(SOC.replace('acme,board', 'raspberrypi,4-model-b')), { symbols: true });
    const image = fit(
      embedded('a', pi) + embedded('port', PORT) + embedded('panel', PANEL),
      'a { fdt = "a", "port", "panel"; };',
    );
    expect(await check(image)).toMatchObject({ found: [], boards: 2 });
  });
});

describe('past the limit on one file', () => {
  const LARGE = 2 ** 25 + 4;
  const TOO_LARGE = 'it is larger than the limit of 32 MiB';
  const node = (name, properties, children = []) => ({
    name,
    children,
    properties: Object.entries(properties).map(([name, value]) => ({ name, value })),
  });
  const withPart = (properties, tree = BAD) => {
    const parts = [node('large', properties), node('a', { type: 'flat_dt\0', data: tree.toString('latin1') })];
    return blobOf({ root: node('', {}, [node('images', {}, parts)]), byLabel: new Map() });
  };
  const withKernel = (tree) => withPart({ type: 'kernel\0', data: 'k'.repeat(LARGE) }, tree);

  test('a FIT image is checked, with its kernel inside or after it, and on standard input', async () => {
    for (const image of [withKernel(), Buffer.concat([externalFit(), Buffer.alloc(LARGE)])]) {
      expect(await check(image)).toMatchObject({ failures: [], diagnostics: [{ rule: 'flexcom/child-mode' }] });
    }
    expect((await dtcheck(project().root, '-', { stdin: withKernel(GOOD) })).code).toBe(0);
  });

  test('and is compared with the one that git has', async () => {
    const made = repository({ 'a.itb': withKernel() });
    made.stage({ 'a.itb': Buffer.concat([withKernel(), Buffer.alloc(4)]) });
    expect(await run(made, [], { staged: true })).toMatchObject({ failures: [], found: [], boards: 1, heldBack: 1 });
  });

  test.each([
    ['a blob', () => Buffer.concat([GOOD, Buffer.alloc(LARGE)]), TOO_LARGE],
    ['a tree in an image', () => withPart({ type: 'flat_dt\0', data: 'k'.repeat(LARGE) }), `\`large\`: ${TOO_LARGE}`],
    ["an image's own description", () => withPart({ type: '\0'.repeat(LARGE) }), `even without its data, ${TOO_LARGE}`],
  ])('%s is refused', async (_, bytes, message) => {
    expect((await check(bytes())).failures).toMatchObject([{ file: 'image', message }]);
  });

  test('a FIT image has a limit of its own', async () => {
    const made = project({ image: externalFit() });
    truncateSync(made.path('image'), 2 ** 28 + 1);
    expect((await run(made, ['image'])).failures).toMatchObject([
      { message: 'it is larger than the limit of 256 MiB' },
    ]);
  });
});

test('a tree that cannot be read fails the run, and the others are still checked', async () => {
  expect(await check(fit(embedded('a', GOOD, 'compression = "lzma";') + embedded('b', BAD)))).toMatchObject({
    errors: 1,
    failures: [{ file: 'image', message: '`a`: it is compressed with lzma, and dtcheck unpacks only gzip and zlib' }],
  });
});

test.each([
  ['the image holds no device tree', fit('')],
  ['it unpacks to more than the limit of 32 MiB', gzipSync(Buffer.alloc(2 ** 25 + 1))],
  ['its gzip data is corrupt', gzipSync(GOOD).subarray(0, 40)],
  ['it is not a device tree blob', gzipSync('text')],
  ['entry 0: the image is truncated', androidImageOf([[GOOD]]).subarray(0, 100)],
  ['its table of entries does not fit', androidImageOf([[GOOD]]).subarray(0, 40)],
  ['the image holds more than 4096 trees', androidImageOf(Array(4097).fill([Buffer.alloc(0)]))],
  ['the blob is truncated', Buffer.concat([GOOD, GOOD.subarray(0, 100)])],
  ['a configuration names `gone`', fit(embedded('a', GOOD), 'c { fdt = "a", "gone"; };')],
  ['it is compressed with xz', Buffer.from('\xfd7zXZ\0\0', 'latin1')],
])('%s', async (message, bytes) => {
  expect((await check(bytes)).failures).toMatchObject([{ file: 'image', message: expect.stringContaining(message) }]);
});

test.each(['a.itb', 'dtbo.img', 'a.dtb.gz'])('%s is never read as source', async (name) => {
  const { failures, found } = await run(project({ [name]: 'version 1\n' }), [name]);
  expect([failures, found]).toEqual([[{ file: name, message: expect.stringContaining('not a device tree blob') }], []]);
});

test('`tree` and `show` take the first tree, and say so', async () => {
  const { tree, report } = await readTree('image', { cwd: project({ image: androidImageOf([[GOOD], [BAD]]) }).root });
  expect(tree.byLabel.get('flx0').properties.get('atmel,flexcom-mode').value).toBe('\0\0\0\x01');
  expect(report.notices).toEqual(['this is entry 0, the first of 2 trees in the image']);
});

test('an image without a tree fails the run only if it was named, or is all that a directory has', async () => {
  const made = project({ 'out/a.dtb': GOOD, 'out/kernel.itb': fit(''), 'bare/kernel.itb': fit('') });
  expect(await run(made, ['out'])).toMatchObject({
    failures: [],
    notices: ['cannot check out/kernel.itb: the image holds no device tree'],
  });
  expect((await run(made, ['out', 'out/kernel.itb'])).failures).toMatchObject([{ file: 'out/kernel.itb' }]);
  expect((await run(made, ['bare'])).failures).toMatchObject([{ file: 'bare/kernel.itb' }]);
});
