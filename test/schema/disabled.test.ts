import { describe, expect, test } from 'vitest';
import { deviceBinding, openFiles, TYPES } from './bindings.js';

const { check } = openFiles(deviceBinding(`rate: { $ref: '${TYPES}/uint32', maximum: 9 }`, 'required: [rate]'));

/** The device is on line 2, two levels below `soc`. */
function board({ soc = '', bus = '', dev = '' }) {
  return `/ { soc { ${soc} bus { ${bus}\ndev { compatible = "acme,dev";\n${dev}\n}; }; }; };`;
}

const [DISABLED, OKAY, RESERVED] = ['disabled', 'okay', 'reserved'].map((status) => `status = "${status}";`);

describe('a required property', () => {
  test.each([
    ['its own node is disabled', { dev: DISABLED }],
    ['the parent is disabled', { bus: DISABLED }],
    ['an ancestor is disabled', { soc: DISABLED }],
    ['the nearest `status` is "disabled"', { soc: OKAY, bus: DISABLED }],
  ])('may be missing if %s', (_, statuses) => {
    expect(check(board(statuses))).toEqual([]);
  });

  test.each([
    ['no node has a `status`', {}],
    ['the node is "okay" on a disabled bus', { bus: DISABLED, dev: OKAY }],
    ['the bus is "okay" below a disabled node', { soc: DISABLED, bus: OKAY }],
    ['the bus is only "reserved"', { bus: RESERVED }],
  ])('is needed if %s', (_, statuses) => {
    expect(check(board(statuses))).toMatchObject([
      { rule: 'schema/required', at: '2:1', text: 'dev', message: 'the binding requires `rate`, which is missing' },
    ]);
  });
});

test('a value is still checked on a disabled bus', () => {
  expect(check(board({ bus: DISABLED, dev: 'rate = <10>;' }))).toMatchObject([
    { rule: 'schema/value', at: '3:1', message: '`rate` is 10, the binding allows at most 9' },
  ]);
});

test.each([
  ['unevaluatedProperties', []],
  ['additionalProperties', [{ rule: 'schema/unexpected', at: '3:1', property: 'reg' }]],
])('under `%s: false`, a disabled bus changes the findings for an unlisted property to %j', (keyword, expected) => {
  const closed = openFiles(deviceBinding('clocks: true', `${keyword}: false`));
  expect(closed.check(board({ dev: 'reg = <0 0 0>;' }))).toMatchObject([
    { rule: 'schema/unexpected', at: '3:1', message: 'the binding does not allow `reg` on this node' },
  ]);
  expect(closed.check(board({ bus: DISABLED, dev: 'reg = <0 0 0>;' }))).toMatchObject(expected);
});
