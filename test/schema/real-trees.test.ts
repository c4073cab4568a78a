import { describe, expect, test } from 'vitest';
import { isSlipFor } from '../../src/schema/explain/slips.js';
import { binding, device, deviceBinding, openFiles, TYPES } from './bindings.js';

const CLOSED = 'additionalProperties: false';
const UNLESS = 'if the driver needs it as it is, correct the binding; if not, ';
const MAY_LACK = 'the binding may lack it: add it there if the driver reads it; if not, remove it';
const RELAX = ', or relax the binding if this device can do without';
const examplesOf = (...names) => `examples:\n  - |\n${names.map((name) => `    ${name} { };\n`).join('')}`;

/** The help of each finding, and the titles of its fixes. */
const adviceOn = (files, source) =>
  openFiles(files)
    .result(source)
    .findings.map(({ help, fixes = [] }) => [help, ...fixes.map(({ title }) => title)]);

test.each([
  ['acme,sensro', 'acme,sensor', true],
  ['acme,sensr', 'acme,sensor', true],
  ['amce,x1', 'acme,x1', true],
  ['acme,x1-ahci', 'acme,x1-xhci', false],
  ['acme,x1-smc', 'acme,x1-pmc', false],
  ['acme,rt10i', 'acme,rt10s', false],
  ['acme,x1-sensor', 'acme,x2-sensor', false],
  ['vddca-supply', 'vddcb-supply', false],
  ['acme,tmp1O8', 'acme,tmp108', true],
  ['acme,x2l7', 'acme,x217', true],
  ['acme,cs42142', 'acme,cs42l42', true],
  ['acme,x10l', 'acme,x101', false],
  ['vddo-supply', 'vdd0-supply', false],
  ['VALID', 'volid', false],
])('that %s is a slip for %s is %s', (written, meant, isSlip) => {
  expect(isSlipFor(written, meant)).toBe(isSlip);
});

describe('a name in a text binding', () => {
  const files = {
    ...deviceBinding(`'acme,mode': { $ref: '${TYPES}/uint32' }`),
    'old/dve.txt': '- compatible: "acme,dve"\n- acme,mdoe: a mode\n- polarity: 0 or 1',
  };
  const convert = 'it is in the text binding old/dve.txt; convert that to YAML to have it checked';

  test.each([
    ['compatible = "acme,dve";', [convert]],
    ['compatible = "acme,dve"; polarity = <1>;', [convert, convert]],
    ['compatible = "acme,dev"; acme,mdoe = <1>;', [convert]],
    ['compatible = "acme,dev"; polarity = <1>;', ['describe it in a YAML binding, or remove it if no driver reads it']],
    [
      'compatible = "acme,x", "acme,dve";',
      ['describe it in a YAML binding; "acme,dve" is in the text binding old/dve.txt'],
    ],
  ])('is no typo, and its file is named if it is about the device: %s', (body, helps) => {
    expect(adviceOn(files, `/ { n { ${body} }; };`)).toEqual(helps.map((help) => [help]));
  });
});

