import { expect, test } from 'vitest';
import { applyEdits } from '../../src/fix/edits/apply.js';
import { ENABLE_I2C, MODE_REGISTER, USI, withModeName } from '../../src/rules/usi/utils/examples.js';
import { board } from '../cli/harness.js';
import { fixable, HEAD, withBinding } from './fixing.js';

const DEVICE = `
  $nodename: { pattern: '^(timer|watchdog|dev)(@[0-9a-f]+)?$' }
  acme,delay: { $ref: 'TYPES/uint32', maximum: 20 }
  rate: { $ref: 'TYPES/uint64' }
  delay: { $ref: 'TYPES/uint32', maximum: 20 }
  peer: { $ref: 'TYPES/phandle' }
  heater: { type: object }
  acme,fast: { type: boolean }
  acme,mode: { $ref: 'TYPES/string', enum: [host, peripheral, rx, tx] }
  acme,cells: { $ref: 'TYPES/uint32', const: 1 }
  '#acme-cells': { $ref: 'TYPES/uint32', const: 1 }
  clock-names: { items: [{ const: hclk }, { const: baud_clk }] }
  clocks: true
  vdda-supply: true
  reg: true
  status: true
  '#address-cells': true
  '#size-cells': true
patternProperties:
  '^led-[0-9]$': { type: object }
  '^port[-@][0-9]$': { type: object }
additionalProperties: false`;

const device = (body, name = 'dev') => `${HEAD}/ { ${name} { compatible = "acme,dev";\n${body}\n}; };\n`;
const BUS = '#address-cells = <1>; #size-cells = <0>;';

// biome-ignore format: a table
test.each([
  ['schema/type', 'rate = <(5 << 2)>;', 'rate = /bits/ 64 <(5 << 2)>;'],
  ['schema/type', 'delay = /bits/ 8 < /* <us> */ 5>;', 'delay = < /* <us> */ 5>;'],
  ['schema/type', 'delay = "8";', 'delay = <8>;'],
  ['schema/type', 'peer = &vcc;', 'peer = <&vcc>;'],
  ['schema/type', 'peer = "uart";', 'peer = <&uart>;'],
  ['schema/value', 'acme,mode = "hots";', 'acme,mode = "host";'],
  ['schema/value', 'status = "enabled";', 'status = "okay";'],
  ['schema/value', 'clocks = <&osc>, <&osc>; clock-names = "hclk", "baud-clk";', 'clocks = <&osc>, <&osc>; clock-names = "hclk", "baud_clk";'],
  ['schema/length', 'clocks = <&osc>, <&osc>; clock-names = "hclk, baud_clk";', 'clocks = <&osc>, <&osc>; clock-names = "hclk", "baud_clk";'],
  ['schema/unexpected', 'acme,dealy = <3>; // us', 'acme,delay = <3>; // us'],
  ['schema/unexpected', 'haeter { };', 'heater { };'],
  ['schema/unexpected', `${BUS} port1 { reg = <1>; };`, `${BUS} port@1 { reg = <1>; };`],
  ['schema/unexpected', `${BUS} port { reg = <1>; };`, `${BUS} port@1 { reg = <1>; };`],
])('%s: `%s` is fixed', async (rule, wrong, right) => {
  const { run, read, findings } = withBinding(DEVICE, { 'board.dts': device(wrong), 'other.dts': device(right) });
  expect(await findings()).toMatchObject([{ rule, line: 4, fixes: [{ certain: true }] }]);
  expect(await run('--fix board.dts')).toMatchObject({ code: 0, stdout: expect.stringContaining('made 1 fix in 1 file') });
  expect(read()).toBe(device(right));
});

