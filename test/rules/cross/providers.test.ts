import { expect, test } from 'vitest';
import { check } from '../../helpers.js';
import { BUS_CELLS, DEFAULT_RULES, socWith } from './soc.js';

const NODES = `
  vcc: vcc { compatible = "regulator-fixed"; };
  gpio: gpio { compatible = "a,gpio"; gpio-controller; #gpio-cells = <2>; };
  phy: phy { compatible = "a,phy"; #phy-cells = <0>; port: port { #phy-cells = <0>; }; };
  adc: adc { compatible = "a,adc"; #io-channel-cells = <1>; };
  intc: intc { compatible = "a,intc"; interrupt-controller; #interrupt-cells = <1>; };
  pwm: pwm { compatible = "a,pwm"; #pwm-cells = <1>; };
  clk: clk { compatible = "a,clk"; #clock-cells = <0>; };
  dma: dma { compatible = "a,dma"; #dma-cells = <1>; };
  i2c: i2c { compatible = "a,i2c"; ${BUS_CELLS}
    pmic@8 { compatible = "a,pmic"; reg = <8>; regulators { ldo1: ldo1 {}; ldo2: ldo2 {}; }; };
  };
  cpus { cpu: cpu { device_type = "cpu"; hart: intc { interrupt-controller; #interrupt-cells = <1>; }; }; };
  dev: dev { compatible = "a,dev"; };
  other: other { compatible = "a,other"; };`;
const { findings, expectOne } = socWith(NODES);
const OFF = 'status = "disabled";';

test.each([
  ['vcc', 'vdd-supply', '<&vcc>'],
  ['gpio', 'reset-gpios', '<&gpio 1 0>'],
  ['gpio', 'cs-gpios', '<0>, <&gpio 1 0>'],
  ['gpio', 'gpio', '<&gpio 1 0>'],
  ['phy', 'phys', '<&phy>'],
  ['phy', 'phy-handle', '<&phy>'],
  ['adc', 'io-channels', '<&adc 0>, <&adc 1>'],
  ['pwm', 'pwms', '<&pwm 0>'],
  ['intc', 'interrupts-extended', '<&intc 3>'],
])('reports a disabled %s in %s', (label, property, value) => {
  const message = `dev needs ${label} for \`${property}\`, but it is disabled`;
  const help = `set \`status = "okay"\` on ${label}, or disable dev, or remove \`${property}\``;
  const board = `&dev { ${property} = ${value}; };\n&${label} { ${OFF} };`;
  expectOne(board, 'tree/disabled-provider', OFF, message, { node: '/dev', property, help, notes: [{ line: 2 }] });
});

test('points at the reference if that is written last', () => {
  const message = 'dev needs vcc for `vdd-supply`, but it is reserved';
  const notes = [{ text: 'status = "reserved";' }];
  const board = '&vcc { status = "reserved"; };\n&dev { vdd-supply = <&vcc>; };';
  expectOne(board, 'tree/disabled-provider', '&vcc', message, { notes });
});

test('points at the status that enables a consumer of the SoC', () => {
  const soc = socWith(`${NODES} off: off { ${OFF} }; user: user { compatible = "a,b"; vdd-supply = <&off>; ${OFF} };`);
  const message = 'user needs off for `vdd-supply`, but it is disabled';
  soc.expectOne('&user { status = "okay"; };', 'tree/disabled-provider', 'status = "okay";', message);
});

test('an interrupt parent may be inherited', () => {
  const board = `/ { interrupt-parent = <&intc>; }; &dev { interrupts = <1>; }; &intc { ${OFF} };`;
  expectOne(board, 'tree/disabled-provider', OFF, 'dev needs intc for `interrupts`, but it is disabled');
});

test.each([
  ['<&ldo1>', 'dev and other need regulators/ldo1 for `vdd-supply`, but it is inside i2c, which is disabled'],
  ['<&ldo2>', 'dev and other need i2c for `vdd-supply`, but it is disabled'],
])('one disabled bus is one finding, with %s', (second, message) => {
  const board = `&dev { vdd-supply = <&ldo1>; }; &other { vdd-supply = ${second}; }; &i2c { ${OFF} };`;
  expectOne(board, 'tree/disabled-provider', OFF, message);
});

test.each([
  '&dev { vdd-supply = <&vcc>; };',
  `&vcc { ${OFF} };`,
  `&dev { vdd-supply = <&vcc>; ${OFF} }; &vcc { ${OFF} };`,
  `&dev { clocks = <&clk>; dmas = <&dma 1>; }; &clk { ${OFF} }; &dma { ${OFF} };`,
  `&dev { interrupts-extended = <&hart 3>; }; &cpu { ${OFF} };`,
  `&dev { vbus-supply = <&vcc>; dr_mode = "peripheral"; }; &vcc { ${OFF} };`,
  `&dev { phys = <&port>; dr_mode = "otg"; }; &port { ${OFF} };`,
  `&dev { compatible = "fsl,fman-memac"; phy-handle = <&phy>; }; &phy { ${OFF} };`,
  `/ { unread { vdd-supply = <&vcc>; }; }; &vcc { ${OFF} };`,
  `&dev { snps,nr-gpios = <&gpio>; }; &gpio { ${OFF} };`,
])('accepts %s', (board) => {
  expect(findings(board)).toEqual([]);
});

test('a misspelt status is the one finding', () => {
  const board = '&dev { vdd-supply = <&vcc>; }; &vcc { status = "okey"; };';
  expect(findings(board)).toMatchObject([{ rule: 'tree/unknown-status' }]);
});

test('a finding on another property of the consumer hides nothing', () => {
  const rules = findings(`&dev { vdd-supply = <&vcc>; dmas = <&dma>; }; &vcc { ${OFF} };`).map(({ rule }) => rule);
  expect(rules).toEqual(['tree/disabled-provider', 'tree/phandle-list']);
});

test('a fragment leaves its providers for the board to enable', () => {
  const source = `/ { vcc: vcc { ${OFF} }; dev { compatible = "a,dev"; vdd-supply = <&vcc>; }; };`;
  expect(check(source, DEFAULT_RULES, {}, { name: 'soc.dtsi' })).toEqual([]);
});

test('providers that need one another end', () => {
  const board = `&vcc { vin-supply = <&dev>; }; &dev { vin-supply = <&vcc>; ${OFF} };`;
  expectOne(board, 'tree/disabled-provider', OFF, 'vcc needs dev for `vin-supply`, but it is disabled');
});

const optional = socWith(NODES, 'tree/disabled-optional-provider');

test.each([
  ['clk', 'clocks', '<&clk>'],
  ['dma', 'dmas', '<&dma 1>'],
])('tree/disabled-optional-provider: %s', (label, property, value) => {
  const board = `&dev { ${property} = ${value}; };`;
  expect(optional.findings(board)).toEqual([]);
  const message = `dev needs ${label} for \`${property}\`, but it is disabled`;
  optional.expectOne(`${board} &${label} { ${OFF} };`, 'tree/disabled-optional-provider', OFF, message);
});
