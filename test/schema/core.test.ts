import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { isCoreSchema } from '../../src/schema/catalog/core.js';
import { binding, directoryOf, open } from './bindings.js';

const including = (name, rest) =>
  binding(`${name}.yaml`, `properties:\n  compatible: { const: 'acme,${name}' }\n${rest}`);
const closedOver = (reference) => `$ref: /schemas/${reference}.yaml#\nunevaluatedProperties: false`;

const { check, problems } = open([
  directoryOf({
    'bridge.yaml': including(
      'bridge',
      '  port: { $ref: /schemas/graph.yaml#/properties/port }\n  ports: { $ref: /schemas/graph.yaml#/properties/ports }',
    ),
    'pcie.yaml': including('pcie', `  reg: true\n${closedOver('pci/pci-host-bridge')}`),
    'carveout.yaml': including('carveout', closedOver('reserved-memory/reserved-memory')),
    'mailer.yaml': including('mailer', closedOver('mbox/mbox-consumer')),
  }),
]);

const ROOT = 'compatible = "test,board"; model = "Board"; #address-cells = <1>; #size-cells = <1>;';
const PROVIDER = 'p: provider { #clock-cells = <0>; #gpio-cells = <2>; #mbox-cells = <0>; };';
const CELLS = '#address-cells = <1>; #size-cells = <0>;';
const cpu = (more) => `cpus { ${CELLS} c: cpu@0 { device_type = "cpu"; reg = <0>; ${more} }; };`;
const pci = (more) =>
  `pcie@1 { compatible = "acme,pcie"; reg = <1 1>; device_type = "pci"; #address-cells = <3>; #size-cells = <2>; ${more} };`;
const node = (text) => `a { ${text} };`;