// biome-ignore format: a table
test.each([
  ['acme,fast = <0>;', 'remove it'],
  ['acme,fast = <1>;', 'write `acme,fast;`'],
  ['acme,mode = "qx";', 'write "rx"'],
  ['Vdd_A-supply = <&vcc>;', 'rename `Vdd_A-supply` to `vdda-supply`'],
  ['acme,delay = <1>; acme,dealy = <2>;', 'rename `acme,dealy` to `acme,delay`'],
  // Software may look a node up by its name.
  ['LED_1 { label = "a"; };', 'rename the node to `led-1`'],
  ['led@1 { label = "a"; };', 'rename the node to `led-1`'],
  [`${BUS} port0 { reg = <1>; };`, 'rename the node to `port@1`'],
  // Only the binding says so.
  ['acme,delay = "8";', 'write `<8>`'],
  ['acme,dealy = <3>;', 'rename `acme,dealy` to `acme,delay`'],
  ['acme,mode = "hots";', 'write "host"'],
  // The number would then be out of range.
  ['delay = "21";', 'write `<21>`'],
])('`%s` gets only a suggestion', async (wrong, title) => {
  const { run, read, findings } = withBinding(DEVICE, { 'board.dts': device(wrong) });
  expect(await findings()).toMatchObject([{ line: 4, fixes: [{ title, certain: false }] }]);
  expect((await run('--fix board.dts')).code).toBe(1);
  expect(read()).toBe(device(wrong));
});

test.each([
  'acme,delay = "010";',
  'acme,delay = "5 us";',
  'acme,delay = /bits/ 8 <5>;',
  'acme,cells = <2>;',
  'vddb-supply = <&vcc>;',
  'LED_1 { };',
  'clocks = <&osc>, <&osc>; clock-names = "pclk", "baud_clk";',
  'clocks = <&osc>, <&osc>; clock-names = "baud_clk", "hclk";',
])('`%s` has no fix that keeps its meaning', async (wrong) => {
  expect(await withBinding(DEVICE, { 'board.dts': device(wrong) }).findings()).toMatchObject([{ line: 4, fixes: [] }]);
});

test.each([
  ['wtachdog', 'watchdog', false],
  ['my-timer', 'timer', false],
  ['dimer', 'timer', false],
])('the nearest name to %s is %s', async (name, meant, certain) => {
  expect(await withBinding(DEVICE, { 'board.dts': device('', name) }).findings()).toMatchObject([
    { rule: 'schema/node-name', line: 3, fixes: [{ title: `rename the node to \`${meant}\``, certain }] },
  ]);
});

// biome-ignore format: a table
test.each([
  ['\treg = <1 1>; /* a */ // b\n\tstatus = "okay";', '\treg = <1 1>; /* a */ // b\n\t#acme-cells = <1>;\n\tstatus = "okay";'],
  ['  reg = <1 1>,\n        <4 1>;\n\n  led-1 { };', '  reg = <1 1>,\n        <4 1>;\n  #acme-cells = <1>;\n\n  led-1 { };'],
  ['\treg = <1 1>;\n#if 0\n\tacme,fast;\n#endif', '\treg = <1 1>;\n\t#acme-cells = <1>;\n#if 0\n\tacme,fast;\n#endif'],
])('a required property with one value is suggested for %j', async (wrong, right) => {
  const { findings } = withBinding(`${DEVICE}\nrequired: ['#acme-cells']`, { 'board.dts': device(wrong) });
  const [{ fixes: [{ certain, edits }] }] = await findings();
  expect([certain, `${applyEdits(Buffer.from(device(wrong)), edits)}`]).toEqual([false, device(right)]);
});

test.each([
  ["required: ['#acme-cells', 'acme,delay']", 'add `#acme-cells = <1>;`'],
  ['required: [clock-names]', 'add `clock-names = "hclk", "baud_clk";`'],
])('under `%s`, the node lacks more than a fix can add', async (required, title) => {
  const findings = await withBinding(`${DEVICE}\n${required}`, {
    'board.dts': device('clocks = <&osc>, <&osc>;'),
  }).findings();
  expect(findings.flatMap(({ fixes }) => fixes)).toMatchObject([{ title, certain: false }]);
});

