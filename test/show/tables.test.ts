import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { blobOf } from '../blob.js';
import { directoryWith, dtcheck } from '../cli/harness.js';
import { SOCS, selecting, socText, withGroup } from '../hardware/socs.js';
import { treeOf } from '../helpers.js';
import { BUS, CELLS, shown, shownAsJson } from './asking.js';

const on = (family, board) => `/dts-v1/;\n${socText(family)}${board}`;
const device = (name, more) => `/ { ${name}: ${name} { compatible = "acme,${name}"; ${more} }; };\n`;

describe.each(Object.entries(SOCS))('on %s', (_, family) => {
  const board = on(
    family,
    withGroup(family, family.group(false)) +
      device('uart', selecting()) +
      device('led', `gpios = <${family.gpio(6)} 1>;`),
  );

  test('a pin has its name, function, settings, owner and line, and is not free', async () => {
    const { pins, undecodedGroups, gpios, gpioBanks } = await shownAsJson(board, 'pins gpios');
    const line = board.split('\n').findIndex((text) => text.includes('g: g {')) + 1;
    const { names, pad = names[0], muxed, settings } = family;
    expect(pins).toMatchObject([{ pin: pad, function: muxed, settings, owner: '/uart', state: 'default', line }]);
    expect(undecodedGroups).toEqual([]);
    expect(gpios).toMatchObject([{ pin: names[1], consumer: '/led', property: 'gpios', polarity: 'active low' }]);
    const [{ bank, cells }] = gpios;
    const { free, mayBeMuxed } = gpioBanks.find((it) => it.bank === bank);
    const isFree = (step) => free.some((it) => `${it}` === `${cells.with(-1, cells.at(-1) + step)}`);
    expect([isFree(-1), isFree(0), isFree(1), mayBeMuxed]).toEqual([true, false, false, false]);
  });

  test('two owners, and a GPIO on a muxed pin, are conflicts', async () => {
    const twice = board + withGroup(family, family.group(false), 'h') + device('spi', selecting('&h'));
    expect((await shownAsJson(twice, 'pins')).pins.map(({ conflicts }) => conflicts)).toEqual([['/spi'], ['/uart']]);
    const { pins, gpios } = await shownAsJson(`${board}&led { gpios = <${family.gpio()} 0>; };`, 'pins gpios');
    expect([pins[0].conflicts, gpios[0].conflicts]).toEqual([['/led'], ['/uart']]);
  });
});

const STATES = on(
  SOCS.stm32,
  `&pio { a: a { pins { pinmux = <0x1a08>, <0x1208>; bias-disable; }; };
    b: b { pins { pinmux = <0x1211>, <0x1311>; }; }; c: c { pins { pinmux = <0x1402>; }; }; d: d { pins { pinmux = <0x1502>; }; }; };
  ${device('uart', 'pinctrl-names = "sleep", "default"; pinctrl-0 = <&b>; pinctrl-1 = <&a>;')}${device('spi', `${selecting('&c')} status = "disabled";`)}${device('can', `${selecting('&d')} status = "reserved";`)}`,
);

test('a pin is shown in the default state, else in another, and in the order of its number', async () => {
  expect(await shown(STATES, 'pins')).toMatchInlineSnapshot(`
    "Pin   Function  Settings      Owner  State  Status    Set at
    PB2   AF7       bias-disable  &uart                   board.dts:5
    PB3   ANALOG                  &uart  sleep            board.dts:6
    PB5   AF1                     &can          reserved  board.dts:6
    PB10  AF7       bias-disable  &uart                   board.dts:5
    "
  `);
});

test('--all adds the other states and nodes', async () => {
  const { pins } = await shownAsJson(STATES, 'pins --all');
  expect(pins.map(({ pin, state, status }) => `${pin} ${state} ${status}`)).toEqual([
    ...['PB2 default okay', 'PB2 sleep okay', 'PB3 sleep okay'],
    ...['PB4 default disabled', 'PB5 default reserved', 'PB10 default okay'],
  ]);
});