// biome-ignore format: a table
test.each([
  ['a property that other bindings have', '', CLOSED, 'clocks = <&osc>;', MAY_LACK],
  ['a property that another node has', 'c: { type: object }', CLOSED, 'skew = <1>; c { skew = <2>; };', MAY_LACK],
  ['a count that nothing uses', '', CLOSED, '#size-cells = <0>;', 'remove it, since no child has an address'],
  ['a count that a child uses', 'c@1: { type: object }', CLOSED, '#address-cells = <1>; c@1 { reg = <1 1>; };', MAY_LACK],
  ['a count that an `interrupt-map` may use', "'#interrupt-cells': true", CLOSED, '#interrupt-cells = <1>; #address-cells = <0>;', MAY_LACK],
  ['an entry too many', 'clocks: { maxItems: 1 }', '', 'clocks = <&osc>, <&osc>;', `${UNLESS}remove 1 entry`],
  ['a narrow value', `'acme,gain': { $ref: '${TYPES}/uint32' }`, '', 'acme,gain = /bits/ 8 <1>;', `${UNLESS}remove \`/bits/\``],
  ['a flag for a number', `'acme,wrap': { $ref: '${TYPES}/uint32' }`, '', 'acme,wrap;', `${UNLESS}write it as \`acme,wrap = <N>;\``],
  ['another count', "'#clock-cells': { const: 1 }", '', '#clock-cells = <0>;', 'change it to 1, together with all the values whose cells it counts'],
  ['a missing `ranges`', '', 'required: [ranges]', '', `add \`ranges\`, to map the addresses of its children to those of its parent${RELAX}`],
  ['names for no entries', 'dma-names: { items: [{ const: rx }] }', 'required: [dma-names]', '', `add \`dma-names = "rx";\`${RELAX}`],
  ['an entry too few', 'clocks: { minItems: 2, maxItems: 2 }', '', 'clocks = <&osc>;', `add 1 entry${RELAX}`],
  ['a list that Linux reads', 'clock: true', CLOSED, 'clocks = <&osc>;', MAY_LACK],
  ['a child with the name of a property', '', 'additionalProperties: true', 'clocks { };', 'rename the node, unless a driver looks for it by that name'],
  ['a child of one fixed name', 'intc: { type: object }', CLOSED, 'old-intc { };', 'name it `intc`, or add it to the binding if the driver needs the name as it is'],
  ['a device of one fixed name', 'hwmon: { type: object }', CLOSED, 'old-hwmon { compatible = "test,a"; };', 'name it `hwmon`, or add it to the binding if the driver needs the name as it is'],
  ['a name that depends on a missing property', '', 'if: { properties: { mode: { const: 1 } } }\nthen: { properties: { $nodename: { const: spi } } }', '', 'add `mode`, which decides the name'],
  ['a refused device', '', 'required: [broken-usage-of-incorrect-compatible]', '', expect.stringMatching(/^this binding only lists the `compatible` of `dev` to refuse it/)],
])('%s gets advice, and no fix', (_, properties, rest, body, help) => {
  expect(adviceOn(deviceBinding(properties, rest), device(body))).toContainEqual([help]);
});

// biome-ignore format: a table
test.each([
  ['"acme,a", "acme,base", "acme,old"', [`${UNLESS}write \`compatible = "acme,a", "acme,base";\``]],
  ['"acme,a", "acme,old"', [`${UNLESS}write \`compatible = "acme,a", "acme,base";\``]],
  ['"acme,base"', ['start the list with a string for this very device, and add that to the binding unless it is "acme,a"']],
  ['"acme,a"', ['write `compatible = "acme,a", "acme,base";`, or add this list to the binding']],
])('no fix drops a string of %s, or claims a chip', (list, advice) => {
  const files = { 'a.yaml': binding('a.yaml', "properties: { compatible: { items: [{ const: 'acme,a' }, { const: 'acme,base' }] } }") };
  expect(adviceOn(files, `/ { n { compatible = ${list}; }; };`)[0]).toEqual(advice);
});

describe('what a binding requires', () => {
  // biome-ignore format: a table
  test.each([
    ['required: [clocks]', 'dev', '', `add \`clocks = <&label ...>;\`${RELAX}`],
    ['required: [reg]', 'dev', '', `add \`reg = <...>;\`${RELAX}`],
    ['required: [reg]', 'dev@1', '', 'add `reg = <...>;`'],
    ['dependencies: { clock-names: [clocks] }', 'dev', 'clock-names = "a";', 'add `clocks = <&label ...>;`, or remove `clock-names`'],
    ["dependencies: { clock-output-names: ['#clock-cells'] }", 'dev', 'clock-output-names = "a";', 'add `#clock-cells = <N>;` if this device needs it; if not, remove `clock-output-names` unless the driver reads it'],
  ])('is doubted unless the node shows the need: %s on %s', (rest, name, body, help) => {
    expect(adviceOn(deviceBinding('', rest), device(body, name))).toEqual([[help]]);
  });

  test.each([
    ['required: [clocks]', `do not delete \`clocks\`${RELAX}`],
    ['dependencies: { clock-names: [clocks] }', 'do not delete `clocks`, or remove `clock-names`'],
  ])('is not restored by a fix where a board deletes it: %s', (rest, help) => {
    const source = `${device('clocks = <&osc>; clock-names = "a";')} &{/dev} { /delete-property/ clocks; };`;
    expect(adviceOn(deviceBinding('', rest), source)).toEqual([[help]]);
  });
});