test('a required property that was deleted is not put back', async () => {
  const source = `${device('#clock-cells = <1>;')}&{/dev} {\n\t/delete-property/ #clock-cells;\n};\n`;
  expect(await withBinding(`${DEVICE}\nrequired: ['#clock-cells']`, { 'board.dts': source }).findings()).toMatchObject([
    { line: 7, fixes: [{ certain: false, edits: [{ line: 7, column: 1, endLine: 8, endColumn: 1, text: '' }] }] },
  ]);
});

// biome-ignore format: a table
test.each([
  ['&uart {\n\tstatus = "okay" // on\n};', '&uart {\n\tstatus = "okay"; // on\n};'],
  ['&uart { stauts = "okay"; }', '&uart { status = "okay"; };'],
  ['#define ON "okay"\n&uart { status = ON };', '#define ON "okay"\n&uart { status = ON; };'],
  ['#define SPEED 9600\n&uart { speed = <SPEDE>; };', '#define SPEED 9600\n&uart { speed = <SPEED>; };'],
  ['&uatr { };', '&uart { };'],
  ['&uart { vdd-supply = &vcc; };', '&uart { vdd-supply = <&vcc>; };'],
  ['/ { aliases { serial0 = "uart"; }; };', '/ { aliases { serial0 = &uart; }; };'],
  ['&i2c { rtc@0x51 { reg = <0x51>; }; adc { reg = <0x48>; }; };', '&i2c { rtc@51 { reg = <0x51>; }; adc@48 { reg = <0x48>; }; };'],
])('without bindings, %j is fixed', async (wrong, right) => {
  const { run, read, findings } = fixable({ 'board.dts': `${HEAD}${wrong}\n` });
  await run('--fix board.dts');
  expect(read()).toBe(`${HEAD}${right}\n`);
  expect(await findings()).toEqual([]);
});

test.each([
  '#define ON status = "okey";\n&uart { ON };',
  '#define ON "okey"\n&uart { status = ON; };',
  '#define SET(x) status = x\n&uart { SET("okey"); };',
  '# 1 "board.dts"\n&uart { status = "okey"; };',
  '&uart { path = "a"\n&vcc;\n};',
  '#define ACLK_UART 1\n&uart { a = <HCLK_UART>; };',
  '&uarta { };',
  '&i2c { rtc@51 { reg = <51>; }; };',
  '&i2c { eeprom@50 { reg = <0x05>; }; };',
  '&i2c { r: rtc@51 { reg = <0x51>; }; }; &r { reg = <0x52>; };',
])('%j is left alone', async (wrong) => {
  const { run, read, findings } = fixable({ 'board.dts': `${HEAD}${wrong}\n` });
  expect(await findings()).not.toEqual([]);
  await run('--fix board.dts');
  expect(read()).toBe(`${HEAD}${wrong}\n`);
});

const HEADERS = {
  'inc/dt-bindings/clock/soc1.h': '#define CLK_UART 1\n',
  'inc/dt-bindings/clock/soc2.h': '#define CLK_UART 2\n#define CLK_VIDEO 3\n',
  'inc/dt-bindings/gpio/gpio.h': '#define GPIO_ACTIVE_LOW 1\n',
  'inc/dt-bindings/pwm/pwm.h': '#define PWM_INVERTED 1\n',
};
const USER = '/ { a = <GPIO_ACTIVE_LOW>; };\n';
const GPIO = '#include <dt-bindings/gpio/gpio.h>\n';
const [CLOCK, PWM] = ['clock/soc1', 'pwm/pwm'].map((name) => `#include <dt-bindings/${name}.h>`);

test.each([
  ['/* (c) */\n/dts-v1/;\n\n', `/* (c) */\n/dts-v1/;\n\n${GPIO}\n`],
  [`/dts-v1/;\n${CLOCK}\n${PWM}\n`, `/dts-v1/;\n${CLOCK}\n${GPIO}${PWM}\n`],
  [`/dts-v1/;\n${CLOCK} // clocks\n`, `/dts-v1/;\n${CLOCK} // clocks\n${GPIO}`],
  [`/dts-v1/;\n#if 0\n${PWM}\n#endif\n`, `/dts-v1/;\n${GPIO}#if 0\n${PWM}\n#endif\n`],
])('the missing header is included in %j', async (wrong, right) => {
  const { run, read, findings } = fixable({ ...HEADERS, 'board.dts': wrong + USER }, ['-Iinc']);
  expect(await findings()).toMatchObject([{ help: 'add `#include <dt-bindings/gpio/gpio.h>`, which defines it' }]);
  expect((await run('--fix board.dts')).code).toBe(0);
  expect(read()).toBe(right + USER);
});

