import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { board, family, overlay, run, SOC, SPI, USART, useUart } from '../run/boards.js';
import { project, repository } from '../run/project.js';

const SHARED = 'som.dtsi:5 flexcom/child-mode (a.dts b.dts)';
const som = (...parts) => `#include "soc.dtsi"\n${parts.join('')}`;
const setMode = (mode) => overlay(`&flx0 { atmel,flexcom-mode = <${mode}>; };\n`);
const BROKEN = '/ { a = ; };\n';

function onI2cBus(...names) {
  const devices = names.map((name) => `${name}@50 { compatible = "acme,${name}"; reg = <0x50>; };\n`);
  return board(`/ { i2c { #address-cells = <1>; #size-cells = <0>;\n${devices.join('')}}; };\n`);
}

/** With a core schema of their own, the bindings do not depend on whether dt-schema is installed. */
const CORE = { 'bindings/dt-core.yaml': '$id: http://devicetree.org/schemas/dt-core.yaml#\nselect: false\n' };

/** The bindings here are cut down to what boards need. test/binding has the checks of bindings themselves. */
const ONLY_BOARDS = ['lint/*', 'yaml/white-space'].map((rule) => ({ rule, severity: 'off' }));

function binding(maximum) {
  return `$id: http://devicetree.org/schemas/acme,board.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#
title: Board
properties:
  compatible:
    const: acme,board
  '#size-cells':
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: ${maximum}
additionalProperties: true
`;
}