test.each(['acme,old', 'acme,other'])('the fallback %s belongs in the binding of its device', (fallback) => {
  const files = { ...deviceBinding(''), 'old.txt': '- compatible: "acme,old"' };
  expect(adviceOn(files, `/ { n { compatible = "acme,dev", "${fallback}"; }; };`)).toContainEqual([
    'add it to the binding of "acme,dev" if a driver matches it; if not, remove it',
  ]);
});

describe('a PCI id', () => {
  const pattern = '^(pci[0-9a-f]{2,4},[0-9a-f]{1,4}|pciclass,[0-9a-f]{4,6})$';
  const files = {
    'pci.yaml': binding('pci.yaml', `properties: { compatible: { contains: { pattern: '${pattern}' } } }`),
  };

  test.each([
    ['"pci1234,abcd.1", "pci1234,abcd", "pciclass0604"', '"pci1234,abcd", "pciclass,0604"'],
    ['"pci1234,ABCD"', '"pci1234,abcd"'],
    ['"pci1234,abcd.1234.1.2"', '"pci1234,abcd"'],
  ])('gets its usual form, and no binding: %s', (written, meant) => {
    expect(adviceOn(files, `/ { n { compatible = ${written}; }; };`)).toEqual([
      [`a PCI id needs no binding, only the usual form: write \`compatible = ${meant};\``],
    ]);
  });

  test('keeps its form if the usual one is undocumented too', () => {
    expect(adviceOn({}, '/ { n { compatible = "pci1234,abcd.1"; }; };')).toEqual([['describe it in a YAML binding']]);
  });
});

test('a ROM named `memory` is not made RAM', () => {
  expect(adviceOn(deviceBinding('', 'required: [device_type]'), device('', 'memory@0'))).toEqual([
    [expect.stringMatching(/^rename the node if it is a ROM/)],
  ]);
});

describe('a new name', () => {
  const BUS = '#address-cells = <1>; #size-cells = <0>;';

  // biome-ignore format: a table
  test.each([
    ['^(flash|.*sram|nand)(@.*)?$', ['flash@0'], 'nor@8', 'flash@8'],
    ['^(flash|.*sram|nand)(@.*)?$', [], 'nor@8', undefined],
    ['^(flash|.*sram|nand)(@.*)?$', ['flash@0'], 'big-nand@8', 'nand@8'],
    ['^(bus|[a-z]+-bus|soc)(@.*)?$', [], 'pxabus@8', undefined],
    ['^ldo-(1p1|3p0)(@.*)?$', ['ldo-3p0@0'], 'ldo-core@8', undefined],
  ])('under %s with the examples %j, %s becomes %s', (pattern, examples, name, meant) => {
    const files = deviceBinding(`$nodename: { pattern: '${pattern}' }`, examples.length > 0 ? examplesOf(...examples) : '');
    const [[, title]] = adviceOn(files, device('reg = <8 4>;', name));
    expect(title).toBe(meant && `rename the node to \`${meant}\``);
  });

  // biome-ignore format: a table
  test.each([
    ['pins$', [], 'uart0-default { };', ['name it `<name>pins`, or add it to the binding if the driver needs the name as it is']],
    ['pins$', ['i2c0-pins'], 'uart0-default { };', ['rename it to `uart0-default-pins`', 'rename the node to `uart0-default-pins`']],
    ['^led@[0-9a-f]$', [], `${BUS} led@13 { reg = <13>; };`, ['rename it to `led@d`', 'rename the node to `led@d`']],
    ['^nand@[0-9]$', [], `${BUS} partition@0 { reg = <0>; };`, [`${MAY_LACK} or move it out of \`leds\``]],
    ['(^led-[0-9]$|led)', ['led-0'], 'alarm { label = "a"; };', ['rename it to `led-alarm`', 'rename the node to `led-alarm`']],
    ['(^led-[0-9]$|led)', ['led-0'], 'alarm { };', ['rename it to `led-alarm`, which also renames the LED in /sys/class/leds, unless you add `label = "alarm";`']],
  ])('for a child under %s with the examples %j: %s', (pattern, examples, body, advice) => {
    const kind = `{ type: object, unevaluatedProperties: ${pattern.includes('nand')}, properties: { reg: true, label: true } }`;
    const rest = `patternProperties: { '^#': true, '${pattern}': ${kind} }\n${CLOSED}\n${examples.length > 0 ? examplesOf(...examples) : ''}`;
    expect(adviceOn(deviceBinding('', rest), device(body, pattern.includes('pins') ? 'dev' : 'leds'))).toEqual([advice]);
  });

  test.each([
    ['ranges; c { compatible = "test,c"; };', 'the paths below it, which boot loaders and overlays may use'],
    ['#clock-cells = <0>;', 'the clock, unless you add `clock-output-names = "old";`'],
    ['gpio-hog;', 'the user of the GPIO line, unless you add `line-name = "old";`'],
  ])('for a node with %s says what else it renames', (body, what) => {
    expect(adviceOn(deviceBinding('$nodename: { const: new }'), device(body, 'old')).at(-1)).toEqual([
      expect.stringMatching(`, which also renames ${what}$`),
    ]);
  });

  test('has an address if the node has `reg`, and is not offered if that is unknown', () => {
    const files = deviceBinding("$nodename: { pattern: '^sram(@.*)?$' }");
    expect(adviceOn(files, device('reg = <8 4>;', 'sa-sram0'))[0][1]).toBe('rename the node to `sram@8`');
    const wide = '/ { bus { #address-cells = <2>; #size-cells = <1>;';
    const source = `${wide} sa-sram0 { compatible = "acme,dev"; reg = <0x9090000 0 4>; }; }; };`;
    expect(adviceOn(files, source)).toContainEqual(['rename the node']);
  });

  test('for a mapped flash says that its device is named after it', () => {
    const files = {
      'a.yaml': binding('a.yaml', 'properties: { $nodename: { const: flash }, compatible: { const: cfi-flash } }'),
    };
    expect(adviceOn(files, '/ { nor { compatible = "cfi-flash"; }; };')).toEqual([
      ['rename the node to `flash`, which also renames the MTD device that `mtdparts=` may name'],
    ]);
  });

  test('for an alias says who else knows the old one', () => {
    const aliases = `properties: { $nodename: { const: aliases } }\npatternProperties: { '^[a-z0-9-]+$': { type: string } }\n${CLOSED}`;
    expect(adviceOn({ 'aliases.yaml': binding('aliases.yaml', aliases) }, '/ { aliases { phy_1 = "/"; }; };')).toEqual([
      ['rename it to `phy-1`, here and in any boot loader or driver that asks for the alias by its name'],
    ]);
  });
});

