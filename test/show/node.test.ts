import { expect, test } from 'vitest';
import { blobOf } from '../blob.js';
import { directoryWith, dtcheck } from '../cli/harness.js';
import { treeOf } from '../helpers.js';
import { BINDINGS, DTS, fan, linux, ROOT } from '../run/kernel-tree.js';
import { BUS, CELLS, shown, shownAsJson } from './asking.js';

const SOC = `#define SD_CLOCK 7
/ { ${CELLS} osc: osc { #clock-cells = <0>; };
  soc { ${CELLS} ranges = <0 0x40000000 0x10000>;
    ccu: clocks { #clock-cells = <1>; #reset-cells = <1>; clocks = <&osc>; };
    i2c: i2c { ${BUS} clocks = <&ccu 1>; status = "disabled";
      pmic@8 { compatible = "acme,pmic"; reg = <8>; ldo: ldo { }; }; };
    mmc: mmc@1000 { compatible = "acme,mmc"; reg = <0x1000 0x100>;
      clocks = <&ccu SD_CLOCK>, /* the card's */
        <&osc>;
      resets = <&ccu (1 + 2)>;
      bus-width = <1>;
      broken-cd;
      status = "disabled"; }; }; };
`;
const BOARD = `/dts-v1/;
#include "soc.dtsi"
/ { vcc: vcc { compatible = "regulator-fixed"; vin-supply = <&ldo>; }; };
&mmc { status = "okay"; vmmc-supply = <&vcc>; bus-width = <8>;
  /delete-property/ broken-cd; };
&mmc { bus-width = <4>; };
`;
const FILES = { 'soc.dtsi': SOC, 'board.dts': BOARD };
const viewOf = async (source, reference, files) => (await shownAsJson(source, reference, files)).nodes[0];
const historyOf = ({ properties }, wanted) =>
  properties.filter(({ name }) => name === wanted).map(({ value, file, line }) => `${value} ${file}:${line}`);

test('a node is shown with what its properties overrode, and with what it needs', async () => {
  expect(await shown(BOARD, '&mmc', FILES)).toMatchInlineSnapshot(`
    "Node        /soc/mmc@1000
    Labels      &mmc
    Defined at  soc.dtsi:7
    Status      okay at board.dts:4
    Binding     no built-in one; name a kernel tree with \`--kernel\`

    CPU address  End         Size
    0x40001000   0x400010ff  256 B

    Property         Value                    Set at
    compatible       "acme,mmc"               soc.dtsi:7
    reg              <0x1000 0x100>           soc.dtsi:7
    clocks           <&ccu SD_CLOCK>, <&osc>  soc.dtsi:8
    resets           <&ccu (1 + 2)>           soc.dtsi:10
    bus-width        <4>                      board.dts:6
      bus-width was  <8>                      board.dts:4
      bus-width was  <1>                      soc.dtsi:11
    status           "okay"                   board.dts:4
      status was     "disabled"               soc.dtsi:13
    vmmc-supply      <&vcc>                   board.dts:4
    broken-cd        (deleted)                board.dts:5
      broken-cd was  (set)                    soc.dtsi:12

    Needs            As                 Status              Set at
    /soc             parent             okay                soc.dtsi:3
    &ccu             clocks and resets  okay                soc.dtsi:4
    &osc             clocks             okay                soc.dtsi:2
    &vcc             vmmc-supply        okay                board.dts:3
      &ldo           vin-supply         disabled with &i2c  soc.dtsi:5
        &i2c/pmic@8  parent             disabled with &i2c  soc.dtsi:5
          &i2c       parent             disabled            soc.dtsi:5
    Not enabled: &i2c.

    It has no findings, but no binding of its own was checked.
    "
  `);
});

test('the JSON of a node', async () => {
  const { properties, needs, ...view } = await viewOf(BOARD, '&mmc', FILES);
  const place = { file: 'soc.dtsi', line: 7 };
  const addresses = [{ start: '0x40001000', end: '0x400010ff', size: '0x100', name: null, ...place }];
  const node = '/soc/mmc@1000';
  expect(view).toEqual({ node, labels: ['mmc'], status: 'okay', bindings: [], addresses, diagnostics: [], ...place });
  expect(properties.slice(-2)).toEqual([
    { name: 'broken-cd', value: null, overridden: false, file: 'board.dts', line: 5 },
    { name: 'broken-cd', value: '', overridden: true, file: 'soc.dtsi', line: 12 },
  ]);
  expect(needs.find((it) => it.consumer === '/vcc')).toEqual({
    ...{ node: '/soc/i2c/pmic@8/ldo', consumer: '/vcc', through: ['vin-supply'] },
    ...{ status: 'disabled', optional: false, depth: 1, file: 'soc.dtsi', line: 5 },
  });
});