/** Each case is a name, the files before, the edits, what the report must hold and, for some, options. */
const CHANGES = [
  [
    'a mode changed in a .dtsi fails through its boards',
    family(USART),
    { 'som.dtsi': som(useUart(SPI)) },
    { found: [SHARED], boards: 2 },
  ],
  [
    'an unrelated edit to a file with an old error passes',
    family(SPI),
    { 'som.dtsi': som('\n/ { new; };\n', useUart(SPI)) },
    { found: [], boards: 2, heldBack: 1 },
  ],
  [
    'the same fault on another node is new',
    family(SPI),
    { 'som.dtsi': som(useUart(SPI, 'flx1'), useUart(SPI)) },
    { found: [SHARED], heldBack: 1 },
  ],
  [
    'a fault that moves to another node is new',
    family(SPI),
    { 'som.dtsi': som(useUart(SPI, 'flx1')) },
    { found: [SHARED], heldBack: 0 },
  ],
  ['another fault on the same line is new', family(SPI), { 'som.dtsi': som(useUart(3)) }, { found: [SHARED] }],
  [
    'a header makes an old line wrong',
    { ...family('MODE'), 'soc.dtsi': `#include "mode.h"\n${SOC}`, 'mode.h': '#define MODE 1\n' },
    { 'mode.h': '#define MODE 2\n' },
    { found: [SHARED], boards: 3 },
  ],
  [
    'an existing board takes on an old fault',
    family(SPI),
    { 'other.dts': board('som.dtsi') },
    { found: ['som.dtsi:5 flexcom/child-mode (other.dts)'] },
  ],
  [
    'a new board inherits from an unchanged file',
    family(SPI),
    { 'c.dts': board('som.dtsi') },
    { found: [], boards: 1, heldBack: 1 },
  ],
  [
    'a new board inherits an old fault from an edited file',
    family(SPI),
    { 'c.dts': board('som.dtsi'), 'som.dtsi': som('\n', useUart(SPI)) },
    { found: [], boards: 3, heldBack: 1 },
  ],
  [
    'a new board makes an unchanged line wrong through a macro',
    { 'soc.dtsi': SOC, 'som.dtsi': som(useUart('MODE')) },
    { 'c.dts': board('#define MODE 2\n', 'som.dtsi') },
    { found: ['som.dtsi:5 flexcom/child-mode (c.dts)'] },
  ],
  [
    'a new board makes unchanged lines wrong through a compatible',
    family(USART),
    { 'c.dts': board('som.dtsi', '&flx0 { compatible = "samsung,exynos850-usi"; };\n') },
    { diagnostics: expect.arrayContaining([expect.objectContaining({ file: 'soc.dtsi' })]), heldBack: 0 },
  ],
  [
    'a link that leads to another directory brings the faults in there',
    { 'v1/soc.dtsi': SOC, 'v2/soc.dtsi': SOC + useUart(SPI), soc: { link: 'v1' }, 'a.dts': board('soc/soc.dtsi') },
    { soc: { link: 'v2' } },
    { errors: 1, boards: 1 },
  ],
  [
    'a line marker does not make a new board inherit its own fault',
    family(USART),
    { 'c.dts': board('soc.dtsi', '# 1 "soc.dtsi"\n', useUart(SPI)) },
    { errors: 1 },
  ],
  ...['#include /* a * b */ "mode.h"', '#inc\\\nlude "mode.h"', '#define H "mode.h"\n/* a */ #include H'].map(
    (directive) => [
      `a header is followed through ${JSON.stringify(directive)}`,
      { 'a.dts': board(`${directive}\n`, SOC, useUart('MODE')), 'mode.h': '#define MODE 1\n' },
      { 'mode.h': '#define MODE 2\n' },
      { errors: 1 },
    ],
  ),
  ...[{ 'bindings/a.yaml': { link: '../real/a.yaml' } }, { 'bindings/more': { link: '../real' } }].map((link) => [
    `a binding is edited behind the link ${Object.keys(link)}`,
    { ...family(USART), ...CORE, 'real/a.yaml': binding(1), ...link },
    { 'real/a.yaml': binding(0) },
    { diagnostics: expect.arrayContaining([expect.objectContaining({ property: '#size-cells' })]), boards: 3 },
    { schemas: ['bindings'] },
  ]),
  [
    'a fault in another entry of a list is new',
    { 'a.dts': board('/ { a: a { #clock-cells = <0>; }; c: c { }; u { clocks = <&a>, <&c>; }; };\n') },
    { 'a.dts': board('/ { a: a { }; c: c { }; u { clocks = <&a>, <&c>; }; };\n') },
    { warnings: 1 },
  ],
  [
    'a link that leads to other bindings is named as not compared',
    { ...family(USART), 'v1/a.yaml': binding(1), 'v2/a.yaml': binding(1), bindings: { link: 'v1' } },
    { bindings: { link: 'v2' } },
    { notices: expect.arrayContaining([expect.stringMatching(/^bindings .* not compared/)]) },
    { schemas: ['bindings'] },
  ],
  [
    'a new board has a fault of its own',
    family(SPI),
    { 'c.dts': board('som.dtsi', useUart(SPI, 'flx1')) },
    { found: ['c.dts:6 flexcom/child-mode (c.dts)'], heldBack: 1 },
  ],
  [
    'a renamed .dtsi keeps its old findings',
    family(SPI),
    {
      'som.dtsi': null,
      'module.dtsi': som(useUart(SPI)),
      'a.dts': board('module.dtsi'),
      'b.dts': board('module.dtsi'),
    },
    { found: [], boards: 2, heldBack: 1 },
  ],
  [
    'a board moved to another directory keeps its old findings',
    { 'old/a.dts': board(SOC, useUart(SPI)) },
    { 'old/a.dts': null, 'new/b.dts': board(SOC, useUart(SPI)) },
    { found: [], boards: 1, heldBack: 1 },
  ],
  [
    'a renamed bus keeps its old findings',
    family(SPI),
    { 'soc.dtsi': SOC.replace('soc {', 'bus {') },
    { found: [], heldBack: 1 },
  ],
  [
    'a renamed node keeps its old findings',
    family(SPI),
    { 'soc.dtsi': SOC.replace('flexcom@1000', 'flx@1000') },
    { found: [], heldBack: 1 },
  ],
  [
    'a renamed node with another fault has a new finding',
    family(SPI),
    { 'soc.dtsi': SOC.replace('flexcom@1000', 'flx@1000'), 'som.dtsi': som(useUart(3)) },
    { found: [SHARED] },
  ],
  [
    'two nodes in conflict swap places',
    { 'a.dts': onI2cBus('a', 'b') },
    { 'a.dts': onI2cBus('b', 'a') },
    { found: [], heldBack: 1 },
  ],
  [
    'a third node joins a conflict',
    { 'a.dts': onI2cBus('a', 'b') },
    { 'a.dts': onI2cBus('c', 'a', 'b') },
    { diagnostics: [{ rule: 'tree/i2c-address-conflict' }] },
  ],
  [
    'a header reaches a .dtsi that no board includes',
    { 'soc.dtsi': SOC, 'som.dtsi': som('#include "mode.h"\n', useUart('MODE')), 'mode.h': '#define MODE 1\n' },
    { 'mode.h': '#define MODE 2\n' },
    { found: ['som.dtsi:6 flexcom/child-mode (som.dtsi)'], fragments: 1 },
  ],
  [
    'a deleted .dtsi breaks its boards',
    family(USART),
    { 'som.dtsi': null },
    { found: ['a.dts:2 syntax/include (a.dts b.dts)'], unchecked: 2, failures: [] },
  ],
  ['a deleted board is nothing to check', family(SPI), { 'a.dts': null }, { found: [], boards: 0, failures: [] }],
  [
    'a board that includes a changed board is checked',
    { ...family(USART), 'c.dts': board('a.dts') },
    { 'a.dts': board('soc.dtsi', useUart(SPI)) },
    { found: ['a.dts:6 flexcom/child-mode (a.dts c.dts)'] },
  ],
  [
    'a link that now leads elsewhere is a change',
    {
      ...family(USART),
      'good.dtsi': som(useUart(USART)),
      'bad.dtsi': som(useUart(SPI)),
      'som.dtsi': { link: 'good.dtsi' },
    },
    { 'som.dtsi': { link: 'bad.dtsi' } },
    { found: [SHARED] },
  ],
  [
    'an included file of any name is read as it was',
    { 'a.dts': board('#include "mode.inc"\n', SOC, useUart('MODE')), 'mode.inc': '#define MODE 1\n' },
    { 'mode.inc': '#define MODE 2\n' },
    { errors: 1 },
  ],
  [
    'a .dtsi that no board includes is a fragment',
    { 'soc.dtsi': SOC },
    { 'som.dtsi': som(useUart(SPI)) },
    { errors: 1, fragments: 1 },
  ],
  [
    'other files are no relevant change',
    family(SPI),
    { 'driver.h': 'int x;\n', README: 'text' },
    { found: [], boards: 0, fragments: 0, notices: [expect.stringContaining('affects a devicetree')] },
  ],
  [
    'odd file names',
    { 'soc.dtsi': SOC },
    { '-a "é"\t*.dts': board('soc.dtsi', useUart(SPI)), ':(b)\n.dts': board('soc.dtsi') },
    { errors: 1, boards: 2, failures: [] },
  ],
  [
    'a removed comment makes its finding new',
    { ...family(SPI), 'som.dtsi': som(useUart(SPI, 'flx0', '// dtcheck-disable-next flexcom/child-mode')) },
    { 'som.dtsi': som(useUart(SPI)) },
    { found: [SHARED] },
  ],
  [
    'an old syntax error fails a change that nothing else checks',
    { 'a.dts': board(SOC, BROKEN) },
    { 'a.dts': board(SOC, BROKEN, useUart(SPI)) },
    { errors: 1, unchecked: 1 },
  ],
  [
    'an old syntax error is only named where other boards check the change',
    { ...family(USART), 'b.dts': board('som.dtsi', BROKEN) },
    { 'som.dtsi': som('\n', useUart(USART)) },
    {
      errors: 0,
      unchecked: 1,
      notices: expect.arrayContaining([expect.stringContaining('b.dts could not be checked')]),
    },
  ],
  [
    'fixing a syntax error does not bring out what the board inherits',
    { ...family(SPI), 'b.dts': board('som.dtsi', BROKEN) },
    { 'b.dts': board('som.dtsi') },
    { found: [], heldBack: 1 },
  ],
  [
    'a Makefile pairs an overlay with a base',
    { ...family(USART), 'spi.dtso': setMode(SPI), Makefile: 'a-spi-dtbs := a.dtb spi.dtbo\n' },
    { Makefile: 'a-spi-dtbs := a.dtb spi.dtbo\nb-spi-dtbs := b.dtb spi.dtbo\n' },
    { found: ['spi.dtso:3 flexcom/child-mode (b.dts)'], boards: 1 },
  ],
  [
    'a paired overlay keeps its old findings',
    { ...family(USART), 'spi.dtso': setMode(SPI), Makefile: 'a-spi-dtbs := a.dtb spi.dtbo\n' },
    { 'spi.dtso': `\n${setMode(SPI)}` },
    { found: [], boards: 1, heldBack: 1 },
  ],
  [
    'a base loses the target of its overlay',
    { 'a.dts': board(SOC), 'x.dtso': overlay('&flx1 { x; };\n'), Makefile: 'a-x-dtbs := a.dtb x.dtbo\n' },
    { 'a.dts': board(SOC.replace('flx1:', 'flx9:')) },
    { diagnostics: [{ file: 'x.dtso', severity: 'error' }], boards: 2 },
  ],
  [
    'a new overlay on a configured base',
    family(USART),
    { 'spi.dtso': setMode(SPI) },
    { found: ['spi.dtso:3 flexcom/child-mode (a.dts)'] },
    { overlayBases: [{ overlay: '*.dtso', base: 'a.dts' }] },
  ],
  [
    'an ignored board',
    family(USART),
    { 'som.dtsi': som(useUart(SPI)) },
    { boards: 1, errors: 1 },
    { ignore: ['a.dts'] },
  ],
  [
    'a stricter binding is a change',
    { ...family(SPI), ...CORE, 'bindings/acme,board.yaml': binding(1) },
    { 'bindings/acme,board.yaml': binding(0) },
    { diagnostics: [{ file: 'soc.dtsi', property: '#size-cells' }], boards: 3 },
    { schemas: ['bindings'] },
  ],
  [
    'the first binding of a directory is a change',
    family(SPI),
    { ...CORE, 'bindings/acme,board.yaml': binding(0) },
    { errors: 1, boards: 3, bindings: 2 },
    { schemas: ['bindings'], rules: ONLY_BOARDS },
  ],
  [
    'a binding that the change breaks is reported, and one that was broken is not',
    { ...family(USART), ...CORE, 'bindings/acme,board.yaml': binding(1), 'bindings/old.yaml': 'a: [' },
    { 'bindings/new.yaml': 'b: [' },
    { diagnostics: [{ file: 'bindings/new.yaml' }] },
    { schemas: ['bindings'] },
  ],
];

