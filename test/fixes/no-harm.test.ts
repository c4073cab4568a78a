import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { BIN } from '../cli/harness.js';
import { fixable, HEAD, withBinding } from './fixing.js';

const UART = '/ { serial@01000 { reg = <0x1000 0x100>; status = "disabled"; }; };\n';
const ENABLE = '/ { serial@01000 { status = "okay"; }; };\n';
const PLUGIN = '/dts-v1/;\n/plugin/;\n';

/** Whether `--fix` edits the file, which must have a finding with a fix. */
async function isFixed(made, name = 'board.dts', paths = name) {
  const before = made.read(name);
  expect((await made.findings(paths)).filter(({ fixes }) => fixes.length > 0)).not.toEqual([]);
  await made.run(`--fix ${paths}`);
  return made.read(name) !== before;
}

describe('a node is renamed', () => {
  test.each([
    ['nothing else names it', {}],
    ['an unrelated board has a node of that name', { 'other.dts': HEAD + UART }],
    ['an overlay has the name in a comment', { 'o.dtso': `${PLUGIN}// serial@01000 { };\n&uart { };\n` }],
    ['a board that includes this one does not name it', { 'plus.dts': '#include "board.dts"\n' }],
  ])('if %s', async (_, others) => {
    expect(await isFixed(fixable({ 'board.dts': HEAD + UART, ...others }))).toBe(true);
  });

  test('under an include guard', async () => {
    const made = fixable({
      'board.dts': `${HEAD}#include "soc.dtsi"\n`,
      'soc.dtsi': `#ifndef SOC\n#define SOC\n${UART}#endif\n`,
    });
    expect(await isFixed(made, 'soc.dtsi')).toBe(true);
  });

  test('in `__symbols__` too', async () => {
    const source = `${HEAD}${UART}/ { __symbols__ { uart0 = "/serial@01000"; }; };\n`;
    const { run, read } = fixable({ 'board.dts': source });
    await run('--fix board.dts');
    expect(read()).toBe(source.replaceAll('@01000', '@1000'));
  });
});

describe('a node keeps its name', () => {
  // biome-ignore format: a table
  test.each([
    ['a board that includes this one extends it', '', { 'plus.dts': `#include "board.dts"\n${ENABLE}` }],
    ['such a board makes the name with a macro', '', { 'sub/plus.dts': '#include "../board.dts"\n#define AT(a) serial@0##a\n/ { AT(1000) { a; }; };\n' }],
    ['a board includes this one by a macro', '', { 'plus.dts': `#define S(a) #a\n#include S(board.dts)\n${ENABLE}` }],
    ['a board includes this one in a skipped branch', '', { 'plus.dts': `${HEAD}#ifdef A\n#include "board.dts"\n#endif\n${ENABLE}` }],
    ['a skipped branch extends it', `#ifdef UART\n${ENABLE}#endif\n`, {}],
    ['a skipped branch has the new name', '#ifdef UART\n/ { serial@1000 { }; };\n#endif\n', {}],
    ['a macro that is not used names it', '#define ON serial@01000 { status = "okay"; }\n', {}],
    ['a file that a skipped branch includes extends it', '#if 0\n#include "on.dtsi"\n#endif\n', { 'on.dtsi': ENABLE }],
    ['an overlay has its path', '', { 'o.dtso': `${PLUGIN}&{/serial@01000} { status = "okay"; };\n` }],
    ['an overlay in a `.dts` has its path', '', { 'o.dts': `${PLUGIN}/ { fragment@0 { target-path = "/serial@01000"; __overlay__ { }; }; };\n` }],
    ['what an overlay includes has it', '', { 'o.dtso': `${PLUGIN}&{/} {\n#include "on.dtsi"\n};\n`, 'on.dtsi': 'serial@01000 { a; };\n' }],
    ['a compiled overlay has its path', '', { 'o.dtbo': '\0\0/serial@01000\0' }],
    ["U-Boot's file extends it", '', { 'board-u-boot.dtsi': ENABLE }],
  ])('if %s', async (_, more, others) => {
    expect(await isFixed(fixable({ 'board.dts': HEAD + UART + more, ...others }))).toBe(false);
  });

  test.each(['../soc/soc.dtsi', 'soc.dtsi'])(
    'if a board in another directory includes %s, and extends it',
    async (name) => {
      const made = fixable({
        'soc/soc.dtsi': UART,
        'soc/a.dts': `${HEAD}#include "soc.dtsi"\n`,
        'other/b.dts': `${HEAD}#include "${name}"\n${ENABLE}`,
      });
      made.git('init', '-q');
      expect(await isFixed(made, 'soc/soc.dtsi', 'soc')).toBe(false);
    },
  );

  test.each([
    'memory { reg = <0 1>; };',
    'reserved-memory { #address-cells = <1>; #size-cells = <1>; ranges; log { reg = <0 1>; }; };',
  ])('if software may look for its path: %s', async (text) => {
    const made = fixable({ 'board.dts': `${HEAD}/ { ${text} };\n` }, ['--rule', 'kernel-w1=warning']);
    expect(await isFixed(made)).toBe(false);
  });

  test.each(['flash0', 'falsh', 'FLASH'])('if Linux names a device after it: %s', async (name) => {
    const flash = (base) => `${HEAD}/ { ${base}@8000 { compatible = "acme,dev"; reg = <0x8000 4>; }; };\n`;
    const files = { 'board.dts': flash(name), 'other.dts': flash('flash') };
    expect(await isFixed(withBinding("  $nodename: { pattern: '^flash@' }", files))).toBe(false);
  });
});

