import { describe, expect, test } from 'vitest';
import { dtcheck } from '../cli/harness.js';
import { board, overlay, run } from './boards.js';
import { BINDINGS, brief, DTS, fan, fanBinding, linux, ROOT } from './kernel-tree.js';
import { project, repository } from './project.js';

describe('an overlay', () => {
  const files = (text, base = '') =>
    linux({ 'base.dts': board(ROOT, fan('a', 9), fan('b', 1), base), 'o.dtso': overlay(text) });
  const check = (made, paths = [], options = {}) =>
    run(made, [`${DTS}/o.dtso`, ...paths], { base: `${DTS}/base.dts`, ...options });

  test.each([
    ['&b { acme,speed = <2>; };', [], 1],
    ['&a { clock-frequency = <1>; };', [], 1],
    ['&b { acme,speed = <9>; };', ['o.dtso:3 schema/value'], 1],
    ['&a { acme,speed = <8>; };', ['o.dtso:3 schema/value'], 0],
  ])('%s answers only for what it brings', async (text, found, heldBack) => {
    const report = await check(project(files(text)));
    expect([brief(report), report.heldBack]).toEqual([found, heldBack]);
  });

  test('does not answer for a node that the base drops as unused', async () => {
    const report = await check(project(files('&b { };', `${fan('c', 7)}/omit-if-no-ref/ &c;\n`)));
    expect([brief(report), report.heldBack]).toEqual([[], 2]);
  });

  test("answers for what it does to the base's lines", async () => {
    const bus = '/ { bus: i2c { #address-cells = <1>; #size-cells = <0>; x@1 { reg = <1>; }; }; };\n';
    const report = await check(project(files('&bus { #size-cells = <1>; };', bus)));
    expect([report.passed, report.heldBack]).toEqual([false, 1]);
  });

  test.each([
    ['with `all`', [], { all: true }],
    ['if the base is named too', [`${DTS}/base.dts`], {}],
  ])("shows the base's findings %s", async (_, paths, options) => {
    const report = await check(project(files('&b { };')), paths, options);
    expect([brief(report), report.heldBack, report.passed]).toEqual([['base.dts:3 schema/value'], 0, false]);
  });
});