test('a header beside the source goes before a shared one', async () => {
  const source = (more) => `/dts-v1/;\n${CLOCK}\n${more}/ { a = <PWM_INVERTED>; };\n`;
  const { run, read } = fixable({ ...HEADERS, 'pins.h': '#define PWM_INVERTED 2\n', 'board.dts': source('') }, [
    '-Iinc',
  ]);
  await run('--fix board.dts');
  expect(read()).toBe(source('#include "pins.h"\n'));
});

test("a macro of several headers gets suggestions, and one of another SoC's header none", async () => {
  const { findings } = fixable(
    {
      ...HEADERS,
      'a.dts': '/dts-v1/;\n/ { a = <CLK_UART>; };',
      'b.dts': `/dts-v1/;\n${CLOCK}\n/ { a = <CLK_VIDEO>; };`,
    },
    ['-Iinc'],
  );
  expect(await findings('a.dts b.dts')).toMatchObject([
    {
      help: expect.stringContaining('<dt-bindings/clock/soc1.h> or <dt-bindings/clock/soc2.h>'),
      fixes: [{ certain: false }, { certain: false }],
    },
    { help: '`#include` the header that defines it', fixes: [] },
  ]);
});

test.each([
  ['', '1'],
  ['#include <dt-bindings/mfd/atmel-flexcom.h>\n', 'ATMEL_FLEXCOM_MODE_USART'],
])('the enabled child settles a missing mode, after %j', async (header, mode) => {
  const enabled = (more) => header + board(1).replace('atmel,flexcom-mode = <1>;', `\n\t${more}status = "okay";\n`);
  const { run, read } = fixable({ 'board.dts': enabled('') });
  expect((await run('--fix board.dts')).code).toBe(0);
  expect(read()).toBe(enabled(`atmel,flexcom-mode = <${mode}>;\n\t`));
});

test('an overlay gets the number of the mode, since it lacks the macros of its base', async () => {
  const base = `#include <dt-bindings/mfd/atmel-flexcom.h>\n${board(1).replace('atmel,flexcom-mode = <1>', 'status = "disabled"')}`;
  const overlay = (mode) => `/dts-v1/;\n/plugin/;\n&flx { ${mode}status = "okay"; };\n`;
  const { run, read } = fixable({ 'board.dts': base, 'a.dtso': overlay('') });
  expect((await run('--fix --base board.dts a.dtso')).code).toBe(0);
  expect(read('a.dtso')).toBe(overlay('atmel,flexcom-mode = <1>; '));
});

test('a mode that contradicts its child gives two suggestions', async () => {
  expect(await fixable({ 'board.dts': board(2) }).findings()).toMatchObject([
    {
      fixes: [
        { title: 'set the mode to 1', certain: false, edits: [{ line: 13, column: 30, text: '1' }] },
        { title: 'disable serial@200', certain: false, edits: [{ line: 10, text: '"disabled"' }] },
      ],
    },
  ]);
});

test.each([
  [`${USI}\n&usi0 { status = "okay"; };\n${ENABLE_I2C}`, '&usi0 { ', '&usi0 { samsung,mode = <USI_V2_I2C>; '],
  [`${MODE_REGISTER}\n${withModeName('I2C')}`, '"I2C"', '"i2c"'],
])('the enabled controller settles the mode of a USI: %#', async (source, wrong, right) => {
  const { run, read } = fixable({ 'board.dts': `/dts-v1/;\n${source}\n` });
  expect((await run('--fix board.dts')).code).toBe(0);
  expect(read()).toBe(`/dts-v1/;\n${source.replace(wrong, right)}\n`);
});
