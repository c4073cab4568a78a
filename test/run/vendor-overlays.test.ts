import { describe, expect, test } from 'vitest';
import { bytesOfTree, load } from '../helpers.js';
import { board, family, overlay, run, SPI, USART } from './boards.js';
import { project } from './project.js';

const BASE = board(`/ { i2c: i2c { #address-cells = <1>; #size-cells = <0>; };
  spare: spare { }; aliases { }; };`);
const fragment = (number, kind, body, target = 'i2c') =>
  `fragment@${number} { target = <&${target}>; __${kind}__ { ${body} }; };\n`;
const device = (name, more = '') => `${name}: ${name}@68 { compatible = "acme,${name}"; reg = <0x68>; ${more} };`;
/** The first part is on line 4. */
const source = (...parts) => overlay(`/ {\n${parts.join('')}};\n`);
const check = (...parts) =>
  run(project({ 'base.dts': BASE, 'a.dtso': source(...parts) }), ['a.dtso'], { base: 'base.dts' });
const applied = (...parts) => load(BASE, { 'a.dtso': source(...parts) }, { overlays: ['/src/a.dtso'] });

describe('dormant fragments', () => {
  const ALTERNATIVES = [fragment(0, 'dormant', device('rtc')), fragment(1, 'dormant', device('imu'))];

  test('are in no conflict unless one parameter switches both on', async () => {
    const apart = await check(...ALTERNATIVES, '__overrides__ { rtc = <0>, "+0"; imu = <0>, "+1"; };');
    expect(apart).toMatchObject({ found: [], boards: 1 });
    const together = await check(...ALTERNATIVES, '__overrides__ { both = <0>, "+0+1"; };');
    expect(together.diagnostics).toMatchObject([{ rule: 'tree/i2c-address-conflict', line: 5 }]);
    expect(together.diagnostics[0].notes[0]).toMatchObject({
      message: 'this is so with the parameter `both`',
      line: 6,
    });
  });

  test.each([
    ['"-0+1"', []],
    ['"!0=1"', []],
    ['"+1", <&imu>, "reg:0=0x69"', []],
    ['"+1", <&rtc>, "status=off"', []],
    ['"=1", <&imu>, "reg:0"', []],
    ['"+1", <&frag>, "target:0=", <&spare>', ['tree/default-cells']],
    ['"+1"', ['tree/i2c-address-conflict']],
    ['"!1"', ['tree/i2c-address-conflict']],
  ])('are checked with all that the parameter does: %s', async (text, rules) => {
    const { diagnostics } = await check(
      fragment(0, 'overlay', device('rtc')),
      `frag: ${fragment(1, 'dormant', device('imu'))}`,
      `__overrides__ { imu = <0>, ${text}; };`,
    );
    expect(diagnostics.map(({ rule }) => rule)).toEqual(rules);
  });

  test('that add to a dormant one are checked with it', async () => {
    const parts = [fragment(0, 'dormant', device('rtc')), fragment(1, 'dormant', 'status = "okey";', 'rtc')];
    const { diagnostics } = await check(...parts, '__overrides__ { rtc = <0>, "+0"; irq = <0>, "+1"; };');
    expect(diagnostics).toMatchObject([{ rule: 'tree/unknown-status', line: 5, node: '/i2c/rtc@68' }]);
  });

  test('may have a comment that only one parameter needs', async () => {
    const body = '/* dtcheck-disable-next tree/unknown-status -- on purpose */ status = "okey";';
    const report = await check(fragment(0, 'dormant', body), '__overrides__ { on = <0>, "+0"; };');
    expect(report).toMatchObject({ found: [], suppressed: 1 });
  });

  test('are switched on in a limited number of ways', async () => {
    const numbers = Array.from({ length: 257 }, (_, number) => number);
    const parameters = numbers.map((number) => `p${number} = <0>, "+${number}";`).join(' ');
    const { diagnostics } = await check(
      ...numbers.map((it) => fragment(it, 'dormant', '')),
      `__overrides__ { ${parameters} };`,
    );
    expect(diagnostics).toMatchObject([
      { rule: 'syntax/limit', message: expect.stringContaining('more than 256 ways') },
    ]);
  });

  test('that nothing switches on are reported', async () => {
    expect((await check(ALTERNATIVES[0])).diagnostics).toMatchObject([
      { rule: 'overlay/ignored', line: 4, message: expect.stringContaining('no parameter switches `fragment@0` on') },
    ]);
  });
});