describe('on a simple bus', () => {
  const files = {
    'bus.yaml': binding(
      'bus.yaml',
      `properties: { compatible: { const: simple-bus }, ranges: true }
patternProperties: { '@': { type: object, required: [reg] } }
required: [ranges]
additionalProperties: { if: { type: object }, then: { properties: { ranges: { type: boolean } }, required: [ranges] } }`,
    ),
  };
  const CELLS = '#address-cells = <1>; #size-cells = <1>;';
  const SOC = 'ranges; a@1 { reg = <1 1>; };';

  // biome-ignore format: a table
  test.each([
    [`${SOC} clock { };`, ['move the node out of `soc`, which is for devices with registers']],
    [`${SOC} clock@2 { };`, ['add `reg` if it has registers; if not, move the node out of `soc` and drop its unit address']],
    [`${SOC} fpga { ${CELLS} ranges = <0 0x40 8>; };`, ['add its first address to its name, as in `fpga@40`', 'rename the node to `fpga@40`']],
    ['clock { };', ['its children have no registers, so it is no bus: move them to the root node, and remove it']],
  ])('%s gets no empty `ranges`', (body, advice) => {
    expect(adviceOn(files, `/ { soc { compatible = "simple-bus"; ${CELLS} ${body} }; };`)).toContainEqual(advice);
  });

  // biome-ignore format: a table
  test.each([
    ['"syscon", "simple-bus"', 'a@1 { reg = <1 1>; };', /^a syscon is no bus: give it its own binding, with "simple-mfd"/],
    ['"test,prcm", "simple-bus"', `${SOC} data { };`, /^if the parent's driver reads it, .*; if not, move the node out of `soc`$/],
    ['"test,prcm", "simple-bus"', `${SOC} leds { compatible = "test,leds"; };`, /^move the node out of `soc`/],
  ])('that is also a device, %s, with %s', (compatible, body, help) => {
    const either = { 'bus.yaml': files['bus.yaml'].replace('{ const: simple-bus }', '{ contains: { const: simple-bus } }') };
    const source = `/ { soc { compatible = ${compatible}; ${CELLS} ${body} }; };`;
    expect(adviceOn(either, source)).toContainEqual([expect.stringMatching(help)]);
  });
});