// biome-ignore format: a table
test.each([
  ['a macro that a skipped branch defines', '#define SPEED 1\n#ifdef B\n#define SPEEDS 3\n#endif\n&uart { a = <SPEEDS>; };', {}],
  ['a label that a skipped branch defines', '#ifdef B\n/ { vccs: other { }; };\n#endif\n&uart { vdd-supply = <&vccs>; };', {}],
  ['a macro that an including board defines', '#define SPEED 1\n&uart { a = <SPEEDS>; };', { 'plus.dts': '#define SPEEDS 3\n#include "board.dts"\n' }],
  ['a label that an including board makes', '&uart { vdd-supply = <&vccs>; };', { 'plus.dts': '#include "board.dts"\n#define L(a) vcc##a\n/ { L(s): other { }; };\n' }],
  ["a label of U-Boot's file", '&uart { vdd-supply = <&vccs>; };', { 'board-u-boot.dtsi': '/ { vccs: other { }; };\n' }],
  ['a macro of a header that a skipped branch defines too', '#ifdef B\n#define GPIO_ACTIVE_LOW 0\n#endif\n&uart { a = <GPIO_ACTIVE_LOW>; };', {}],
  ['a property whose right name a skipped branch has', '&uart {\nstauts = "okay";\n#ifdef B\nstatus = "disabled";\n#endif\n};', {}],
])('%s is left alone', async (_, text, others) => {
  expect(await isFixed(fixable({ 'board.dts': `${HEAD}${text}\n`, ...others }))).toBe(false);
});

describe("one binding's word", () => {
  const BINDING =
    "  device_type: { const: open-pci }\n  acme,delay: { $ref: 'TYPES/uint32' }\nadditionalProperties: false";
  const device = (body, name = 'dev') => `${HEAD}/ { ${name} { compatible = "acme,dev"; ${body} }; };\n`;

  describe.each([
    ['device_type = "open-pic";', 'device_type = "open-pci";'],
    ['acme,dealy = <1>;', 'acme,delay = <1>;'],
  ])('on %s', (written, meant) => {
    test.each([
      ['is not enough', {}, false],
      ['is not helped by a comment', { 'b.dts': `${HEAD}// ${meant}\n` }, false],
      ['holds if a board agrees', { 'b.dts': device(meant) }, true],
      ['fails if another board has the same spelling', { 'b.dts': device(meant), 'c.dts': device(written) }, false],
      [
        'fails too if a comment follows the name there',
        { 'b.dts': device(meant), 'c.dts': device(written.replace(' =', ' /* why */\n=')) },
        false,
      ],
    ])('%s', async (_, others, expected) => {
      for (const paths of ['board.dts', '.']) {
        const made = withBinding(BINDING, { 'board.dts': device(written), ...others });
        expect(await isFixed(made, 'board.dts', paths)).toBe(expected);
      }
    });
  });

  test('fails once an example has the same spelling, although the search of the bindings is cached', async () => {
    // Files that were just written are not trusted by their times.
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
    const files = { 'board.dts': device('acme,dealy = <1>;'), 'b.dts': device('acme,delay = <1>;') };
    const made = withBinding(BINDING, files);
    const isCertain = async () => (await made.findings()).flatMap(({ fixes }) => fixes).map(({ certain }) => certain);
    expect([await isCertain(), await isCertain()]).toEqual([[true], [true]]);
    made.write({ 'dev.yaml': `${made.read('dev.yaml')}examples:\n  - |\n    dev { acme,dealy = <1>; };\n` });
    expect([await isCertain(), await isCertain()]).toEqual([[false], [false]]);
  });

  // biome-ignore format: a table
  test.each([
    ['adds no property', '  device_type: { const: pci }\nrequired: [device_type]', device('', 'pci')],
    ['reorders no compatibles', "allOf: [{ properties: { compatible: { items: [{ const: 'acme,b' }, { const: 'acme,dev' }] } } }]", device('').replace('"acme,dev"', '"acme,dev", "acme,b"')],
  ])('%s', async (_, binding, source) => {
    expect(await isFixed(withBinding(binding, { 'board.dts': source }))).toBe(false);
  });
});