describe('a board outside the kernel', () => {
  const REQUIRING = fanBinding(5, 'acme,fan.yaml', '\nrequired:\n  - acme,speed\n  - clock-frequency\n');
  const filesOf = (soc, own, binding) => ({
    ...linux({ 'soc.dtsi': soc }, 'linux/', binding),
    'a.dts': board('soc.dtsi', ROOT, own),
  });
  const check = (soc, own, binding, paths = ['a.dts']) =>
    run(project(filesOf(soc, own, binding)), paths, { kernel: 'linux' });
  const bare = (more) => `/ { a: a { compatible = "acme,fan"; ${more} }; };\n`;

  // biome-ignore format: a table
  test.each([
    ["a mistake in the kernel's file", fan('a', 9), ''],
    ['one in a node that it enables', bare('status = "disabled"; acme,odd;'), '&a { status = "okay"; };'],
    ['one in a node whose `compatible` it repeats', fan('a', 9), '&a { compatible = "acme,fan"; };'],
    ['one beside a reference that it replaces', `${fan('a', 9)}/ { x: x { }; y: y { vdd-supply = <&x>; }; };`, '/delete-node/ &x;\n&y { vdd-supply = <&a>; };'],
    ['one beside a label that it moves', `${fan('a', 9)}/ { x: x { }; };`, '/delete-node/ &x;\n/ { x: y { }; };'],
  ])('passes with %s', async (_, soc, own) => {
    expect(await check(soc, own)).toMatchObject({ found: [], heldBack: 1, passed: true });
  });

  test('passes with what a file of the kernel adds to its own node', async () => {
    const made = project({
      ...linux({ 'pmic.dtsi': '&pmic { compatible = "acme,fan"; acme,speed = <9>; };\n' }, 'linux/'),
      'a.dts': board(ROOT, '/ { pmic: pmic { }; };\n', 'pmic.dtsi'),
    });
    expect(await run(made, ['a.dts'], { kernel: 'linux' })).toMatchObject({ found: [], heldBack: 1 });
  });

  test("passes with a property that the SoC's file has forgotten", async () => {
    expect(await check(bare('clock-frequency = <1>;'), '', REQUIRING)).toMatchObject({ found: [], heldBack: 1 });
  });

  // biome-ignore format: a table
  test.each([
    ['its own mistake', fan('a', 1), '&a { acme,speed = <9>; };', undefined, 'a.dts:4 schema/value'],
    ['a frequency that is left to it', bare('acme,speed = <1>;'), '', REQUIRING, 'soc.dtsi:1 schema/required'],
    ['what a device lacks on a bus that it enables', '/ { bus: bus { status = "disabled"; a { compatible = "acme,fan"; clock-frequency = <1>; }; }; };', '&bus { status = "okay"; };', REQUIRING, 'soc.dtsi:1 schema/required'],
    ['a line that its `compatible` makes wrong', '/ { a: a { acme,speed = <9>; }; };', '&a { compatible = "acme,fan"; };', undefined, 'soc.dtsi:1 schema/value'],
  ])('fails with %s', async (_, soc, own, binding, found) => {
    expect(brief(await check(soc, own, binding))).toEqual([found]);
  });

  test.each(['/delete-node/ &child;', '&a { /delete-node/ child; };'])('fails with what %s takes away', async (own) => {
    const binding = fanBinding(5, 'acme,fan.yaml', '\n  child:\n    type: object\n\nrequired:\n  - child\n');
    const { found, heldBack } = await check(bare('child: child { };'), own, binding);
    expect([found.length, heldBack]).toEqual([1, 0]);
  });

  test.each([
    ['', 'SPEED'],
    ['#define TWICE (SPEED * 2)\n', 'TWICE'],
    ['#define OF(a) SP##a\n', 'OF(EED)'],
  ])('fails with a line that its macro makes wrong: %s%s', async (definition, use) => {
    const soc = `\n${definition || '\n'}${fan('a', use)}`;
    const made = project({ ...filesOf(soc, ''), 'a.dts': board('#define SPEED 9\n', 'soc.dtsi', ROOT) });
    expect(brief(await run(made, ['a.dts'], { kernel: 'linux' }))).toEqual(['soc.dtsi:3 schema/value']);
  });

  test("shows the findings of a kernel's file that is named", async () => {
    const report = await check(fan('a', 9), '', undefined, ['a.dts', `linux/${DTS}/soc.dtsi`]);
    expect(brief(report)).toEqual(['soc.dtsi:1 schema/value']);
  });

  test('does not answer for a broken binding of the kernel, but is told of it', async () => {
    const bad = { [`linux/${BINDINGS}/bad.yaml`]: '$id: http://devicetree.org/schemas/bad.yaml#\n[' };
    const { found, heldBack, notices } = await run(project({ ...filesOf('', ''), ...bad }), ['a.dts'], {
      kernel: 'linux',
    });
    expect([found, heldBack, notices]).toEqual([[], 1, [expect.stringContaining('1 binding is broken')]]);
  });

  test('that is new in a change must set the frequency too', async () => {
    const { 'a.dts': source, ...kernel } = filesOf(bare('acme,speed = <9>;'), '', REQUIRING);
    const made = repository(kernel);
    made.stage({ 'a.dts': source });
    const report = await run(made, [], { kernel: 'linux', staged: true });
    expect([brief(report), report.heldBack]).toEqual([['soc.dtsi:1 schema/required'], 1]);
  });

  test('says how to see what is held back', async () => {
    const { root } = project(filesOf(fan('a', 9), ''));
    const { code, stdout } = await dtcheck(root, '--kernel linux a.dts');
    expect([code, stdout]).toEqual([0, expect.stringMatching(/; 1 inherited finding held back\n.*\n--all shows/)]);
    expect((await dtcheck(root, '--kernel linux --all a.dts')).stdout).toContain(`--> linux/${DTS}/soc.dtsi:1:`);
  });
});

describe('the pretty format', () => {
  const unknown = (name) => `/ { ${name} { compatible = "acme,${name}"; }; };\n`;
  const files = linux({
    'soc.dtsi': fan('a', 9) + unknown('x') + unknown('y'),
    'a.dts': board('soc.dtsi', ROOT, fan('b', 8), unknown('z')),
  });
  const headings = async (args, made = project(files)) =>
    (await dtcheck(made.path(DTS), args)).stdout
      .split('\n')
      .filter((line) => /^\S/.test(line) && !/^\d+ \|/.test(line));

  test('gives the named file last and in full, and the others in brief', async () => {
    expect(await headings('a.dts')).toEqual([
      'soc.dtsi:1:37: error[schema/value]: /a: `acme,speed` is 9, the binding allows at most 5',
      '2 warnings in other files about what no binding documents (schema/undocumented*)',
      'error[schema/value]: `acme,speed` is 8, the binding allows at most 5',
      'warning[schema/undocumented]: no binding documents "acme,z"',
      'checked 1 board: 2 errors and 3 warnings',
      expect.stringContaining('nodes with a `compatible`'),
      '--all shows every finding in full',
    ]);
  });

  test.each(['--all a.dts', '.'])('gives all in full for `%s`', async (args) => {
    expect((await headings(args)).filter((line) => /^(error|warning)\[/.test(line))).toHaveLength(5);
  });

  test('gives a syntax error in full, wherever it lies', async () => {
    const made = project({ ...files, [`${DTS}/soc.dtsi`]: '/ { a = ; };' });
    expect((await headings('a.dts', made))[0]).toMatch(/^error\[syntax\/parse\]/);
  });
});