describe('__overrides__', () => {
  const withParameter = (value) => check(fragment(0, 'overlay', device('rtc')), `__overrides__ { p = ${value}; };`);

  test.each([
    ['<0>, "+7"', 26, 'switches `fragment@7`, which does not exist'],
    ['<0>, "0"', 26, 'has "0", which is no list of fragments'],
    ['<&i2c>, "status"', 22, 'sets a property of `&i2c`, which is not a node of this overlay'],
    ['<9>, "status"', 22, 'has an entry that starts with 0x9, which is the phandle of no node'],
    ['<&rtc>, "reg:1"', 29, 'writes at byte 1 of `reg`, which is in the middle of a number'],
    ['<&rtc>, "rates;3=9"', 29, 'writes at byte 3 of `rates`, which is in the middle of a number'],
    ['<&rtc>', 22, 'cannot be read: an entry is not a phandle and a string'],
    ['<&rtc>, "reg:0="', 22, 'cannot be read: no cell follows an `=` that ends its string'],
    ['<&rtc>, "reg:0{a=1,b=2"', 22, 'cannot be read: a table of values has no closing `}`'],
  ])('%s is reported', async (value, column, message) => {
    expect((await withParameter(value)).diagnostics).toMatchObject([
      { rule: 'overlay/parameter', line: 5, column, message: `the parameter \`p\` ${message}` },
    ]);
  });

  test.each([
    '<&rtc>, "reg:0", <&rtc>, "wakeup-source?", <0>, "=0"',
    '<&rtc>, "reg.3", <&rtc>, "rates;2", <&rtc>, "rates#4", <&rtc>, "compatible:1"',
    '<&rtc>, "label=", "text", <&rtc>, "bus:0=", <&i2c>',
    '<&rtc>, "reg:0{a=1,b=", <2>, "c=\'}\'}", <0>, "+0"',
    '<&rtc>, "reg:0{a=", <1>, "b=", <2>',
  ])('%s is right', async (value) => {
    expect((await withParameter(value)).found).toEqual([]);
  });

  test.each([
    [1, 'offsets count bytes, so write `reg:4` for the number at index 1'],
    [6, 'offsets count bytes, so give a multiple of 4'],
  ])('the offset %d is taken for an index only if it can be one', async (offset, help) => {
    expect((await withParameter(`<&rtc>, "reg:${offset}"`)).diagnostics).toMatchObject([{ help }]);
  });

  test('a label that no node has is one finding, whose advice names a node of the overlay', async () => {
    expect((await withParameter('<&rtcc>, "status"')).diagnostics).toMatchObject([
      {
        rule: 'overlay/target',
        line: 5,
        column: 22,
        message: 'the parameter `p` sets a property of `&rtcc`, but no node has that label',
        help: 'did you mean `&rtc`?',
      },
    ]);
    expect((await withParameter('<&rtc>, "bus:0=", <&spares>')).diagnostics).toMatchObject([
      { rule: 'overlay/target', message: 'the base has no label `spares`', help: 'did you mean `&spare`?' },
    ]);
  });
});

describe('unlike libfdt, a Raspberry Pi', () => {
  const PI = 'compatible = "brcm,bcm2835";\n';
  const stack = (first, second) => {
    const made = project({ 'base.dts': BASE, 'a.dtso': source(...first), 'b.dtso': overlay(second) });
    return run(made, ['a.dtso', 'b.dtso'], { base: 'base.dts' });
  };

  test("lets later overlays use only the labels in an overlay's __exports__", async () => {
    const [mux, use] = [fragment(0, 'overlay', 'mux: mux { };', 'spare'), '&mux { a; };'];
    expect((await stack([PI, mux], use)).diagnostics).toMatchObject([
      {
        rule: 'overlay/target',
        file: 'b.dtso',
        line: 3,
        message: 'the base has no label `mux`',
        help: 'an earlier overlay has it, but keeps it private; add `__exports__ { mux; };` to the root of that one',
      },
    ]);
    expect((await stack([PI, mux, '__exports__ { mux; };'], use)).found).toEqual([]);
    expect((await stack([mux], use)).found).toEqual([]);
  });

  test("does not let a private label hide the base's", async () => {
    const { diagnostics } = await stack(
      [PI, fragment(0, 'overlay', 'spare: own { };', 'spare')],
      '&spare { status = "okey"; };',
    );
    expect(diagnostics).toMatchObject([{ rule: 'tree/unknown-status', node: '/spare' }]);
  });

  test('leaves out a fragment of another name', async () => {
    const named = (name) => fragment(1, 'overlay', 'part { };', 'spare').replace('fragment@1', name);
    const hasPart = (...parts) => '/spare/part' in bytesOfTree(applied(...parts).tree);
    expect([hasPart(PI, named('fragement@1')), hasPart(PI, named('fragment-1')), hasPart(named('any'))]).toEqual([
      false,
      true,
      true,
    ]);
    expect((await check(named('fragement@1'), '__overrides__ { p = <0>, "=1"; };')).diagnostics).toMatchObject([
      { rule: 'overlay/ignored', line: 4, column: 1, message: expect.stringContaining('so `fragement@1` is left out') },
    ]);
  });

  test('appends to bootargs', () => {
    const add = (number, text) => fragment(number, 'overlay', `bootargs = "${text}";`, 'spare');
    const bootargs = (...parts) =>
      applied(...parts)
        .tree.byLabel.get('spare')
        .properties.get('bootargs').value;
    expect(bootargs(PI, add(0, ''), add(1, 'quiet'), add(2, 'extra'))).toBe('quiet extra\0');
    expect(bootargs(add(1, 'quiet'), add(2, 'extra'))).toBe('extra\0');
  });

  test('appends the bootargs of a parameter too', () => {
    const text = source(
      'fragment@0 { target = <&spare>; own: __dormant__ { bootargs = "a"; }; };',
      '__overrides__ { p = <0>, "+0", <&own>, "bootargs=b"; };',
    );
    const loaded = (setting) => load(BASE, { 'a.dtso': text }, { overlays: ['/src/a.dtso'], setting });
    expect(loaded(loaded().settings[0]).tree.byLabel.get('spare').properties.get('bootargs').value).toBe('a b\0');
  });
});

