import { describe, expect, test } from 'vitest';
import { dtcheck } from '../cli/harness.js';
import { board, run } from '../run/boards.js';
import { brief, fan, fanBinding, ROOT } from '../run/kernel-tree.js';
import { repository } from '../run/project.js';

const onBus = (bus, ...devices) =>
  board(ROOT, `/ { ${bus} { #address-cells = <1>; #size-cells = <0>;\n${devices.join('\n')}\n}; };\n`);
const at50 = (name, kind) => `${name}@50 { compatible = "test,${kind}"; reg = <0x50>; };`;
const gpioUsers = (controller, a, b) =>
  board(
    ROOT,
    `/ { g: ${controller} { gpio-controller; #gpio-cells = <2>; };
${a} { compatible = "test,a"; enable-gpios = <&g 1 0>; };
${b} { compatible = "test,b"; enable-gpios = <&g 1 0>; }; };\n`,
  );
const NAMED = fanBinding(5, 'acme,fan.yaml', '\n  $nodename:\n    const: fan\n');
const WRONG = board(ROOT, fan('a', 9));

describe.each([{ staged: true }, { since: 'HEAD' }])('with %j', (mode) => {
  /** With `--since`, nothing is added to the index, so git knows of no renaming. */
  const check = (before, after, options) => {
    const made = repository(before);
    (mode.staged ? made.stage : made.write)(after);
    return run(made, [], { ...mode, ...options });
  };

  // biome-ignore format: a table
  test.each([
    ['the first node of a conflict', onBus('i2c', at50('a', 'a'), at50('b', 'b')), onBus('i2c', at50('x', 'a'), at50('b', 'b'))],
    ['the second', onBus('i2c', at50('a', 'a'), at50('b', 'b')), onBus('i2c', at50('a', 'a'), at50('x', 'b'))],
    ['both, and their bus', onBus('i2c', at50('a', 'a'), at50('b', 'b')), onBus('i2c-0', at50('x', 'a'), at50('y', 'b'))],
    ['the users of a GPIO line', gpioUsers('gpio', 'a', 'b'), gpioUsers('gpio', 'x', 'y')],
    ['its controller', gpioUsers('gpio', 'a', 'b'), gpioUsers('gpio-0', 'a', 'b')],
  ])('renaming %s is innocent', async (_, before, after) => {
    expect(await check({ 'a.dts': before }, { 'a.dts': after })).toMatchObject({ found: [], heldBack: 1 });
  });

  test('to replace a node of a conflict with another device is not', async () => {
    const [before, after] = ['b', 'c'].map((name) => ({ 'a.dts': onBus('i2c', at50('a', 'a'), at50(name, name)) }));
    expect(brief(await check(before, after))).toEqual([expect.stringContaining('a.dts:5 tree/')]);
  });

  test.each([
    ['blower', 'cooler', []],
    ['fan', 'cooler', ['a.dts:3 schema/node-name']],
  ])('renaming `%s` to the wrong name `%s` gives %j', async (from, to, found) => {
    const [before, after] = [from, to].map((name) => ({ 'a.dts': board(ROOT, fan(name, 1)) }));
    expect(brief(await check({ ...before, 'b/acme,fan.yaml': NAMED }, after, { schemas: ['b'] }))).toEqual(found);
  });

  test('moving a binding with its `$id` is innocent', async () => {
    const untidy = (id) => fanBinding(5, id).replace('const: acme,fan', 'const: "acme,fan"');
    const before = { 'a.dts': WRONG, 'b/acme,fan.yaml': untidy('acme,fan.yaml') };
    const after = { 'b/acme,fan.yaml': null, 'b/hwmon/acme,fan.yaml': untidy('hwmon/acme,fan.yaml') };
    expect(await check(before, after, { schemas: ['b'] })).toMatchObject({ found: [], heldBack: 2 });
  });

  test.each([
    ['.boards/b.dts', 1],
    ['B.DTS', 1],
    ['b.Dtsi', 1],
    ['.pc/patch/b.dts', 0],
    ['node_modules/x/b.dts', 0],
    ['._b.dts', 0],
  ])('a new file %s has %i errors', async (name, errors) => {
    expect(await check({ 'a.dts': board(ROOT) }, { [name]: '/dts-v1/;\n/ { a = ; };' })).toMatchObject({ errors });
  });

  test('an included file leads to its boards in any letter case', async () => {
    const before = { 'A.DTS': board(ROOT, '#include "SOC.DTSI"\n'), 'SOC.DTSI': '/ { };' };
    const report = await check(before, { 'SOC.DTSI': '/ { a { status = "on"; }; };' });
    expect(report.found).toEqual(['SOC.DTSI:1 tree/unknown-status (A.DTS)']);
  });

  test('a corrupt image is a failure', async () => {
    const { failures } = await check({ 'a.dts': board(ROOT) }, { 'b.dtb.gz': Buffer.from('\x1f\x8bjunk', 'latin1') });
    expect(failures).toEqual([{ file: 'b.dtb.gz', message: expect.stringContaining('corrupt') }]);
  });

  test('`all` shows the old findings too', async () => {
    const wrong = board(ROOT, '/ { a { status = "on"; }; };\n');
    const report = await check({ 'a.dts': wrong }, { 'a.dts': `${wrong}/ { };` }, { all: true });
    expect([brief(report), report.heldBack]).toEqual([['a.dts:3 tree/unknown-status'], 0]);
  });
});

// biome-ignore format: a table
test.each([
  ['a padded address in a conflict', onBus('i2c', at50('a', 'a'), at50('b', 'b').replace('@50', '@050'))],
  ['a `;`, a macro and a label that hid a finding', `${onBus('i2c', at50('a', 'a'), at50('b', 'b'))}#define SPEED 1\n/ { uart: u { a = <SPEDE>;\nb\n}; };\n&uatr { };\n`],
])('what --fix does to %s is innocent', async (_, source) => {
  const made = repository({ 'a.dts': source });
  expect((await dtcheck(made.root, '--fix a.dts')).stdout).toMatch(/made \d fix/);
  expect(await run(made, [], { since: 'HEAD' })).toMatchObject({ found: [], heldBack: 1 });
});

test('a finding that comes with the fix of a syntax error is new', async () => {
  const made = repository({ 'a.dts': board(ROOT, '/ { a { b = <1>\n}; };\n') });
  made.write({ 'a.dts': board(ROOT, '/ { a { b = <1>;\nstatus = "on"; }; };\n') });
  expect(brief(await run(made, [], { since: 'HEAD' }))).toEqual(['a.dts:4 tree/unknown-status']);
});
