import { describe, expect, test } from 'vitest';
import { describesSharedLine } from '../../../src/schema/dialect/shared-line.js';
import { board, run } from '../../run/boards.js';
import { project, repository } from '../../run/project.js';

const withUsers = (...users) =>
  board(`/ { gpio: gpio { gpio-controller; #gpio-cells = <2>; };\n${users.join('\n')}\n};\n`);
const slot = (name, ...lines) =>
  `${name} { compatible = "acme,slot"; sync-gpios = ${lines.map((line) => `<&gpio ${line} 0>`).join(', ')}; };`;
const conflicts = ({ diagnostics }) => diagnostics.filter(({ rule }) => rule === 'tree/gpio-conflict');

test.each([
  ['Starts a conversion. It may be shared with other converters.', true],
  ['Several amplifiers can share this line, but do not have to.', true],
  ['A strobe that runs between all\n  the expansion slots.', true],
  ['The latch, which is common to several chips.', true],
  ['Synchronises multiple devices.', true],
  ['Starts a conversion.', false],
  ['This line must not be shared.', false],
  ["Chips can't share it.", false],
  ['A dedicated, non-shared line.', false],
  ['Signals that the shared memory is full.', false],
  ['Mutes all outputs.', false],
  ['Switches between both microphones.', false],
  [7, false],
])('the description %j says that the line is shared: %s', (description, isShared) => {
  expect(describesSharedLine('sync-gpios', { description })).toBe(isShared);
});

describe('with a binding', () => {
  const SHARED = '{ description: All slots share this line. }';
  const head = (name) => `$id: http://devicetree.org/schemas/${name}.yaml#\n`;
  const bindingOf = (rest) => `${head('slot')}properties:\n  compatible: { const: 'acme,slot' }\n${rest}\n`;
  const check = async (rest, ...users) => {
    const made = project({
      'a.dts': withUsers(...users),
      'b/slot.yaml': bindingOf(rest),
      'b/common.yaml': `${head('common')}properties:\n  sync-gpios: ${SHARED}\n`,
    });
    return conflicts(await run(made, ['a.dts'], { schemas: ['b'] }));
  };
  const SLOTS = [slot('a', 1), slot('b', 1), slot('c', 1)];

  test.each([
    `  sync-gpios: ${SHARED}`,
    `patternProperties:\n  '-gpios$': ${SHARED}`,
    'allOf: [{ $ref: common.yaml# }]',
  ])('a line that it calls shared is no conflict: %s', async (rest) => {
    expect(await check(rest, ...SLOTS)).toEqual([]);
  });

  test('nor is one of children that it describes', async () => {
    const rest = `patternProperties:\n  '^port-': { properties: { sync-gpios: ${SHARED} } }`;
    const ports = ['a', 'b'].map((name) => `port-${name} { sync-gpios = <&gpio 1 0>; };`).join(' ');
    expect(await check(rest, `a { compatible = "acme,slot"; ${ports} };`)).toEqual([]);
  });

  test('what it says of another property does not count', async () => {
    expect(await check(`  sync-gpios: true\n  wake-gpios: ${SHARED}`, ...SLOTS)).toMatchObject([
      { node: '/c', message: expect.stringContaining('`sync-gpios` of a, `sync-gpios` of b and') },
    ]);
  });

  test('a user that has no such binding still conflicts', async () => {
    const stranger = 'other { sync-gpios = <&gpio 1 0>; };';
    expect(await check(`  sync-gpios: ${SHARED}`, ...SLOTS, stranger)).toMatchObject([{ node: '/other' }]);
  });
});

test.each([
  ['a third user joins', [slot('a', 1), slot('c', 1)], [slot('a', 1), slot('b', 1), slot('c', 1)], 1],
  ['the first of three leaves', [slot('a', 1), slot('b', 1), slot('c', 1)], [slot('b', 1), slot('c', 1)], 0],
  ['the last of three leaves', [slot('a', 1), slot('b', 1), slot('c', 1)], [slot('a', 1), slot('b', 1)], 0],
  [
    'a user leaves one of two lines',
    [slot('a', 1), slot('b', 1, 2), slot('c', 1, 2)],
    [slot('b', 1, 2), slot('c', 1, 2)],
    0,
  ],
])('the gate, when %s', async (_, before, after, count) => {
  const made = repository({ 'a.dts': withUsers(...before) });
  made.stage({ 'a.dts': withUsers(...after) });
  expect(conflicts(await run(made, ['a.dts']))).toHaveLength(1);
  expect(conflicts(await run(made, [], { staged: true }))).toHaveLength(count);
});
