import { expect, test } from 'vitest';
import { device, deviceBinding, openFiles, TYPES } from './bindings.js';

const typed = (type, more = '') => `x: { $ref: '${TYPES}/${type}', ${more} }`;

// biome-ignore format: a table
test.each([
  [typed('uint32', 'exclusiveMinimum: 1, exclusiveMaximum: 5'), 'x = <5>;', '`x` is 5, the binding allows 2 to 4', 'change it to a value from 2 to 4'],
  [typed('uint32', 'multipleOf: 4'), 'x = <5>;', '`x` is 5, the binding allows multiples of 4', 'change it to multiples of 4'],
  ['x: { enum: [disabled, auto] }', 'x = "disbaled";', '`x` is "disbaled", the binding allows "disabled" or "auto"', 'correct it (the nearest allowed is "disabled")'],
  ['x: { enum: [rx-fifo-disabled, auto] }', 'x = "rx-fifo-enabled";', '`x` is "rx-fifo-enabled", the binding allows "rx-fifo-disabled" or "auto"', 'if the driver needs it as it is, correct the binding; if not, change it to "rx-fifo-disabled" or "auto"'],
  ['dma-names: { items: [{ const: tx }, { const: rx }] }', 'dma-names = "rx", "tx";', 'entry 1 of `dma-names` is "rx", the binding needs "tx"', 'write `dma-names = "tx", "rx";`, and reorder the entries that it names to match'],
  ['x: { items: [{ const: tx }, { const: rx }] }', 'x = "rx", "tx";', 'entry 1 of `x` is "rx", the binding needs "tx"', 'write `x = "tx", "rx";`'],
])('under %s, says how to fix %s', (schema, line, message, help) => {
  expect(openFiles(deviceBinding(schema)).check(device(line))).toMatchObject([
    { rule: 'schema/value', line: 3, message, help },
  ]);
});

test.each(['required: [x]', 'if: true\nthen: { required: [x] }', 'allOf: [{ if: false, else: { required: [x] } }]'])(
  'shows the value of a property that is missing under %j',
  (rest) => {
    expect(openFiles(deviceBinding(typed('uint32', 'const: 4'), rest)).check(device(''))).toMatchObject([
      {
        rule: 'schema/required',
        at: '2:1',
        message: 'the binding requires `x`, which is missing',
        help: 'add `x = <4>;`, or relax the binding if this device can do without',
      },
    ]);
  },
);

test.each([
  [
    'chip { compatible = "test,chip"; };',
    'the binding may lack it: add it there if the driver reads it; if not, remove it, or move it to the child that it is meant for',
  ],
  ['chip { };', 'the binding may lack it: add it there if the driver reads it; if not, remove it'],
])('suggests moving a property down only to a device: %s', (child, help) => {
  const { check } = openFiles(deviceBinding('chip: { type: object }', 'additionalProperties: false'));
  expect(check(device(`interrupts = <1 2>; ${child}`))).toMatchObject([{ rule: 'schema/unexpected', at: '3:1', help }]);
});

test('names the strings of all branches, however they are nested', () => {
  const [a, b, c] = ['rgmii', 'sgmii', 'xaui'].map((mode) => `{ items: [{ const: ${mode} }] }`);
  const { check } = openFiles(deviceBinding(typed('string-array', `oneOf: [{ oneOf: [${a}, ${b}] }, ${c}]`)));
  expect(check(device('x = "mii";'))).toMatchObject([
    { rule: 'schema/value', at: '3:5', message: '`x` is "mii", the binding allows "rgmii", "sgmii" or "xaui"' },
  ]);
});

const PIN = 'if it feeds the pin that the binding calls';

// biome-ignore format: a table
test.each([
  ['vcc-supply: true', 'vdd-supply = <1>;', `${PIN} \`vcc-supply\`, use that name. Otherwise `],
  ['vcc-supply: true, vio-supply: true, vref-supply: true', 'vdd-supply = <1>; vio-supply = <1>;', `${PIN} \`vcc-supply\` or \`vref-supply\`, use that name. Otherwise `],
  ['vcc-supply: false', 'vdd-supply = <1>;', ''],
  ['bus-max-frequency: true', 'bus-max-freq = <1>;', 'if it is short for `bus-max-frequency`, write that in full. Otherwise '],
  ['bus-max-frequency: true, bus-max-frequencies: true', 'bus-max-freq = <1>;', ''],
  ['bus-max-frequency: true', 'bus-max = <1>;', ''],
  ['bus-lane10: true', 'bus-lane = <1>;', ''],
])('under %s, hints at the unused names for %s, with no fix', (names, line, hint) => {
  const { check } = openFiles(deviceBinding(names, 'additionalProperties: false'));
  const [{ help, fixes = [] }] = check(device(line)).filter(({ rule }) => rule === 'schema/unexpected');
  expect(help.replace(/(the binding may lack it|it is undocumented).*/, '')).toBe(hint);
  expect(fixes).toEqual([]);
});
