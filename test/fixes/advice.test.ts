import { expect, test } from 'vitest';
import { fixable, HEAD, withBinding } from './fixing.js';

const device = (body, name = 'dev') => `${HEAD}/ { ${name} { compatible = "acme,dev";\n${body}\n}; };\n`;
const STATE = `
  pins: { $ref: 'TYPES/string' }
  bias: { $ref: 'TYPES/uint32' }
patternProperties:
  -state$:
    oneOf:
      - $ref: '#/$defs/pins'
      - { patternProperties: { -pins$: { $ref: '#/$defs/pins' } }, additionalProperties: false }
$defs:
  pins: { type: object, properties: { pins: true, bias: { $ref: 'TYPES/uint32' } }, required: [pins], additionalProperties: false }`;
const CLOSED = '\nadditionalProperties: false';

// biome-ignore format: a table
test.each([
  ['a bad value in the right branch', STATE, 'a-state { b-pins { pins = "b"; }; c-pins { pins = "c";\nbias = "8"; }; };',
    { rule: 'schema/type', line: 5, message: '`bias` is a string, the binding needs one cell', help: 'write `<8>`' }],
  ['a flag that is set to zero', '  acme,fast: { type: boolean }', 'acme,fast = <0>;',
    { line: 4, help: expect.stringMatching(/^a flag is on whenever it is there.*remove it/) }],
  ['a missing child', '  ports: { type: object }\nrequired: [ports]', '',
    { rule: 'schema/required', line: 3, help: 'add a child node `ports { ... };`, or relax the binding if this device can do without' }],
  ['a required child that is deleted', '  ports: { type: object }\nrequired: [ports]', 'ports { }; }; };\n/ { dev { /delete-node/ ports;',
    { rule: 'schema/required', line: 5, help: 'do not delete `ports`, or relax the binding if this device can do without' }],
  ['a misnamed child that is required', `  port: { type: object }\nrequired: [port]${CLOSED}`, 'port0 { };',
    { rule: 'schema/unexpected', line: 4, help: 'rename it to `port`' }],
  ["a hog's `gpios`", '', 'gpio-controller; #gpio-cells = <2>; a-hog { gpio-hog; input; };',
    { line: 4, help: 'add `gpios = <line flags>;`, with no reference to the controller' }],
  ['one missing string', "  acme,tags: { $ref: 'TYPES/string-array' }\nrequired: ['acme,tags']", '',
    { line: 3, help: 'add `acme,tags = "...";`, or relax the binding if this device can do without' }],
  ['a name that would come twice', '  clock-names: { items: [{ enum: [hclk, pclk] }, { const: hclk }] }', 'clocks = <&osc>, <&osc>; clock-names = "hclk";',
    { line: 4, help: expect.stringContaining('write `clock-names = "...", "hclk";`, where "..." is "pclk"') }],
  ['a pattern that is only an ending', `patternProperties: { grp$: { type: object } }${CLOSED}`, 'uart1 { }; i2c0grp { };',
    { line: 4, help: expect.stringMatching(/^rename it to `uart1grp`/) }],
  ['a pattern that is only a start', `patternProperties: { '^map[-a-z0-9]*$': { type: object } }${CLOSED}`, 'cpu-map { }; map-gpu { };',
    { line: 4, help: expect.stringMatching(/^rename it to `map-cpu`/) }],
  ['`bootargs` in two strings', "  bootargs: { $ref: 'TYPES/string' }", 'bootargs = "quiet", "rootwait";',
    { line: 4, help: expect.stringMatching(/^join them into one string/) }],
  ['a child that no listed kind would take', `patternProperties: { -pins$: { type: object, required: [pins] } }${CLOSED}`, 'extra { };',
    { line: 4, help: 'the binding may lack it: add it there if the driver reads it; if not, remove it or move it out of `dev`' }],
  ['a child that lacks only its address', "  '#address-cells': true\n  '#size-cells': true\npatternProperties: { '@': { type: object } }\nadditionalProperties: { type: object, required: [ranges] }",
    '#address-cells = <1>; #size-cells = <1>; rng { reg = <0xc0 4>; };',
    { line: 4, message: 'under the name `rng`, the binding requires `ranges`, which is missing', help: 'rename the node to `rng@c0`' }],
  ['one cell too many', "  gpios: { $ref: 'TYPES/phandle-array', maxItems: 1 }", 'gpios = <&g 4 1 0>; g: g { #gpio-cells = <2>; };',
    { line: 4, help: expect.stringMatching(/^remove the last cell: its provider takes 2 cells/) }],
  ['a cell for a provider that takes none', "  clocks: { maxItems: 1 }", 'clocks = <&osc 0>;',
    { line: 4, help: expect.stringMatching(/^remove the last cell: its provider takes 0 cells/) }],
])('%s', async (_, binding, body, finding) => {
  expect(await withBinding(binding, { 'board.dts': device(body) }).findings()).toMatchObject([finding]);
});

test('a pattern that ends in `@` is followed by the address', async () => {
  const { findings } = withBinding("  $nodename: { pattern: '^pci@' }", {
    'board.dts': device('reg = <0x40 4>;', 'host@40'),
  });
  expect(await findings()).toMatchObject([{ line: 3, help: 'rename the node to `pci@40`' }]);
});

test('a CPU without its `device_type` is not taken for a cache', async () => {
  const binding = `  device_type: { $ref: 'TYPES/string' }
if: { not: { properties: { device_type: { const: cpu } }, required: [device_type] } }
then: { required: [cache-level] }`;
  const inCpus = `${HEAD}/ { cpus { #address-cells = <1>; #size-cells = <0>; cpu@0 { compatible = "acme,dev"; reg = <0>; }; }; };`;
  expect(await withBinding(binding, { 'board.dts': inCpus }).findings()).toMatchObject([
    { line: 3, help: 'add `device_type = "cpu";`', fixes: [{ certain: true }] },
  ]);
});

test('two compatibles in one string are one finding', async () => {
  const source = device('').replace('"acme,dev"', '"acme,dev, acme,dev2"');
  expect(await withBinding('', { 'board.dts': source }).findings()).toMatchObject([
    { line: 3, help: 'give each string its own quotes: "acme,dev", "acme,dev2"' },
  ]);
});

test('a generated `phandle` is not blamed', async () => {
  const binding = '  group: { type: object, additionalProperties: { type: object } }';
  const source = `${device('g: group { x; };')}&uart { pinctrl-0 = <&g>; };`;
  const findings = await withBinding(binding, { 'board.dts': source }).findings();
  expect(findings.filter(({ node }) => node === '/dev/group').map(({ property }) => property)).toEqual(['x']);
});

test('a short GPIO specifier is told of the flags', async () => {
  const source = `${HEAD}/ { g: g { gpio-controller; #gpio-cells = <2>; }; a { reset-gpios = <&g 4>; }; };`;
  expect(await fixable({ 'board.dts': source }).findings()).toMatchObject([
    { rule: 'tree/gpio-list', line: 3, help: expect.stringContaining('the flags, such as GPIO_ACTIVE_HIGH') },
  ]);
});

test('an alias in an overlay is told to use a path', async () => {
  const overlay = '/dts-v1/;\n/plugin/;\n&i2c { r: rtc@51 { reg = <0x51>; }; };\n&{/} { aliases { rtc0 = &r; }; };\n';
  expect(await fixable({ 'board.dts': HEAD, 'a.dtso': overlay }).findings('--base board.dts a.dtso')).toMatchObject([
    { rule: 'tree/dangling-alias', line: 4, help: expect.stringMatching(/^in an overlay.*: write "\/i2c\/rtc@51"$/) },
  ]);
});