test('an overlay overrides its own definitions, and those of its base', async () => {
  const overlay = '/dts-v1/; /plugin/;\n&mmc { bus-width = <2>; };\n&mmc { bus-width = <3>; };';
  const root = directoryWith({ ...FILES, 'cape.dtso': overlay });
  const { stdout } = await dtcheck(root, 'show --base board.dts cape.dtso &mmc -f json');
  expect(historyOf(JSON.parse(stdout).nodes[0], 'bus-width')).toEqual([
    ...['<3> cape.dtso:3', '<2> cape.dtso:2'],
    ...['<4> board.dts:6', '<8> board.dts:4', '<1> soc.dtsi:11'],
  ]);
});

test('a property that is set again keeps its deletion, and a reference that is gone its label', async () => {
  const source =
    '/ { b: b { }; a: a { p = <&b>; }; };\n&a { /delete-property/ p; };\n/delete-node/ &b;\n&a { p = <2>; };';
  expect(historyOf(await viewOf(source, '&a'), 'p')).toEqual([
    '<2> board.dts:4',
    'null board.dts:2',
    '<&b> board.dts:1',
  ]);
});

test('a file that is included twice overrides itself once', async () => {
  const source = '/ { a: a { }; };\n#include "set.dtsi"\n#include "set.dtsi"\n';
  expect(historyOf(await viewOf(source, '&a', { 'set.dtsi': '&a { p = <1>; };\n' }), 'p')).toHaveLength(2);
});

test('needs that lead in a circle end, and those of children that are no devices count', async () => {
  const source = `/ { a: a { compatible = "acme,a"; #clock-cells = <0>; clocks = <&b>;
      led { gpios = <&g 1 0>; }; off { pwms = <&p>; status = "disabled"; }; own { compatible = "acme,c"; pwms = <&p>; }; };
    b: b { #clock-cells = <0>; clocks = <&a>; }; p: p { #pwm-cells = <0>; };
    g: g { compatible = "acme,g"; gpio-controller; #gpio-cells = <2>; hog { gpio-hog; gpios = <3 2>; input; }; }; };`;
  const { needs } = await viewOf(source, '&a');
  expect(needs.map(({ node, through }) => `${node} ${through}`)).toEqual(['/b clocks', '/g led/gpios']);
});

test('a disabled parent of a clock is not said to stop the node', async () => {
  const text = await shown(`${BOARD}&i2c { status = "okay"; }; &osc { status = "disabled"; };`, '&mmc', FILES);
  expect(text.match(/^Not enabled.*/gm)).toEqual(['Not enabled, which some drivers tolerate: &osc.']);
});

test('a node has its binding and its own findings, which leave the exit code alone', async () => {
  const root = directoryWith(linux({ 'board.dts': `/dts-v1/;\n${ROOT}${fan('a', 9)}${fan('b', 7)}` }));
  const { code, stdout } = await dtcheck(root, `show ${DTS}/board.dts &a`);
  expect([code, stdout]).toEqual([0, expect.stringContaining(`Binding     ${BINDINGS}/acme,fan.yaml\n`)]);
  expect(stdout.match(/^error.*\n.*/gm)).toEqual([expect.stringMatching(/schema\/.*\b9\b.*\n.*board.dts:3:/)]);
});

test.each([
  ['', 'It has no findings.'],
  ['&a { status = "disabled"; };', 'It has no findings, but many checks pass over a node that is not enabled.'],
  ['&a { compatible = "acme,lamp"; };', 'It has no findings, but no binding of its own was checked.'],
])('a node without findings says what went unchecked, after %j', async (change, sentence) => {
  const lamp = { [`${BINDINGS}/lamp.txt`]: 'Required properties:\n- compatible: "acme,lamp"\n' };
  const root = directoryWith({ ...linux({ 'board.dts': `/dts-v1/;\n${ROOT}${fan('a', 1)}${change}` }), ...lamp });
  const { stdout } = await dtcheck(root, `show ${DTS}/board.dts &a --rule schema/undocumented=off`);
  expect(stdout.split('\n').at(-2)).toBe(sentence);
});