test('a controller that is not decoded is named with its groups, and no line is promised to be free', async () => {
  const board = `/ { pfc { compatible = "acme,pfc"; g: uart { mux { groups = "uart0_a", "uart0_b"; function = "uart0"; }; }; };
    gpio { gpio-controller; #gpio-cells = <2>; ngpios = <4>; };
    i2c { ${BUS} gpio@20 { compatible = "nxp,pca9536"; reg = <0x20>; gpio-controller; #gpio-cells = <2>; }; };
    other { gpio-controller; #gpio-cells = <2>; }; };
    ${device('a', selecting())}${device('b', selecting())}`;
  expect(await shown(board, 'pins gpios')).toMatchInlineSnapshot(`
    "Groups whose pins dtcheck cannot tell
    Controller       Group  As written                                          Owner  Conflict           Set at
    /pfc (acme,pfc)  &g     groups = "uart0_a", "uart0_b"; function = "uart0";  &a     conflicts with &b  board.dts:1
    /pfc (acme,pfc)  &g     groups = "uart0_a", "uart0_b"; function = "uart0";  &b     conflicts with &a  board.dts:1

    No enabled node uses a GPIO line.

    Bank          Free lines                                    Note
    /gpio         0..3                                          some may be muxed; see \`pins\`
    /i2c/gpio@20  0..3
    /other        unknown: dtcheck cannot tell how many it has
    "
  `);
});

const LINES = `/ { gpio: gpio { gpio-controller; #gpio-cells = <2>; interrupt-controller; #interrupt-cells = <2>; ngpios = <12>;
      gpio-line-names = "", "LED"; gpio-reserved-ranges = <8 2>;
      hog { gpio-hog; gpios = <3 0>; output-low; }; };
    led { compatible = "acme,led"; gpios = <&gpio 1 1>; };
    fan { compatible = "acme,fan"; enable-gpios = <&gpio 1 0>; interrupts-extended = <&gpio 4 2>; };
    off { compatible = "acme,off"; gpios = <&gpio 5 0>; status = "disabled"; }; };`;

test('gpios has lists, hogs and interrupts, and then the free lines', async () => {
  expect(await shown(LINES, 'gpios')).toMatchInlineSnapshot(`
    "Bank   Line  Name  Consumer   Property             Polarity     Conflict             Set at
    &gpio  1     LED   /led       gpios                active low   conflicts with /fan  board.dts:4
    &gpio  1     LED   /fan       enable-gpios         active high  conflicts with /led  board.dts:5
    &gpio  3           &gpio/hog  gpios (hog)          active high                       board.dts:3
    &gpio  4           /fan       interrupts-extended                                    board.dts:5

    Bank   Free lines
    &gpio  0, 2, 5..7, 10..11
    "
  `);
  expect(await shown(LINES, 'gpios --all')).toMatch(/^&gpio +5 +\/off +gpios +active high +disabled/m);
});

const GIC = 'gic: gic { compatible = "arm,gic-400"; interrupt-controller; #interrupt-cells = <3>; };';
const INTERRUPTS = `/ { interrupt-parent = <&gic>; ${GIC}
  a { interrupts = <0 100 4>,
    <0 9 1>; interrupt-names = "rx", "tx"; };
  timer { interrupts = <1 13 0xf08>; };
  off { interrupts = <0 1 4>; status = "disabled"; }; };`;

test('interrupts are by controller and number', async () => {
  expect(await shown(INTERRUPTS, 'interrupts')).toMatchInlineSnapshot(`
    "Controller  Number   Trigger      Device  Name  Set at
    &gic        PPI 13   level low    /timer        board.dts:4
    &gic        SPI 9    rising edge  /a      tx    board.dts:3
    &gic        SPI 100  level high   /a      rx    board.dts:2
    "
  `);
});

const chip = (name, address, more = '') =>
  `${name}@${address.toString(16)} { compatible = "acme,${name}"; reg = <${address}>; ${more} };\n`;
const BUSES = `/ { aliases { i2c3 = &i2c; i2c9 = &channel; rtc0 = &rtc; };
  i2c: i2c { ${BUS} rtc: ${chip('rtc', 0x68)} ${chip('imu', 0x68)} ${chip('off', 0x68, 'status = "disabled";')} ${chip('adc', 8)}
    mux@70 { compatible = "nxp,pca9548"; reg = <0x70>; ${BUS} channel: i2c@2 { reg = <2>; ${BUS} ${chip('eeprom', 0x50)} }; }; };
  spi { ${BUS} ${chip('flash', 1)} }; mdio { ${BUS} ethernet-phy@11 { reg = <17>; }; }; };`;