test('`-gpio`, which Linux reads, is no typo of `-gpios`', async () => {
  const device = (name) => `${HEAD}/ { dev { compatible = "acme,dev"; ${name} = <0>; }; };\n`;
  const files = { 'board.dts': device('los-gpio'), 'b.dts': device('los-gpios') };
  expect(await isFixed(withBinding('  los-gpios: true\nadditionalProperties: false', files))).toBe(false);
});

describe('a mistake that is made again', () => {
  const fixed = async (source) => {
    const { run, read } = fixable({ 'board.dts': HEAD + source });
    expect((await run('--fix board.dts')).code).toBe(0);
    return read().slice(HEAD.length);
  };

  test('is fixed in each use of a macro', async () => {
    const source = (name) => `#define SPEED 1\n&uart { a = <${name} ${name}>, "SPEDE"; };\n&vcc { b = <${name}>; };\n`;
    expect(await fixed(source('SPEDE'))).toBe(source('SPEED'));
  });

  test('is fixed in each use of a label', async () => {
    const source = (name) => `&${name} { a = <&${name} &${name}>; };\n&vcc { b = <&${name}>; };\n`;
    expect(await fixed(source('uatr'))).toBe(source('uart'));
  });

  test.each([99, 150, 250])('is fixed where %i statements lack their `;`', async (count) => {
    const nodes = (end) => Array.from({ length: count }, (_, at) => `n${at} {\na = <1>${end}\n};\n`).join('');
    expect(await fixed(`/ {\n${nodes('')}};\n`)).toBe(`/ {\n${nodes(';')}};\n`);
  });

  test('is fixed in each board', async () => {
    const wrong = `${HEAD}&uart { pnictrl-names = "default"; pinctrl-0 = <&vcc>; };\n`;
    const { run, read } = fixable({ 'a.dts': wrong, 'b.dts': wrong });
    await run('--fix .');
    expect([read('a.dts'), read('b.dts')]).toEqual(Array(2).fill(wrong.replace('pnictrl', 'pinctrl')));
  });
});

test.each(['SIGINT', 'SIGTERM'])('%s ends a run only when no copy is left', (signal) => {
  const wrong = `${HEAD}&uart { status = "okey"; };\n`;
  const interrupt = `const fs = require('node:fs');
const { fsyncSync } = fs;
fs.fsyncSync = (descriptor) => { process.kill(process.pid, '${signal}'); fsyncSync(descriptor); };`;
  const { root, read } = fixable({ 'a.dts': wrong, 'b.dts': wrong, 'interrupt.cjs': interrupt });
  const run = spawnSync(process.execPath, ['-r', './interrupt.cjs', BIN, '--fix', '.'], { cwd: root });
  expect([run.signal, readdirSync(root).sort()]).toEqual([signal, ['a.dts', 'b.dts', 'interrupt.cjs']]);
  expect([read('a.dts'), read('b.dts')]).toEqual(Array(2).fill(wrong.replace('okey', 'okay')));
});
