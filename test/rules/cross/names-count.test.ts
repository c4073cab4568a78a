import { expect, test } from 'vitest';
import { check } from '../../helpers.js';
import { DEFAULT_RULES, socWith } from './soc.js';

const { findings, expectOne } = socWith(`
  p: provider {
    #clock-cells = <1>; #dma-cells = <2>; #phy-cells = <0>; #interconnect-cells = <1>; #mbox-cells = <1>;
    interrupt-controller; #interrupt-cells = <2>;
  };
  dev: dev@0 { compatible = "a,dev"; reg = <0 4>; interrupt-parent = <&p>; clocks = <&p 1>, <&p 2>; clock-names = "a", "b"; };`);

test.each([
  ['', 'clock-names = "a";', '`clock-names` has 1 name, but `clocks` has 2 entries'],
  ['', 'clock-names = "a", "b", "c";', '`clock-names` has 3 names, but `clocks` has 2 entries'],
  ['', 'clocks = <&p 1>;', '`clock-names` has 2 names, but `clocks` has 1 entry'],
  ['', 'reg-names = "a", "b";', '`reg-names` has 2 names, but `reg` has 1 entry'],
  ['dmas = <&p 1 2 &p 3 4>;', 'dma-names = "rx";', '`dma-names` has 1 name, but `dmas` has 2 entries'],
  ['mboxes = <&p 1>;', 'mbox-names = "a", "b";', '`mbox-names` has 2 names, but `mboxes` has 1 entry'],
  ['interrupts = <1 2 3 4>;', 'interrupt-names = "a";', '`interrupt-names` has 1 name, but `interrupts` has 2 entries'],
  [
    'interrupts-extended = <&p 1 2>;',
    'interrupt-names = "a", "b";',
    '`interrupt-names` has 2 names, but `interrupts-extended` has 1 entry',
  ],
  ['pinctrl-0;', 'pinctrl-names = "default", "sleep";', '`pinctrl-names` has 2 names, but the node has 1 pin state'],
  ['pinctrl-names = "default"; pinctrl-0;', 'pinctrl-1;', '`pinctrl-names` has 1 name, but the node has 2 pin states'],
])('reports %s %s', (before, text, message) => {
  expectOne(`&dev { ${before} ${text} };`, 'tree/names-count', text, message, { node: '/dev@0' });
});

test.each([
  ['phys = <&p 0>; phy-names = "a";', 'remove the stray 0 from `phys`'],
  ['clocks = <&p 1>;', 'by position, "b"'],
  ['pinctrl-0; pinctrl-names = "default", "sleep";', 'add `pinctrl-1`, or remove "sleep"'],
])('says how to fix %s', (properties, help) => {
  expect(findings(`&dev { ${properties} };`)).toMatchObject([{ help: expect.stringContaining(help) }]);
});

test.each([
  '',
  'clock-names = "a"; status = "disabled";',
  'clocks = <0>, <&p 1>;',
  '/delete-property/ clocks;',
  'clock-output-names = "a", "b", "c";',
  'interconnects = <&p 1 &p 2>; interconnect-names = "a";',
  'interconnects = <&p 1>; interconnect-names = "dma-mem";',
  'nvmem-cells = <&p>; nvmem-cell-names = "a";',
  'compatible = "generic-ehci"; phys = <&p>, <&p>; phy-names = "usb";',
])('accepts %j', (properties) => {
  expect(findings(`&dev { ${properties} };`)).toEqual([]);
});

test('a list that cannot be read is reported once', () => {
  expect(findings('&dev { clocks = <&p>; };')).toMatchObject([{ rule: 'tree/phandle-list' }]);
});

test('a fragment does not know the cells of a provider from elsewhere, nor the states that a board adds', () => {
  const source = '&dev { clocks = <&p 1 2>; clock-names = "a", "b"; pinctrl-names = "default", "sleep"; pinctrl-0; };';
  expect(check(source, DEFAULT_RULES, {}, { name: 'soc.dtsi' })).toEqual([]);
});

test('a list that is split by a wrong cell count is left to the finding on that count', () => {
  const users = [1, 2, 3].map((number) => `d${number} { interrupt-parent = <&p>; interrupts = <${number} 0>; };`);
  const named = '&dev { interrupts = <1 0>, <2 0>, <3 0>; interrupt-names = "a", "b", "c"; };';
  const found = findings(`/ { ${users.join(' ')} }; ${named} &p { #interrupt-cells = <3>; };`);
  expect(found).toMatchObject([{ rule: 'tree/interrupts-size', property: '#interrupt-cells' }]);
});
