import { join } from 'node:path';
import { expect, test } from 'vitest';
import { directoryWith, dtcheck } from '../cli/harness.js';
import { BINDINGS, DTS, linux } from '../run/kernel-tree.js';

const binding = (name, body) => `$id: http://devicetree.org/schemas/${name}.yaml#\ntitle: The ${name}\n${body}`;
const U32 = '$ref: /schemas/types.yaml#/definitions/uint32';

const SENSOR = `allOf:
  - $ref: common.yaml#
  - if: { properties: { compatible: { contains: { const: "acme,t2" } } } }
    then:
      properties: { "acme,gain": { enum: [2, 4] }, clocks: { minItems: 2 } }
      required: [clocks]
    else:
      properties: { clocks: false }
  - if: { properties: { "acme,gain": { const: 4 } } }
    then:
      properties: { "acme,offset": { maximum: 1 } }
      required: [vref-supply]
  - if: { required: [vref-supply] }
    then: { properties: { "acme,ratio": { type: boolean } } }
properties:
  compatible:
    oneOf:
      - enum: ["acme,t1", "acme,t2"]
      - items: [{ const: "acme,t3" }, { const: "acme,t2" }]
      - items: [{ const: "acme,t4" }, { const: "acme,generic" }]
  reg: { maxItems: 1 }
  interrupts: { maxItems: 1 }
  clocks: { minItems: 1, maxItems: 3 }
  clock-names: { items: [{ const: bus }, { enum: [core, slow] }] }
  vref-supply: true
  acme,gain: { ${U32.replace(' ', ' "')}", enum: [1, 2, 4], default: 2 }
  acme,offset: { ${U32.replace(' ', ' "')}", minimum: 0, maximum: 9, deprecated: true }
patternProperties:
  "^probe@[0-3]$":
    type: object
    properties: { compatible: { const: "acme,probe" }, reg: { maximum: 3 } }
    required: [reg]
required: [compatible, reg, interrupts]
unevaluatedProperties: false
examples:
  - |
    a { compatible = "acme,t1"; };
  - |
    b {
        compatible = "acme,t3", "acme,t2"; // ##[group]
    };
`;

const UART = `select: { properties: { compatible: { contains: { const: "acme,uart" } } }, required: [compatible] }
properties: { compatible: { items: [{ const: "acme,s1-uart" }, { const: "acme,uart" }] }, reg: true }
required: [reg]
additionalProperties: false
`;

/** In block style, as the kernel's are, which is read without the YAML library. */
const HUB = `patternProperties:
  "^phy@[0-3]$":
    type: object
    properties:
      compatible:
        pattern: "^acme,phy-[0-9]\\\\.[0-9]$"
      acme,skew:
        ${U32}
        default: 7
        deprecated: true
examples:
  - |
    hub {
        phy@0 { }; // 5 µs
    };
`;

const FILES = {
  ...linux({ 'keep.dts': '' }),
  [`${BINDINGS}/sensor.yaml`]: binding('sensor', SENSOR),
  [`${BINDINGS}/common.yaml`]: binding(
    'common',
    'properties:\n  acme,fast: { type: boolean }\nadditionalProperties: true\n',
  ),
  [`${BINDINGS}/uart.yaml`]: binding('uart', UART),
  [`${BINDINGS}/hub.yaml`]: binding('hub', HUB),
  [`${BINDINGS}/old/phy.txt`]: 'Required properties:\n- compatible: "acme,phy-1.1"\n',
  [`${BINDINGS}/old/lamp.txt`]: 'Required properties:\n- compatible: "acme,lamp"\n',
  [`${BINDINGS}/broken.yaml`]: binding('broken', 'properties:\n  compatible:\n    const: acme,broken\n  a: [\n'),
};
const explained = async (compatible) =>
  JSON.parse((await dtcheck(directoryWith(FILES), `explain ${compatible} -f json`)).stdout);
const needs = ({ properties }) => Object.fromEntries(properties.map(({ name, need }) => [name, need]));

test('a binding is shown after its references and its conditions on the compatible, with fallbacks', async () => {
  const { code, stdout } = await dtcheck(directoryWith(FILES), 'explain acme,t3');
  expect(code).toBe(0);
  expect(stdout).toMatchInlineSnapshot(`
    "Compatible  acme,t3
    Binding     Documentation/devicetree/bindings/sensor.yaml
    Title       The sensor
    Written as  "acme,t3", "acme,t2"

    Property         Need         Type           Allowed                                 Listed at
    reg              required     address        1 entry                                 sensor.yaml:23
    interrupts       required     uint32-matrix  1 entry                                 sensor.yaml:24
    clocks           required     phandle-array  2 to 3 entries                          sensor.yaml:25
    vref-supply      conditional  phandle                                                sensor.yaml:27
    clock-names      optional     string-array   2 entries; "bus", then "core" | "slow"  sensor.yaml:26
    acme,gain        optional     uint32         2 | 4; default 2                        sensor.yaml:28
    acme,offset      optional     uint32         deprecated; 0 to 9                      sensor.yaml:29
    acme,fast        optional     flag                                                   common.yaml:4
    acme,ratio       optional     flag                                                   sensor.yaml:16
    /^probe@[0-3]$/  optional     node                                                   sensor.yaml:31

    Example:

        b {
            compatible = "acme,t3", "acme,t2"; // ##\\x5bgroup]
        };
    "
  `);
});