/** Each is a piece of the root with a right and a wrong part between braces, then what the wrong one gives. */
const CASES = [
  [node('status = {"okay"|"on"};'), 'value /a status'],
  [node('vdd-supply = {<&p>|"vdd_1v8"};'), 'type /a vdd-supply'],
  [node('dma-coherent{| = <1>};'), 'type /a dma-coherent'],
  [node('bootph-all{| = <1>};'), 'type /a bootph-all'],
  [node('#foo-cells = <{8|9}>;'), 'value /a #foo-cells'],
  [node('opp-hz = {/bits/ 64|} <1>;'), 'type /a opp-hz'],
  [node('settle-us = {<1>|"1"};'), 'type /a settle-us'],
  [node('{clocks = <&p>;|} clock-names = "a";'), 'required /a clocks'],
  [node('{mboxes = <&p>;|} mbox-names = "a";'), 'required /a mboxes'],
  [node('compatible = "acme,mailer"; mboxes = <&p>; {|label = "a";}'), 'unexpected /a label'],
  [node('{#gpio-cells = <2>;|} gpio-controller;'), 'required /a #gpio-cells'],
  [node('reset-gpios = {<&p 1 0>|"a"};'), 'type /a reset-gpios'],
  [node('x-hog { gpio-hog; gpios = <1 0>; input; {|output-low;} };'), 'unexpected /a/x-hog output-low'],
  [node('{x-hog|x} { gpio-hog; gpios = <1 0>; input; };'), 'node-name /a/x'],
  [
    node('interrupt-controller { #interrupt-cells = <1>; {interrupt-controller;|} };'),
    'required /a/interrupt-controller interrupt-controller',
  ],
  ['a@1 { reg = <1 1{| 1}>; };', 'length /a@1 reg'],
  ['a@1 { {reg = <1 1>;|} };', 'required /a@1 reg'],
  ['chassis-type = {"laptop"|"box"};', 'value / chassis-type'],
  ['memory@0 { reg = <0 1>; {device_type = "memory";|} };', 'required /memory@0 device_type'],
  ['chosen { {bootargs|label} = "quiet"; };', 'unexpected /chosen label'],
  ['chosen { stdout-path = "serial0{:|;}115200n8"; };', 'value /chosen stdout-path'],
  ['aliases { {serial0|serial_0} = "/"; };', 'unexpected /aliases serial_0'],
  ['options { u-boot { compatible = "u-boot,config"; bootsecure = <{2|3}>; }; };', 'value /options/u-boot bootsecure'],
  [cpu('#cooling-cells = <{2|3}>;'), 'value /cpus/cpu@0 #cooling-cells'],
  [
    cpu('l2-cache { compatible = "cache"; cache-unified; {cache-level = <2>;|} };'),
    'required /cpus/cpu@0/l2-cache cache-level',
  ],
  [
    `${cpu('')} cpu-map { cluster0 { core0 { {cpu = <&c>;|label = "a";} }; }; };`,
    'unexpected /cpu-map/cluster0/core0 label',
  ],
  [node('compatible = "shared-dma-pool"; size = <1>; no-map; {|reusable;}'), 'unexpected /a reusable'],
  [node('compatible = "acme,carveout"; {size = <1>;|}'), 'required /a reg'],
  ['soc { compatible = "simple-bus"; #address-cells = <1>; #size-cells = <1>; {ranges;|} };', 'required /soc ranges'],
  [node(`i2c { ${CELLS} d@50 { reg = <{0x50|0xa0}>; }; };`), 'value /a/i2c/d@50 reg'],
  [node(`i2c { ${CELLS} d@50 { reg = <0x8000{03ff|0400}>; }; };`), 'value /a/i2c/d@50 reg'],
  [
    node('compatible = "acme,bridge"; port { endpoint { {remote-endpoint = <&p>|label = "a"}; }; };'),
    'unexpected /a/port/endpoint label',
  ],
  [node(`compatible = "acme,bridge"; ports { ${CELLS} port@0 { {reg = <0>;|} }; };`), 'required /a/ports/port@0 reg'],
  [pci('ranges; num-lanes = <{4|3}>;'), 'value /pcie@1 num-lanes'],
  [pci('ranges = <{0x82000000|0} 0 0 0 0 1>;'), 'value /pcie@1 ranges'],
  [pci('ranges; d@1,0 { reg = <{0x800|0x801} 0 0 0 0>; };'), 'value /pcie@1/d@1,0 reg'],
];

const CHOICE = /\{([^{}|]*)\|([^{}|]*)\}/;
const found = (text, side) =>
  check(`/ { ${ROOT} ${text.replace(CHOICE, side)} ${PROVIDER} };`).map(({ rule, node, property = '' }) =>
    `${rule.slice(7)} ${node} ${property}`.trim(),
  );

test.each(CASES)('%s', (text, finding) => {
  expect(found(text, '$1')).toEqual([]);
  expect(found(text, '$2')).toContain(finding);
});

test.each(['chosen { stdout-path = &uart0; };', 'cpus { cpu-map { cluster1 { }; }; };'])(
  'a partial tree may have %s',
  (text) => {
    expect(check(`/ { ${text} };`, { name: 'soc.dtsi' })).toEqual([]);
  },
);

test('their references all lead somewhere', () => {
  expect(problems).toEqual([]);
});

describe.each(readdirSync('schemas/core', { recursive: true }).filter((name) => name.endsWith('.yaml')))(
  '%s',
  (name) => {
    const schema = parse(readFileSync(`schemas/core/${name}`, 'utf8'));

    test('has the `$id` of its path, which is known as a core schema', () => {
      expect(schema.$id).toBe(`http://devicetree.org/schemas/${name}#`);
      expect(isCoreSchema(schema.$id.slice(0, -1))).toBe(true);
    });

    test('has one line on each property', () => {
      const listed = Object.entries(schema.properties).filter(
        ([key, it]) => it && !['$nodename', 'compatible'].includes(key),
      );
      expect(listed.filter(([, { description }]) => !/^[^\n]+\.$/.test(description))).toEqual([]);
    });
  },
);