describe.each([
  ['--since, in the work tree', 'write', { since: 'HEAD' }],
  ['--since, committed', 'commit', { since: 'HEAD~1' }],
  ['--staged', 'stage', { staged: true }],
])('%s', (_, apply, mode) => {
  test.each(CHANGES.map(([name, ...rest]) => [name, rest]))('%s', async (_, [files, edits, expected, options]) => {
    const made = repository(files);
    made[apply](edits);
    expect(await run(made, [], { ...mode, ...options })).toMatchObject(expected);
  });
});

describe('a changed binding', () => {
  const schema = (name, body) =>
    `$id: http://devicetree.org/schemas/${name}.yaml#\n${body}\nadditionalProperties: true\n`;
  const device = (name, more = '') => schema(name, `properties:\n  compatible:\n    const: acme,${name}\n${more}`);
  const node = (text) => board(`/ { device { ${text} }; };\n`);
  const FILES = {
    ...CORE,
    'one.dts': node('compatible = "acme,one";'),
    'two.dts': node('compatible = "acme,two";'),
    'loose.dts': node('acme,size = <1>;'),
    'bindings/common.yaml': schema('common', 'select: false'),
    'bindings/middle.yaml': schema('middle', 'select: false\n$ref: common.yaml#'),
    'bindings/one.yaml': device('one', '  acme,size:\n    $ref: /schemas/types.yaml#/definitions/uint32'),
    'bindings/two.yaml': device('two', '$ref: middle.yaml#'),
  };

  test.each([
    ['the boards with its compatible', 'two', device('two', 'required: [reg]'), 1, ['two.dts']],
    [
      'those of the bindings that refer to it',
      'common',
      schema('common', 'select: false\nrequired: [reg]'),
      1,
      ['two.dts'],
    ],
    ['those with a property that it no longer defines', 'one', device('one'), 2, ['loose.dts']],
    ['those that it documented before it was deleted', 'two', null, 1, ['two.dts']],
    [
      'those that it selects',
      'new',
      schema('new', "select:\n  required: ['acme,size']\nrequired: [reg]"),
      1,
      ['loose.dts'],
    ],
    [
      'all, if it selects by a pattern',
      'new',
      schema('new', 'select:\n  properties:\n    $nodename:\n      pattern: ^dev\nrequired: [reg]'),
      3,
      ['loose.dts', 'one.dts', 'two.dts'],
    ],
    ['none, if no board uses it', 'new', device('new', 'required: [reg]'), 0, []],
  ])('checks %s', async (_, name, content, checked, faulty) => {
    const made = repository(FILES);
    made.stage({ [`bindings/${name}.yaml`]: content });
    const { boards, diagnostics } = await run(made, [], { staged: true, schemas: ['bindings'], rules: ONLY_BOARDS });
    expect([boards, diagnostics.flatMap((diagnostic) => diagnostic.boards)]).toEqual([checked, faulty]);
  });
});

