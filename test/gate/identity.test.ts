import { expect, test } from 'vitest';
import { fingerprintsOf } from '../../src/report/fingerprints.js';
import { board, run } from '../run/boards.js';
import { repository } from '../run/project.js';

const bus = (name, sizeCells, devices) =>
  board(`/ { ${name} { #address-cells = <1>; #size-cells = <${sizeCells}>;\n${devices.join('\n')}\n}; };\n`);
const device = (name, reg) => `${name} { compatible = "acme,${name.split('@')[0]}"; reg = <${reg}>; };`;
const MISFITS = [1, 2, 3].map((at) => device(`a@${at}0`, `0x${at}0 0 4`));
const fitting = (...addresses) => addresses.map((at) => device(`b@${at}`, `0x${at} 4`));
const onI2c = (names, at = 50) =>
  bus(
    'i2c',
    0,
    [...names].map((name) => device(`${name}@${at}`, `0x${at}`)),
  );
const withStatus = (status) => board(`/ { a { status = "${status}"; }; };\n`);

async function beforeAndAfter(before, after) {
  const made = repository({ 'a.dts': before });
  const earlier = (await run(made, ['a.dts'])).diagnostics;
  made.stage({ 'a.dts': after });
  const now = (await run(made, ['a.dts'])).diagnostics;
  expect([earlier.length, now.length]).toEqual([1, 1]);
  expect(now[0].message).not.toBe(earlier[0].message);
  const [old, current] = [earlier, now].map((found) => fingerprintsOf(found)[0]);
  return {
    isNew: (await run(made, [], { staged: true })).diagnostics.length > 0,
    sameKey: old['dtcheck/v2'] === current['dtcheck/v2'],
  };
}

test.each([
  [
    'a count of other nodes changes',
    bus('soc', 1, [...MISFITS, ...fitting(100)]),
    bus('soc', 1, [...MISFITS, ...fitting(100, 200)]),
    false,
    true,
  ],
  ['one of three leaves a conflict', onI2c('abc'), onI2c('bc'), false, true],
  ['the one that is blamed leaves a conflict', onI2c('abc'), onI2c('ab'), false, false],
  ['a third joins a conflict', onI2c('bc'), onI2c('abc'), true, true],
  ['a conflict moves to another address', onI2c('ab'), onI2c('ab', 51), true, false],
  ['a wrong value becomes another', withStatus('on'), withStatus('enabled'), true, false],
])('%s', async (_, before, after, isNew, sameKey) => {
  expect(await beforeAndAfter(before, after)).toEqual({ isNew, sameKey });
});

test('a value that a binding still refuses is old when the binding lists another', async () => {
  const binding = (values) =>
    `$id: http://devicetree.org/schemas/a.yaml#\nproperties:\n  compatible:\n    const: acme,a\n  acme,size:\n    $ref: /schemas/types.yaml#/definitions/uint32\n    enum: [${values}]\n`;
  const made = repository({
    'a.dts': board('/ { a { compatible = "acme,a"; acme,size = <9>; }; };\n'),
    'b/a.yaml': binding('1, 2'),
  });
  made.stage({ 'b/a.yaml': binding('1, 2, 4') });
  const { found, heldBack } = await run(made, [], { staged: true, schemas: ['b'] });
  expect([found, heldBack > 0]).toEqual([[], true]);
});