test('another compatible takes the other branch', async () => {
  const result = await explained('acme,t1');
  expect(result).toMatchObject({
    version: 1,
    format: 'yaml',
    bindings: [`${BINDINGS}/sensor.yaml`],
    lists: [['acme,t1']],
  });
  expect(needs(result)).not.toHaveProperty('clocks');
  expect(result.example).toBe('a { compatible = "acme,t1"; };');
  expect(result.properties.find(({ name }) => name === 'acme,gain')).toEqual({
    ...{ name: 'acme,gain', need: 'optional', types: ['uint32'], allowed: ['1 | 2 | 4', 'default 2'] },
    ...{ deprecated: false, file: `${BINDINGS}/sensor.yaml`, line: 28 },
  });
});

test("a child's compatible is found in its parent's binding", async () => {
  expect(needs(await explained('acme,probe'))).toEqual({ reg: 'required' });
});

test("a child's compatible is found by a pattern, and a text binding that has the very string is named too", async () => {
  expect(await explained('acme,phy-1.0')).toMatchObject({
    bindings: [`${BINDINGS}/hub.yaml`],
    title: 'The hub',
    properties: [{ name: 'acme,skew', allowed: ['default 7'], deprecated: true, line: 9 }],
    example: 'hub {\n    phy@0 { }; // 5 µs\n};',
  });
  expect((await explained('acme,phy-1.1')).bindings).toEqual([`${BINDINGS}/hub.yaml`, `${BINDINGS}/old/phy.txt`]);
});

test.each([
  ['acme,s1-uart', /^Written as +"acme,s1-uart", "acme,uart"\n\n.*\nreg +required/m],
  ['acme,generic', /^Written as +only as a fallback/m],
  ['"acme,t1","acme,t2";', /^Compatible +acme,t1$/m],
  ['acme,lamp', /^Binding +Documentation\/devicetree\/bindings\/old\/lamp.txt\n\nThis is a text binding/m],
])('explain %s', async (word, pattern) => {
  expect((await dtcheck(directoryWith(FILES), `explain ${word}`)).stdout).toMatch(pattern);
});

test("a node is given its parent's binding only if that describes it", async () => {
  const children = ['acme,probe', 'acme,lamp', 'acme,other'].map((it, at) => `probe@${at} { compatible = "${it}"; };`);
  const board = `/dts-v1/; / { a { compatible = "acme,t1"; ${children.join('')} probe@3 { }; }; };`;
  const paths = [0, 1, 2, 3].map((at) => `/a/probe@${at}`).join(' ');
  const { stdout } = await dtcheck(directoryWith({ ...FILES, [`${DTS}/a.dts`]: board }), `show ${DTS}/a.dts ${paths}`);
  expect(stdout.match(/(?<=^Binding .*)[\w.]+$/gm)).toEqual(['sensor.yaml', 'lamp.txt', 'none', 'sensor.yaml']);
});

test('the tree is found from the working directory or from --kernel', async () => {
  const [root, elsewhere] = [directoryWith(FILES), directoryWith({})];
  expect((await dtcheck(join(root, DTS), 'explain acme,t1')).stdout).toContain(`../../../../${BINDINGS}/sensor.yaml`);
  expect((await dtcheck(elsewhere, ['explain', 'acme,t1', '--kernel', root])).stdout).toContain('The sensor');
  expect((await dtcheck(elsewhere, 'explain acme,t1')).stderr).toContain('name one with `--kernel`');
  expect(await dtcheck(elsewhere, 'explain atmel,sama5d2-flexcom')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^ranges +required/m),
  });
});

test.each([
  ['acme,fna', 'no binding documents `acme,fna`; did you mean `acme,fan`?'],
  ['ACME,FAN', 'did you mean `acme,fan`?'],
  ['acme,broken', 'broken.yaml:'],
  ['clkreq', 'did you mean `usi/clkreq`?'],
  ['usi/clkreq -f json', 'has the format json only for a `compatible`'],
])('explain %s is refused', async (words, message) => {
  const result = await dtcheck(directoryWith(FILES), `explain ${words}`);
  expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});