describe('--staged', () => {
  test('bindings that git does not track at all are used', async () => {
    const made = repository({ README: '' });
    made.stage({ 'a.dts': board(SOC) });
    made.write({ ...CORE, 'bindings/acme,board.yaml': binding(0) });
    expect(await run(made, [], { staged: true, schemas: ['bindings'] })).toMatchObject({ errors: 1 });
  });

  test('a fault that is staged, but fixed in the work tree, still fails', async () => {
    const made = repository(family(USART));
    made.stage({ 'som.dtsi': som(useUart(SPI)) });
    made.write({ 'som.dtsi': som(useUart(USART)), 'a.dts': null });
    const status = made.git('status', '--porcelain');
    const { found, diagnostics } = await run(made, [], { staged: true });
    expect(found).toEqual([SHARED]);
    expect(diagnostics[0].lineText).toContain('<2>');
    expect(made.git('status', '--porcelain')).toBe(status);
  });

  test('a fault that is not staged passes', async () => {
    const made = repository(family(USART));
    made.stage({ 'a.dts': board('\n', 'som.dtsi') });
    made.write({ 'som.dtsi': som(useUart(SPI)) });
    expect(await run(made, [], { staged: true })).toMatchObject({ found: [], boards: 1, heldBack: 0 });
  });

  test.each([false, true])('an include that was not added is missing (intent to add: %s)', async (intent) => {
    const made = repository(family(USART));
    made.stage({ 'a.dts': board('som.dtsi', 'extra.dtsi') });
    made.write({ 'extra.dtsi': '' });
    if (intent) made.git('add', '-N', 'extra.dtsi');
    expect((await run(made, [], { staged: true })).found).toEqual(['a.dts:3 syntax/include (a.dts)']);
  });

  test('a generated header that git ignores is read from the disk', async () => {
    const made = repository({ ...family(USART), '.gitignore': 'generated.h\n' });
    made.stage({ 'a.dts': board('generated.h', 'som.dtsi'), 'generated.h': '' });
    expect(await run(made, [], { staged: true })).toMatchObject({
      found: [],
      boards: 1,
      notices: ['git does not track generated.h, so it was read from the disk'],
    });
  });

  test('a board that is renamed and edited keeps its old findings', async () => {
    const made = repository({ 'a.dts': board(SOC, useUart(SPI)) });
    made.stage({ 'a.dts': null, 'b.dts': board('// b\n', SOC, useUart(SPI)) });
    expect(await run(made, [], { staged: true })).toMatchObject({ found: [], heldBack: 1 });
  });

  test('a merge conflict is refused', async () => {
    const made = repository(family(USART));
    made.git('checkout', '-qb', 'side');
    made.commit({ 'a.dts': 'side' });
    made.git('checkout', '-q', 'main');
    made.commit({ 'a.dts': 'main' });
    expect(() => made.git('merge', 'side')).toThrow();
    await expect(run(made, [], { staged: true })).rejects.toThrow('a.dts has a merge conflict');
  });
});