test('a blob is named as the place of a property only beside an overlay', async () => {
  const base = blobOf(treeOf(BOARD, FILES), { symbols: true });
  const root = directoryWith({ 'base.dtb': base, 'cape.dtso': '/dts-v1/; /plugin/;\n&mmc { bus-width = <2>; };' });
  const { stdout } = await dtcheck(root, 'show --base base.dtb cape.dtso &mmc');
  expect(stdout).toMatch(/^bus-width +<2> +cape.dtso:2\n +bus-width was +<0x4> +base.dtb$/m);
  expect((await dtcheck(root, 'show base.dtb &mmc')).stdout).not.toContain('Set at');
});

test('a conflict is a finding of both nodes, unless it is silenced', async () => {
  const chip = (name) => `${name}: ${name}@8 { compatible = "acme,${name}"; reg = <8>; };\n`;
  const rulesOf = async (comment) => {
    const { nodes } = await shownAsJson(`/ { i2c { ${BUS} ${chip('a')}${comment}${chip('b')} }; };`, '&a &b');
    return nodes.map(({ diagnostics }) => diagnostics.map(({ rule }) => rule));
  };
  expect(await rulesOf('')).toEqual([['tree/i2c-address-conflict'], ['tree/i2c-address-conflict']]);
  expect(await rulesOf('// dtcheck-disable-next tree/i2c-address-conflict\n')).toEqual([[], []]);
});

test("a blob's values are decoded, and it has labels only with symbols", async () => {
  const tree = treeOf(BOARD, FILES);
  const root = directoryWith({ 'plain.dtb': blobOf(tree), 'symbols.dtb': blobOf(tree, { symbols: true }) });
  expect((await dtcheck(root, 'show symbols.dtb &mmc')).stdout).toMatch(/^clocks +<&ccu 0x7>, <&osc>$/m);
  expect((await dtcheck(root, 'show plain.dtb /soc/mmc')).stdout).toContain('Not enabled: /soc/i2c.');
  expect((await dtcheck(root, 'show plain.dtb &mmc')).stderr).toContain("built with `dtc -@`; give the node's path");
});

test.each(['&i2c/pmic@8', '&{i2c/pmic@8}', '/soc/i2c/pmic@8', '&{/soc/i2c/pmic@8}', '/soc/i2c/pmic/'])(
  '%s names a node',
  async (reference) => {
    expect((await viewOf(BOARD, reference, FILES)).node).toBe('/soc/i2c/pmic@8');
  },
);

test('a partial tree has the nodes that it extends, and promises nothing about them', async () => {
  const { stdout } = await dtcheck(directoryWith({ 'a.dtsi': '&i2c0 { rtc { a; }; };' }), 'show a.dtsi &i2c0/rtc');
  expect(stdout).toMatch(/^Node +&i2c0\/rtc\n[\s\S]*Other sources may add/);
});

test.each([
  ['&uart', 'no node has the label `uart`; did you mean `&uart1`, `&uart2` or `&dbg_uart_pins`?'],
  ['&UART1', 'did you mean `&uart1` or `&uart2`?'],
  ['&spare', 'nothing refers to `spare`, which is defined at board.dts:2, so `/omit-if-no-ref/` leaves it out'],
  ['&zzz', 'no node has the label `zzz`\n'],
  ['/soc/serial', '/soc has no one node `serial`; did you mean `/soc/serial@1` or `/soc/serial@2`?'],
  ['/serial@2', 'did you mean `/soc/serial@2`?'],
  ['/gone', 'it is deleted at board.dts:3'],
  ['uart1', "cannot show `uart1`; did you mean '&uart1'?"],
  ['gpio', 'did you mean gpios?'],
  ['clocks', "give pins, gpios, interrupts, buses, memory, supplies, '&label' or /path"],
  ['cape.dtso pins', 'name the board with `--base`'],
  ['-f json', 'for JSON, say what to show'],
])('show board.dts %s is refused', async (words, message) => {
  const source = `/dts-v1/; / { soc { uart1: serial@1 { }; uart2: serial@2 { }; }; dbg_uart_pins: pins { }; gone { };
    /omit-if-no-ref/ spare: spare { }; };\n/ { /delete-node/ gone; };`;
  const result = await dtcheck(directoryWith({ 'board.dts': source }), `show board.dts ${words}`);
  expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('show alone ends with what else can be shown', async () => {
  const { stdout } = await dtcheck(directoryWith(FILES), 'show board.dts');
  expect(stdout).toMatch(/^This tree has no Flexcom.*\n\nAdd pins, gpios, .* or \/path to see more.\n$/);
});