describe('a fragment that targets a node of a later one', () => {
  const parts = [fragment(0, 'overlay', 'rate = <2>;', 'rtc'), fragment(1, 'overlay', device('rtc', 'rate = <1>;'))];

  test('has the last word on a Raspberry Pi', () => {
    const { tree, findings } = applied('compatible = "brcm,bcm2835";\n', ...parts);
    expect(findings).toEqual([]);
    expect(bytesOfTree(tree)['/i2c/rtc@68'].rate).toBe('00000002');
  });

  test('is an error elsewhere', async () => {
    expect((await check(...parts)).diagnostics).toMatchObject([
      { rule: 'overlay/target', line: 4, help: expect.stringContaining('put this fragment after `fragment@1`') },
    ]);
  });
});

test("a Raspberry Pi's aliases and symbols follow their nodes out of the overlay", () => {
  const { tree, findings } = applied(
    fragment(0, 'overlay', device('rtc')),
    'fragment@1 { target-path = "/aliases"; __overlay__ { rtc0 = &rtc; }; };',
    'fragment@2 { target-path = "/__symbols__"; __overlay__ { clock = &rtc; }; }; __overrides__ { };',
  );
  expect(findings).toEqual([]);
  expect(tree.root.children.at(-1).properties.get('rtc0').value).toBe('/i2c/rtc@68\0');
  expect(tree.byLabel.get('clock').path).toBe('/i2c/rtc@68');
});

test('a missing label hides neither the other fragments nor its own, and has no effects', async () => {
  const text = `&gone { status = "okey"; };\n&flx0 { clocks = <&lost 1>; atmel,flexcom-mode = <${SPI}>; };\n`;
  const report = await run(project({ ...family(USART), 'a.dtso': overlay(text) }), ['a.dtso'], { base: 'a.dts' });
  expect(report.diagnostics.map(({ line, rule }) => `${line} ${rule}`)).toEqual([
    '3 overlay/target',
    '3 tree/unknown-status',
    '4 overlay/target',
    '4 flexcom/child-mode',
  ]);
  expect(report).toMatchObject({ boards: 1, unchecked: 0 });
});

test('a `target` of 0 gives way to the path', () => {
  const { tree } = applied('fragment@0 { target = <0>; target-path = "/spare"; __overlay__ { a; }; };');
  expect(bytesOfTree(tree)['/spare']).toEqual({ a: '' });
});

test('a label outside the fragments may be there, but a reference to it leads nowhere', async () => {
  expect((await check('about: metadata { title = "a"; };\n', fragment(0, 'overlay', 'a;'))).found).toEqual([]);
  const { diagnostics } = await check(`outer: ${fragment(0, 'overlay', 'clocks = <&outer>;')}`);
  expect(diagnostics).toMatchObject([
    { rule: 'overlay/ignored', message: '`clocks` refers to `fragment@0`, which applying the overlay leaves out' },
  ]);
});

test('only Zephyr takes a property after a child, and a notice tells of its bindings', async () => {
  const text = '&spare { child { }; status = "okay"; };\n';
  const made = project({ 'base.dts': BASE, 'a.overlay': text, 'a.dtso': overlay(text) });
  expect(await run(made, ['a.overlay'], { base: 'base.dts' })).toMatchObject({
    found: [],
    notices: [expect.stringContaining("Zephyr's bindings are another dialect")],
  });
  expect((await run(made, ['a.dtso'], { base: 'base.dts' })).diagnostics).toMatchObject([{ rule: 'syntax/parse' }]);
});