describe.each([{ staged: true }, { since: 'main' }])('a merge in progress, with %j', (mode) => {
  function merging(files, ours, theirs) {
    const made = repository(files);
    made.git('branch', 'topic');
    made.commit(theirs);
    made.git('checkout', '-q', 'topic');
    made.commit(ours);
    made.git('merge', '--no-commit', 'main');
    return made;
  }

  test('does not answer for what the other branch had', async () => {
    const made = merging(family(USART), { README: '' }, { 'som.dtsi': som(useUart(SPI)) });
    expect(await run(made, [], mode)).toMatchObject({ found: [], errors: 0 });
  });

  test('fails for what neither branch had', async () => {
    const files = { 'a.dts': board('mode.h', SOC), 'mode.h': '#define MODE 1\n' };
    const made = merging(files, { 'a.dts': board('mode.h', SOC, useUart('MODE')) }, { 'mode.h': '#define MODE 2\n' });
    expect(await run(made, [], mode)).toMatchObject({ diagnostics: [{ boards: ['a.dts'] }], errors: 1 });
  });
});

describe('repositories', () => {
  test.each([{ staged: true }, { since: 'HEAD' }])('in a first commit all is new: %j', async (mode) => {
    const made = repository();
    made.stage(family(SPI));
    expect(await run(made, [], mode)).toMatchObject({ found: [SHARED], boards: 3 });
  });

  test.each(['HEAD~1', 'HEAD^', 'main~'])('%s of a first commit is the empty tree', async (since) => {
    expect(await run(repository(family(SPI)), [], { since })).toMatchObject({ found: [SHARED], boards: 3 });
  });

  test('--since compares with the merge base, not with what the ref has gained since', async () => {
    const made = repository(family(SPI));
    made.git('branch', 'topic');
    made.commit({ 'som.dtsi': som(useUart(USART)) });
    made.git('checkout', '-q', 'topic');
    made.commit({ 'a.dts': board('\n', 'som.dtsi') });
    expect(await run(made, [], { since: 'main' })).toMatchObject({ found: [], boards: 1, heldBack: 1 });
  });

  test('a subdirectory of a linked work tree sees the whole change', async () => {
    const made = repository({ ...family(USART), 'docs/README': '' });
    const linked = project();
    made.git('worktree', 'add', '-q', '--detach', linked.root);
    made.git('config', 'diff.relative', 'true');
    linked.stage({ 'som.dtsi': som(useUart(SPI)) });
    const { found } = await run({ root: linked.path('docs') }, [], { staged: true });
    expect(found).toEqual(['../som.dtsi:5 flexcom/child-mode (../a.dts ../b.dts)']);
  });

  test('--since passes over the untracked copies that quilt keeps', async () => {
    const made = repository(family(USART));
    made.write({ '.pc/patch/a.dts': board('som.dtsi') });
    expect(await run(made, [], { since: 'HEAD' })).toMatchObject({ found: [], boards: 0 });
  });

  test('a submodule that has moved is named as not compared', async () => {
    const made = repository(family(USART));
    made.git('update-index', '--add', '--cacheinfo', `160000,${made.git('rev-parse', 'HEAD').trim()},linux`);
    expect((await run(made, [], { staged: true })).notices[0]).toMatch(/^linux .* not compared/);
  });

  test('a shallow clone says how to get the history', async () => {
    const made = repository(family(USART));
    made.git('branch', 'old');
    made.commit({ README: '' });
    const clone = project();
    clone.git('clone', '-q', '--depth=1', '--no-single-branch', pathToFileURL(made.root).href, '.');
    await expect(run(clone, [], { since: 'HEAD~1' })).rejects.toThrow(
      /no commit `HEAD~1` in this shallow.*--unshallow/,
    );
    await expect(run(clone, [], { since: 'origin/old' })).rejects.toThrow(/no commit in common in this shallow clone/);
  });

  test.each(['nowhere', 'nowhere~1', 'HEAD~2', '--output=x', '-h', '', 'HEAD:a.dts', '^HEAD'])(
    'the ref "%s" is refused',
    async (since) => {
      await expect(run(repository(family(USART)), [], { since })).rejects.toThrow(`git knows no commit \`${since}\``);
    },
  );

  test('a directory outside git is refused', async () => {
    const made = repository(family(USART));
    rmSync(made.path('.git'), { recursive: true });
    await expect(run(made, [], { staged: true })).rejects.toThrow('--staged needs a git work tree');
  });
});