test('buses has the devices behind a mux after those before it', async () => {
  expect(await shown(BUSES, 'buses')).toMatchInlineSnapshot(`
    "Bus   Controller  Mux                    Bus alias  Address  Device                 Compatible   Alias  Conflict                    Set at
    i2c   &i2c                               i2c3       0x08     &i2c/adc@8             acme,adc                                        board.dts:5
    i2c   &i2c                               i2c3       0x68     &rtc                   acme,rtc     rtc0   conflicts with &i2c/imu@68  board.dts:2
    i2c   &i2c                               i2c3       0x68     &i2c/imu@68            acme,imu            conflicts with &rtc         board.dts:3
    i2c   &i2c                               i2c3       0x70     &i2c/mux@70            nxp,pca9548                                     board.dts:7
    i2c   &i2c        &i2c/mux@70 channel 2  i2c9       0x50     &channel/eeprom@50     acme,eeprom                                     board.dts:7
    mdio  /mdio                                         17       /mdio/ethernet-phy@11                                                  board.dts:10
    spi   /spi                                          CS 1     /spi/flash@1           acme,flash                                      board.dts:9
    "
  `);
});

const MEMORY = `/memreserve/ 0x80000000 0x1000;
/ { #address-cells = <2>; #size-cells = <2>;
  memory@80000000 { device_type = "memory"; reg = <0 0x80000000 0 0x40000000>, <0xffffff00 0 1 0>; };
  reserved-memory { #address-cells = <2>; #size-cells = <2>; ranges;
    tee@90000000 { reg = <0 0x90000000 0 0x180000>; };
    cma { size = <0 0x4000000>; }; };
  soc { ${CELLS} ranges = <0 0 0x4000000 0x10000>;
    serial@100 { compatible = "acme,uart"; reg = <0x100 0x200>; reg-names = "fifo"; };
    spi@200 { compatible = "acme,spi"; reg = <0x200 0x100>; ${BUS}
      flash: flash@0 { reg = <0>; partitions { compatible = "fixed-partitions"; ${CELLS}
        partition@30000 { reg = <0x30000 0>; label = "data"; };
        partition@0 { reg = <0 0x20000>; label = "boot"; };
        partition@10000 { reg = <0x10000 0x20000>; }; }; }; }; }; };`;

test('memory is in CPU addresses, and then come the partitions', async () => {
  expect(await shown(MEMORY, 'memory')).toMatchInlineSnapshot(`
    "Start               End                 Size      Kind      Node                           Name  Conflict                        Set at
    0x04000100          0x040002ff          512 B     device    /soc/serial@100                fifo  conflicts with /soc/spi@200     board.dts:8
    0x04000200          0x040002ff          256 B     device    /soc/spi@200                         conflicts with /soc/serial@100  board.dts:9
    0x80000000          0xbfffffff          1 GiB     ram       /memory@80000000                                                     board.dts:3
    0x80000000          0x80000fff          4 KiB     reserved  /memreserve/
    0x90000000          0x9017ffff          1536 KiB  reserved  /reserved-memory/tee@90000000                                        board.dts:5
    0xffffff0000000000  0xffffff00ffffffff  4 GiB     ram       /memory@80000000                                                     board.dts:3
    anywhere                                64 MiB    reserved  /reserved-memory/cma                                                 board.dts:6

    Flash   Start       End         Size      Partition        Label  Conflict                                          Set at
    &flash  0x00000000  0x0001ffff  128 KiB   partition@0      boot   conflicts with &flash/partitions/partition@10000  board.dts:12
    &flash  0x00010000  0x0002ffff  128 KiB   partition@10000         conflicts with &flash/partitions/partition@0      board.dts:13
    &flash  0x00030000              the rest  partition@30000  data                                                     board.dts:11
    "
  `);
  const { memory } = await shownAsJson(MEMORY, 'memory');
  expect(memory.at(-2)).toMatchObject({ start: '0xffffff0000000000', end: '0xffffff00ffffffff', size: '0x100000000' });
});

