import { describe, expect, test } from 'vitest';
import { affectedNode } from '../../../../src/rules/tree/affected-node.js';
import { declareCauses } from '../../../../src/schema/explain/causes.js';
import { LIMITS } from '../../../../src/source/limits.js';
import { causesIn, check, DTC_RULES, treeOf } from '../../../helpers.js';
import { DEFAULT_RULES, root } from './cases.js';

const numbered = (amount, item) => Array.from({ length: amount }, (_, index) => item(index)).join('\n');

/** What the rules add to one finding of a binding. */
function afterBinding(tree, about) {
  const finding = { message: '', span: tree.root.span, ...about };
  declareCauses([finding], tree);
  return causesIn(tree, DEFAULT_RULES, [finding]).filter((other) => other !== finding);
}

test("the rules that are off are those of the kernel's default build", () => {
  const off = DTC_RULES.filter((rule) => rule.severity === 'off').flatMap((rule) => rule.dtc);
  expect(off.sort()).toEqual([
    'alias_paths',
    'avoid_unnecessary_addr_size',
    'graph_child_address',
    'node_name_chars_strict',
    'property_name_chars_strict',
    'simple_bus_bridge',
    'simple_bus_reg',
    'unique_unit_address',
    'unique_unit_address_if_enabled',
    'unit_address_vs_reg',
  ]);
});

describe('a fault hides only what follows from it', () => {
  test('a wrong `reg` does not turn off the check of other I2C devices', () => {
    const source = root('a@1 { reg = <1>; }; i2c { #address-cells = <1>; #size-cells = <0>; b@1 { reg = <2>; }; };');
    expect(check(source, DEFAULT_RULES).map(({ rule }) => rule)).toEqual(['tree/i2c-device', 'tree/reg-size']);
  });

  test('lists that are outnumbered by sound ones are each reported', () => {
    const source = root(
      `c: cru { #clock-cells = <1>; }; ${numbered(6, (index) => `d${index} { clocks = <&c ${index < 3 ? '' : 7}>; };`)}`,
    );
    expect(check(source, DEFAULT_RULES).map(({ node }) => node)).toEqual(['/d0', '/d1', '/d2']);
  });

  test('a stray number does not put the blame on the node that has it for a phandle', () => {
    const lists = numbered(6, (index) => `d${index} { gpios = <&g 5 1 ${index < 3 ? '1' : ''}>; };`);
    const source = root(`first = <&a>; a: a { }; g: gpio { #gpio-cells = <2>; }; ${lists}`);
    expect(check(source, DEFAULT_RULES).map(({ node }) => node)).toEqual(['/d0', '/d1', '/d2']);
  });

  test.each([
    ['the list', '/dev', 'clocks', []],
    ['the count of its provider', '/cru', '#clock-cells', []],
    ['another property of the node', '/dev', 'resets', ['/dev']],
    ['the node as a whole', '/dev', undefined, ['/dev']],
  ])("after a binding's finding on %s", (_, node, property, expected) => {
    const tree = treeOf(root('c: cru { #clock-cells = <1>; }; dev { clocks = <&c>; };'));
    expect(afterBinding(tree, { rule: 'schema/value', node, property }).map((it) => it.node)).toEqual(expected);
  });
});

test.each([
  ['eeprom', []],
  ['eeprom@050', []],
  ['eeprom@51', ['tree/i2c-device']],
])("after a binding's finding on the name %s, only a wrong address is reported", (name, expected) => {
  const tree = treeOf(root(`i2c { #address-cells = <1>; #size-cells = <0>; ${name} { reg = <0x50>; }; };`));
  const findings = afterBinding(tree, { rule: 'schema/node-name', node: `/i2c/${name}` });
  expect(findings.map(({ rule }) => rule)).toEqual(expected);
});

describe('the line to change', () => {
  const SOC = root('c: cru { #clock-cells = <1>; };\ndev { clocks = <&c 7>; };');

  test('is a count that the board overrides, with a note on the list', () => {
    const findings = check('#include "soc.dtsi"\n&c { #clock-cells = <2>; };', DEFAULT_RULES, { 'soc.dtsi': SOC });
    const notes = [{ message: '`clocks` of `dev` is set', file: 'soc.dtsi', text: '&c 7' }];
    expect(findings).toMatchObject([{ node: '/dev', file: 'board.dts', at: '2:6', notes }]);
  });

  test('is the list if its provider merely comes later in the file', () => {
    const findings = check(root('dev { clocks = <&c>; };\nc: cru { #clock-cells = <1>; };'), DEFAULT_RULES);
    expect(findings).toMatchObject([{ text: '&c', notes: [{ message: '`#clock-cells` of `cru` is set', line: 2 }] }]);
  });
});

describe('large trees', () => {
  const SIZE = LIMITS.findings - 1;
  test.each([
    ['siblings at one address', numbered(SIZE, (index) => `d${index}@1 { reg = <1 1>; };`), SIZE - 1],
    [
      'a ring of endpoints',
      numbered(
        SIZE,
        (index) => `d${index} { port { e${index}: endpoint { remote-endpoint = <&e${(index + 1) % SIZE}>; }; }; };`,
      ),
      SIZE,
    ],
    [
      'a ring of interrupt parents',
      numbered(
        SIZE,
        (index) => `d${index}: d${index} { interrupts = <1>; interrupt-parent = <&d${(index + 1) % SIZE}>; };`,
      ),
      SIZE,
    ],
    ['a count of four billion', 'c: cru { #clock-cells = <0xffffffff>; }; dev { clocks = <&c 1>; };', 1],
  ])('%s', (_, body, findings) => {
    expect(causesIn(treeOf(root(body)), DTC_RULES)).toHaveLength(findings);
  });
});

describe('tree/affected-node', () => {
  const users = (line) => numbered(3, (index) => `d@${index} { ${line} };`);
  const affected = (body) =>
    check(root(body), [...DEFAULT_RULES, affectedNode]).filter(({ rule }) => rule === affectedNode.id);

  test.each([
    [`bus { ${users('reg = <1>;')} };`, 'reg = <1>;', '`#address-cells` of `bus`'],
    [`c: cru { #clock-cells = <2>; }; ${users('clocks = <&c 70>;')}`, 'clocks = <&c 70>;', '`#clock-cells` of `cru`'],
    [users('interrupts = <1>;'), 'interrupts = <1>;', '`interrupt-parent` of `/`'],
    [
      `pic { interrupt-controller; ${users('interrupts = <1>;')} };`,
      'interrupts = <1>;',
      '`#interrupt-cells` of `pic`',
    ],
  ])('names each user in %j', (body, text, cause) => {
    expect(affected(body)).toMatchObject(Array(3).fill({ text, message: expect.stringContaining(cause) }));
  });

  test('does not repeat what is reported at the user', () => {
    expect(affected('c: cru { #clock-cells = <2>; }; d { reg = <1>; clocks = <&c 70>; interrupts = <1>; };')).toEqual(
      [],
    );
  });
});