describe('paths narrow the change', () => {
  function changed() {
    const made = repository({ ...family(USART), 'sub/c.dts': board('../soc.dtsi'), 'docs/README': '' });
    made.stage({
      'som.dtsi': som(useUart(SPI)),
      'sub/c.dts': board('../soc.dtsi', useUart(SPI, 'flx1')),
      'b.dts': null,
    });
    return made;
  }

  test.each([
    [['som.dtsi'], ['a.dts']],
    [['a.dts'], ['a.dts']],
    [['sub'], ['sub/c.dts']],
    [['soc.dtsi'], ['a.dts', 'sub/c.dts']],
    [['.'], ['a.dts', 'sub/c.dts']],
    [['other.dts', 'b.dts', 'docs'], []],
  ])('%j', async (paths, expected) => {
    const { diagnostics, boards, failures } = await run(changed(), paths, { staged: true });
    expect(diagnostics.flatMap((diagnostic) => diagnostic.boards)).toEqual(expected);
    expect({ boards, failures }).toEqual({ boards: expected.length, failures: [] });
  });

  test.each([
    ['typo.dts', 'there is no such file'],
    ['../elsewhere.dts', 'outside the repository'],
    ['-', 'standard input has no history'],
  ])('%s is refused', async (path, message) => {
    await expect(run(changed(), [path], { staged: true })).rejects.toThrow(message);
  });
});

test('a Makefile that chains boards without end is refused', async () => {
  const made = repository({ ...family(USART), 'spi.dtso': setMode(SPI) });
  const lines = Array.from({ length: 1500 }, (_, index) => `n${index}-dtbs := n${index + 1}.dtb spi.dtbo\n`);
  made.stage({ Makefile: lines.join('') });
  await expect(run(made, [], { staged: true })).rejects.toThrow('`n0-dtbs` has more than 64 parts');
});
