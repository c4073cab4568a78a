import { describe, expect, test } from 'vitest';
import { board, run } from '../run/boards.js';
import { brief, fanBinding, ROOT } from '../run/kernel-tree.js';
import { project } from '../run/project.js';

async function check(comment, mistake, settings = {}, binding = fanBinding()) {
  const made = project({ 'fan.yaml': binding, 'a.dts': board(ROOT, `/ {\n${comment}\n${mistake}\n};\n`) });
  const rules = Object.entries(settings).map(([rule, severity]) => ({ rule, severity }));
  return brief(await run(made, ['a.dts'], { schemas: ['fan.yaml'], rules }));
}

const STATUS = 'a { status = "probe"; };';

describe.each([
  [STATUS, 'schema/value', 'tree/unknown-status'],
  ['sram@0x1000 { reg = <0x1000 0x10>; };', 'schema/node-name', 'tree/unit-address-format'],
])('%s, which two rules report,', (mistake, shown, other) => {
  test('is one finding', async () => {
    expect(await check('', mistake)).toEqual([`a.dts:5 ${shown}`]);
  });

  test.each([shown, other])('is silenced by a comment or a setting for %s', async (rule) => {
    expect(await check(`// dtcheck-disable-next ${rule}`, mistake)).toEqual([]);
    expect(await check('', mistake, { [rule]: 'off' })).toEqual([]);
    expect(await check('', mistake, { 'schema/*': 'warning', [rule]: 'off' })).toEqual([]);
  });
});

test.each([
  [{ 'tree/*': 'off' }, []],
  [{ 'schema/*': 'off' }, ['a.dts:5 tree/unknown-status']],
  [{ '*': 'off', 'schema/*': 'error' }, ['a.dts:5 schema/value']],
  [{ 'tree/unknown-status': 'off', 'schema/value': 'error' }, ['a.dts:5 schema/value']],
])('the settings %j leave %j', async (settings, found) => {
  expect(await check('', STATUS, settings)).toEqual(found);
});

test("to turn off the generic rules leaves a device's binding its say", async () => {
  const binding = fanBinding(5, 'acme,fan.yaml', '\n  status:\n    const: okay\n');
  const mistake = 'a { compatible = "acme,fan"; status = "probe"; };';
  expect(await check('', mistake, { 'tree/*': 'off' }, binding)).toEqual(['a.dts:5 schema/value']);
});

test('another mistake on the node is still reported', async () => {
  const mistake = 'a { compatible = "acme,fan"; status = "probe"; acme,speed = <9>; };';
  expect(await check('// dtcheck-disable-next tree/unknown-status', mistake)).toEqual(['a.dts:5 schema/value']);
});

describe('a rule that a setting turns on', () => {
  test('reports the mistake in place of the binding, and the run still fails', async () => {
    const made = project({ 'fan.yaml': fanBinding(), 'a.dts': board(ROOT, `/ { ${STATUS} };`) });
    const rules = [{ rule: 'tree/*', severity: 'warning' }];
    const { diagnostics } = await run(made, ['a.dts'], { schemas: ['fan.yaml'], rules });
    expect(diagnostics).toMatchObject([{ rule: 'tree/unknown-status', severity: 'error', line: 3 }]);
  });

  test("reports what follows from a binding's finding too", async () => {
    const mistake = 'a { compatible = "acme,fan"; reg = <1 1>; };';
    expect(await check('', mistake)).toEqual(['a.dts:5 schema/unexpected']);
    expect((await check('', mistake, { 'tree/unit-address-reg': 'warning' })).sort()).toEqual([
      'a.dts:5 schema/unexpected',
      'a.dts:5 tree/unit-address-reg',
    ]);
  });
});

test('a wrong name is still reported where its unit address is silenced', async () => {
  const binding = fanBinding(5, 'acme,fan.yaml', "\n  reg: true\n\n  $nodename:\n    pattern: '^fan@[1-9a-f]+$'\n");
  const named = (name) => `${name} { compatible = "acme,fan"; reg = <0x11 1>; };`;
  const comment = '// dtcheck-disable-next tree/unit-address-format';
  expect(await check(comment, named('fan@011'), {}, binding)).toEqual([]);
  expect(await check(comment, named('blower@011'), {}, binding)).toEqual(['a.dts:5 schema/node-name']);
});

test.each([
  [['b'], 1],
  [['c'], 1],
  [['b', 'c'], 0],
  [['a'], 0],
])('of three users of a GPIO line, comments on %j leave %i findings', async (silenced, left) => {
  const user = (name) =>
    `${silenced.includes(name) ? '// dtcheck-disable-next tree/gpio-conflict\n' : ''}${name} { x-gpios = <&g 1 0>; };\n`;
  const found = await check('g: gpio { gpio-controller; #gpio-cells = <2>; };', ['a', 'b', 'c'].map(user).join(''));
  expect(found).toEqual(Array(left).fill(expect.stringContaining('tree/gpio-conflict')));
});