test('RAM that covers devices conflicts with each, and they not with one another', async () => {
  const uarts = [2, 3, 4].map((it) => `serial@${it}000 { reg = <0x${it}000 4>; interrupts = <${it}>; };`).join('');
  const ram = 'memory@1000 { device_type = "memory"; reg = <0x1000 0x2800>, <0x1000 0x8000>; };';
  const { memory } = await shownAsJson(`/ { ${CELLS} ${ram} ${uarts} };`, 'memory');
  expect(memory.map(({ conflicts }) => conflicts.join())).toEqual([
    ...['/serial@2000,/serial@3000,/serial@4000', ''],
    ...['/memory@1000', '/memory@1000', '/memory@1000'],
  ]);
});

const rail = (name, more) =>
  `${name}: ${name} { compatible = "regulator-fixed"; regulator-name = "${name.toUpperCase()}"; ${more} };\n`;
const volts = (min, max = min) => `regulator-min-microvolt = <${min}>; regulator-max-microvolt = <${max}>;`;
const SUPPLIES = `/ { ${rail('io', `${volts(1800000, 3300000)} vin-supply = <&sys>;`)} ${rail('sys', `${volts(5000000)} regulator-always-on;`)}
  ${rail('sd', 'vin-supply = <&io>; status = "disabled";')} ${rail('idle', 'status = "disabled";')}
  ${rail('hen', 'vin-supply = <&egg>;')} ${rail('egg', 'vin-supply = <&hen>;')}
  mmc: mmc { vmmc-supply = <&sd>; vqmmc-supply = <&io>; }; off { vdd-supply = <&io>; status = "disabled"; }; };`;

test('supplies is a tree, with those that feed each other and those that are off but needed', async () => {
  expect(await shown(SUPPLIES, 'supplies')).toMatchInlineSnapshot(`
    "Regulator  Node  Voltage       On      Consumers     Status    Conflict             Defined at
    SYS        &sys  5 V           always                                               board.dts:2
      IO       &io   1.8 to 3.3 V          &mmc (vqmmc)                                 board.dts:1
        SD     &sd                         &mmc (vmmc)   disabled  conflicts with &mmc  board.dts:4
    HEN        &hen                                                                     board.dts:7
      EGG      &egg                                                                     board.dts:8
    "
  `);
});

const TOPICS = 'pins gpios interrupts buses memory supplies';

test('a consumer is named once, with all its supplies', async () => {
  const source = `/ { v: v { compatible = "regulator-fixed"; }; };${device('pmic', 'in1-supply = <&v>; in2-supply = <&v>;')}`;
  expect(await shown(source, 'supplies')).toContain('&pmic (in1, in2) ');
});

test('the addresses of a bus are in order, also where a device has several', async () => {
  const source = `/ { i2c { ${BUS} a@3d { compatible = "acme,a"; reg = <0x3d>, <0x38>; };
    b@3a { compatible = "acme,b"; reg = <0x3a>; }; }; };`;
  expect((await shownAsJson(source, 'buses')).buses.map(({ address }) => address)).toEqual([0x38, 0x3a, 0x3d]);
});

test.each([
  ['compatible = "regulator-fixed"; gpio = <&g 1 0>;', ['active low (flags ignored)']],
  ['compatible = "regulator-fixed"; gpio = <&g 1 0>; enable-active-high;', ['active high']],
  [
    'compatible = "regulator-gpio"; gpios = <&g 1 0>; enable-gpios = <&g 2 1>; enable-active-high;',
    ['active high', 'active high (flags ignored)'],
  ],
  ['compatible = "fsl,imx6q-fec"; phy-reset-gpios = <&g 1 0>;', ['active low (flags ignored)']],
  ['compatible = "fsl,imx6q-pcie"; reset-gpio = <&g 1 0>;', ['active low (flags ignored)']],
  [
    `${BUS} cs-gpios = <0>, <&g 1 0>, <&g 2 0>, <&g 3 0>; a@1 { reg = <1>; }; b@2 { reg = <2>; spi-cs-high; };`,
    ['active low (flags ignored)', 'active high', 'active high'],
  ],
])('the polarity is that which Linux takes for %s', async (properties, expected) => {
  const text = await shown(`/ { g: g { gpio-controller; #gpio-cells = <2>; }; d { ${properties} }; };`, 'gpios');
  expect(text.match(/active \w+( \(.*\))?/g)).toEqual(expected);
});

test('a setting that is a string with spaces is quoted', async () => {
  const source = `/ { pinctrl { compatible = "qcom,sm8650-tlmm"; g: g { pins = "gpio1"; sync = "on both edges"; }; }; };`;
  expect(await shown(source + device('uart', selecting()), 'pins')).toContain('sync="on both edges"');
});

test('only a whole board is said to leave its RAM to the boot loader', async () => {
  const { stdout } = await dtcheck(directoryWith({ 'a.dtsi': '&i2c0 { a; };' }), 'show a.dtsi memory');
  expect(stdout).toBe('No enabled node has a CPU address.\n');
});

test('an empty table says so', async () => {
  expect(await shown('/ {};', TOPICS)).toMatchInlineSnapshot(`
    "No enabled node selects a pin.

    No enabled node uses a GPIO line.

    No enabled node has an interrupt.

    No enabled device is on I2C, SPI or MDIO.

    No enabled node has a CPU address.
    The tree gives no size of RAM, so the boot loader must.

    This tree has no enabled regulator.
    "
  `);
});

const BOARDS = {
  pins: STATES,
  gpios: LINES,
  interrupts: INTERRUPTS,
  buses: BUSES,
  memory: MEMORY.replace(/.*/, ''),
  supplies: SUPPLIES,
};

test.each(Object.entries(BOARDS))('a blob gives the same %s, and output.md has their keys', async (topic, source) => {
  const withoutPlaces = (json) =>
    JSON.parse(json, (key, value) => (key === 'file' || key === 'line' ? undefined : value));
  const root = directoryWith({ 'board.dtb': blobOf(treeOf(source), { symbols: true }) });
  const { version, ...tables } = withoutPlaces((await dtcheck(root, `show board.dtb ${topic} -f json`)).stdout);
  expect({ version, ...tables }).toEqual(withoutPlaces(await shown(source, `${topic} -f json`)));

  const page = readFileSync('docs/output.md', 'utf8');
  expect(tables[topic].length).toBeGreaterThan(0);
  for (const [name, [row]] of Object.entries(tables).filter(([, rows]) => rows.length > 0)) {
    const keys = Object.keys(row).map((key) => `\`${key}\``);
    expect(page).toMatch(new RegExp(`\\| \`${name}\` +\\| ${keys.join(', ')} +\\|`));
  }
});

test('an overlay is shown on its base', async () => {
  const overlay = `/dts-v1/; /plugin/; &i2c { ${BUS}\n${chip('codec', 8)} };`;
  const root = directoryWith({ 'base.dts': `/dts-v1/; ${BUSES}`, 'cape.dtso': overlay });
  const { stdout } = await dtcheck(root, 'show --base base.dts cape.dtso buses');
  expect(stdout).toMatch(/0x08 +&i2c\/codec@8 +acme,codec +conflicts with &i2c\/adc@8 +cape.dtso:2\n/);
});

test.each([
  ['cape.dtso', '/dts-v1/; /plugin/; &spi { cs-gpios = <&gpio 1 0>; };', true],
  ['soc.dtsi', '/ { };', true],
  ['board.dts', '/dts-v1/; / { };', false],
])('an answer about %s on its own says whether it may be incomplete', async (name, source, isPart) => {
  const { stderr } = await dtcheck(directoryWith({ [name]: source }), `show ${name} gpios`);
  expect(stderr.includes(`${name} is only part of a tree`)).toBe(isPart);
});

test('a TI pad that has another ball in each package keeps its name', async () => {
  const group = withGroup(SOCS.single, SOCS.single.group(false).replace('(F23)', '(F23/K17)'));
  expect((await shownAsJson(on(SOCS.single, group + device('spi', selecting())), 'pins')).pins[0].pin).toBe('OSPI0_D4');
});

test("Allwinner's wake-up controller has the cells of the GIC", async () => {
  const source = INTERRUPTS.replace('arm,gic-400', 'allwinner,sun6i-a31-r-intc');
  expect(await shown(source, 'interrupts')).toMatch(/SPI 9 +rising edge/);
});

test('a line without a pin is not free', async () => {
  const bank = 'gpio { gpio-controller; #gpio-cells = <2>; gpio-ranges = <&pfc 0 32 2>, <&pfc 5 40 3>; };';
  expect(await shown(`/ { pfc: pfc { }; ${bank} };`, 'gpios')).toMatch(/^\/gpio +0..1, 5..7$/m);
});
