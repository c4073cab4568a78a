import { describe, expect, test } from 'vitest';
import { SOCS, selecting, socText, withGroup } from '../../hardware/socs.js';
import { check } from '../../helpers.js';
import { onSoc } from '../planted.js';
import { DEFAULT_RULES } from './soc.js';

const on = (family, more = '') => onSoc(socText(family) + more, DEFAULT_RULES);
const device = (name, ...lines) => `/ { ${name} { compatible = "acme,dev"; ${lines.join(' ')} }; };\n`;
const led = (gpio, state = '') => `/ { leds { compatible = "gpio-leds"; ${state} led { gpios = <${gpio} 0>; }; }; };\n`;
const bus = (label, name, address, ...lines) =>
  device(`${label}: ${name}@${address}`, `reg = <0x${address} 0x10>;`, ...lines);
const selected = (family, content) => withGroup(family, content) + device('dev', selecting());

describe.each(Object.entries(SOCS))('%s', (_, family) => {
  const { names, gpio, group, muxed } = family;

  test('a muxed pin that another device uses as a GPIO or an interrupt', () => {
    const { findings, expectOne } = on(family, selected(family, group(false)));
    const message = (role, user) => `${names[0]} is ${role} of ${user}, but dev muxes the pin to ${muxed}`;
    expect(findings(led(gpio(6)))).toEqual([]);
    expectOne(led(gpio()), 'tree/muxed-gpio', `${gpio()} 0`, message('a GPIO', 'leds/led'));
    expectOne(
      device('rtc', `interrupts-extended = <${gpio()} 8>;`),
      'tree/muxed-gpio',
      `${gpio()} 8`,
      message('the interrupt', 'rtc'),
    );
  });

  test('a device that muxes one GPIO and uses another', () => {
    const { findings, expectOne } = on(family, withGroup(family, group(true)));
    expect(findings(led(gpio(), selecting()))).toEqual([]);
    const message = `\`gpios\` of leds/led is ${names[1]}, but its pin group g sets up ${names[0]}`;
    expectOne(led(gpio(6), selecting()), 'tree/gpio-pin-mismatch', `${gpio(6)} 0`, message);
  });

  test('an interrupt on an output', () => {
    const message = `${names[0]} is the interrupt of rtc, but \`gpios\` of leds/led drives it as an output`;
    on(family, led(gpio())).expectOne(
      device('rtc', `interrupts-extended = <${gpio()} 8>;`),
      'tree/gpio-interrupt',
      `${gpio()} 8`,
      message,
    );
  });

  test('a line past the bank', () => {
    const number = gpio(300).split(' ').slice(1).join(' ');
    const message = family.count ? new RegExp(`^line ${number} of \\S+ does not exist$`) : /^PB300 does not exist$/;
    on(family).expectOne(led(gpio(300)), 'tree/gpio-line', number, expect.stringMatching(message));
  });
});

const { at91, pio4, samsung, imx, rockchip, stm32, single, allwinner, qualcomm, pmic, mediatek, broadcom } = SOCS;

describe('tree/muxed-gpio', () => {
  const own = (family, ...lines) => withGroup(family, family.group(false)) + device('dev', selecting(), ...lines);

  test("a device's own output, where the GPIO does not reach the pad", () => {
    const message = 'GPIO1_IO07 is a GPIO of dev, but its default state muxes the pin to ENET1_MDIO';
    on(imx).expectOne(own(imx, 'cs-gpios = <&gpio1 7 0>;'), 'tree/muxed-gpio', '&gpio1 7 0', message);
  });

  test("a chip's interrupt on a pin of its own bus", () => {
    const board =
      withGroup(imx, imx.group(false)) +
      device('ethernet', selecting(), 'phy { interrupts-extended = <&gpio1 7 8>; };');
    const message = 'GPIO1_IO07 is the interrupt of ethernet/phy, but ethernet muxes the pin to ENET1_MDIO';
    on(imx).expectOne(board, 'tree/muxed-gpio', '&gpio1 7 8', message);
  });

  test.each([
    ['an output that takes the pin over', at91, own(at91, 'cs-gpios = <&pioB 7 0>;')],
    ['an input of its own', imx, own(imx, 'cd-gpios = <&gpio1 7 0>;')],
    ['a wake-up interrupt', imx, own(imx, 'interrupts-extended = <&gpio1 7 2>;')],
    ['its supply', mediatek, own(mediatek, 'port { vbus-supply = <&v>; };') + device('v: v', 'gpio = <&pio 7 0>;')],
    [
      "the function for its PHY's interrupt",
      qualcomm,
      withGroup(qualcomm, 'phy-intr { pins = "gpio7"; function = "emac_phy"; };') +
        device('ethernet', selecting(), 'phy { interrupts-extended = <&pio 7 8>; };'),
    ],
    ['a clock gate', imx, `${own(imx)} / { c { compatible = "gpio-gate-clock"; enable-gpios = <&gpio1 7 0>; }; };`],
    [
      'a list of wake-up inputs',
      imx,
      own(imx) + device('pwr', 'interrupt-controller; #interrupt-cells = <1>; wakeup-gpios = <&gpio1 7 0>;'),
    ],
    ['a profile', imx, `${own(imx)} / { panel-a { acme,reset-gpio = <&gpio1 7 0>; }; };`],
    [
      'a chip that names the lines of its bus',
      samsung,
      withGroup(samsung, samsung.group(false)) +
        bus(
          'i2c0',
          'i2c',
          3000,
          selecting(),
          '#address-cells = <1>; #size-cells = <0>;',
          'touch@48 { compatible = "acme,touch"; reg = <0x48>; acme,sda-gpio = <&gpa0 7 0>; };',
        ),
    ],
    ['a disabled owner', imx, own(imx, 'status = "disabled";') + led('&gpio1 7')],
    [
      'a pin that another state makes a GPIO',
      imx,
      withGroup(imx, imx.group(false)) +
        withGroup(imx, imx.group(true), 'h') +
        device(
          'dev',
          'pinctrl-names = "default", "gpio"; pinctrl-0 = <&g>; pinctrl-1 = <&h>; reset-gpios = <&gpio1 7 0>;',
        ),
    ],
  ])('accepts %s', (_, family, board) => {
    expect(on(family).findings(board)).toEqual([]);
  });
});

describe('tree/gpio-pin-mismatch', () => {
  const board = (label, ...lines) =>
    withGroup(rockchip, rockchip.group(true), label) + device('dev', selecting(`&${label}`), ...lines);

  test.each([
    ['rtc_irq', 'interrupts-extended = <&gpio1 6 8>;', 1],
    ['dev_pins', 'reset-gpios = <&gpio1 6 0>;', 1],
    ['wake', 'acme,wake-gpios = <&gpio1 6 0>;', 1],
    ['clkreq', 'reset-gpios = <&gpio1 6 0>;', 0],
    ['clkreq', 'reset-gpios = <&gpio0 7 0>;', 0],
    ['dev_pins', 'reset-gpios = <&gpio0 7 0>;', 1],
    ['dev_pins', 'reset-gpios = <&gpio1 6 0>; enable-gpios = <&gpio1 5 0>;', 0],
  ])('a group %s and %s give %i findings', (label, lines, count) => {
    expect(on(rockchip).findings(board(label, lines))).toMatchObject(
      Array(count).fill({ rule: 'tree/gpio-pin-mismatch' }),
    );
  });

  test('an output is not the pin of an input', () => {
    const { findings } = on(samsung, withGroup(samsung, samsung.group(true), 'dev_pins'));
    expect(findings(device('dev', selecting('&dev_pins'), 'cd-gpios = <&gpa0 6 0>;'))).toEqual([]);
  });

  test('a group of several signals does not tell what one of them is for', () => {
    const group = withGroup(
      qualcomm,
      `wake { ${qualcomm.group(true)} }; clk { ${qualcomm.group(false, 8)} };`,
      'dev_pins',
    );
    const withLine = (name) =>
      on(qualcomm, group).findings(device('dev', selecting('&dev_pins'), `${name} = <&pio 6 0>;`));
    expect(withLine('enable-gpios')).toEqual([]);
    expect(withLine('wake-gpios')).toMatchObject([{ rule: 'tree/gpio-pin-mismatch' }]);
  });

  test('a line that is claimed twice is one finding', () => {
    const source = board('dev_pins', 'x-gpios = <&gpio1 6 0>;') + led('&gpio1 6');
    expect(on(rockchip).findings(source)).toMatchObject([{ rule: 'tree/gpio-conflict' }]);
  });
});

describe('tree/foreign-pins', () => {
  const flexcoms = [0, 4].map(
    (
      n,
    ) => `/ { flx${n}: flexcom@${n + 1}000 { compatible = "atmel,sama5d2-flexcom"; reg = <0x${n + 1}000 0x200>; #address-cells = <1>; #size-cells = <1>;
      ranges = <0 0x${n + 1}000 0x800>; atmel,flexcom-mode = <1>; uart${n}: serial@200 { compatible = "atmel,at91sam9260-usart"; reg = <0x200 0x200>; }; }; };`,
  );

  test("another Flexcom's signal", () => {
    const { findings, expectOne } = on(pio4, flexcoms.join('\n'));
    const board = (uart) => `&${uart} { ${selecting()} };\n${withGroup(pio4, pio4.group(false))}`;
    expect(findings(board('uart4'))).toEqual([]);
    expectOne(
      board('uart0'),
      'tree/foreign-pins',
      'PIN_PB7__FLEXCOM4_IO0',
      'uart0 muxes PB7 to FLEXCOM4_IO0, a signal of flx4',
    );
  });

  test("another controller's function", () => {
    const { expectOne } = on(allwinner, bus('uart1', 'serial', 1000) + bus('can0', 'can', 2000));
    const board = `&uart1 { ${selecting()} };\n${withGroup(allwinner, 'pins = "PB7"; function = "can0";')}`;
    expectOne(board, 'tree/foreign-pins', '"PB7"', 'uart1 muxes PB7 to can0, a signal of can0');
  });

  const usis = (status) =>
    withGroup(samsung, samsung.group(false), 'uart2_pins') +
    bus('serial_1', 'serial', 1000) +
    bus('serial_2', 'serial', 2000, selecting('&uart2_pins'), status);
  const takesNeighbours = `&serial_1 { ${selecting('&uart2_pins')} };`;

  test("the group of a USI's neighbour", () => {
    const message = 'serial_1 selects uart2_pins, a pin group of serial_2';
    on(samsung, usis('status = "disabled";')).expectOne(takesNeighbours, 'tree/foreign-pins', '&uart2_pins', message);
  });

  test("a controller may set up its neighbour's pins and clock besides its own", () => {
    const clocks = `#define CLK_UART1 1\n#define CLK_UART2 2\n/ { clk: clk { #clock-cells = <1>; }; };
      &serial_1 { clocks = <&clk CLK_UART1>; }; &serial_2 { clocks = <&clk CLK_UART2>; };\n`;
    const own = withGroup(samsung, samsung.group(false, 5), 'uart1_pins');
    const { findings } = on(samsung, usis('status = "disabled";') + own + clocks);
    const board = (groups) => `&serial_1 { ${selecting(groups)} assigned-clocks = <&clk CLK_UART2>; };`;
    expect(findings(board('&uart1_pins &uart2_pins'))).toEqual([]);
    expect(findings(board('&uart1_pins'))).toMatchObject([{ rule: 'tree/sibling-resource' }]);
  });

  test('if the neighbour is enabled, the conflict is the one finding', () => {
    expect(on(samsung, usis('')).findings(takesNeighbours)).toMatchObject([{ rule: 'tree/pin-conflict' }]);
  });

  test('a board may name its own group as it likes', () => {
    const board = `${withGroup(rockchip, rockchip.group(false), 'uart2_xfer')} &uart1 { ${selecting('&uart2_xfer')} };`;
    expect(on(rockchip, bus('uart1', 'serial', 1000) + bus('uart2', 'serial', 2000)).findings(board)).toEqual([]);
  });
});

describe('tree/pin-group', () => {
  test.each([
    [at91, 'atmel,pins = <1 7 1>;', 'atmel,pins = <1 7 1>;', '`atmel,pins` has 3 cells, but each pin takes 4'],
    [at91, 'atmel,pins = <1 7 2 0>;', '1 7 2 0', 'pin PB7 has no peripheral B'],
    [at91, 'atmel,pins = <1 19 0 0>;', '1 19 0 0', 'pin PB19 does not exist'],
    [at91, 'atmel,pins = <2 0 0 0>;', '2 0 0 0', 'pin PC0 does not exist'],
    [at91, 'atmel,pins = <0 1 0 9>;', '0 1 0 9', 'pin PA1 is pulled both up and down'],
    [pio4, 'pinmux = <136>;', '136', 'pin PE8 does not exist'],
    [samsung, 'samsung,pins = "gpa4-4";', '"gpa4-4"', 'pin gpa4-4 does not exist'],
    [samsung, 'samsung,pins = "gpr2-0";', '"gpr2-0"', 'pin gpr2-0 does not exist'],
    [samsung, 'samsung,pins = "gpa0_1";', '"gpa0_1"', 'pin gpa0_1 is not the name of a pin'],
    [samsung, 'samsung,pins = "gpp2-0";', '"gpp2-0"', 'pin gpp2-0 is not on pinctrl'],
    [samsung, 'samsung,pins = "gpa0-1"; samsung,pin-function = <16>;', '"gpa0-1"', 'pin gpa0-1 has no function 16'],
    [broadcom, 'brcm,pins = <4>; brcm,function = <8>;', '4', 'pin GPIO4 has no function 8'],
    [samsung, 'samsung,pins = <1>;', 'samsung,pins = <1>;', '`samsung,pins` is not a list of names'],
    [imx, 'fsl,pins = <1 2 3 4 5>;', 'fsl,pins = <1 2 3 4 5>;', '`fsl,pins` has 5 cells, but each pin takes 6'],
    [rockchip, 'rockchip,pins = <2 0 0 &up>;', '2 0 0 &up', 'pin GPIO2_A0 does not exist'],
    [stm32, 'pins { pinmux = <0x1c00>; };', '0x1c00', 'pin PB12 is not on this package'],
    [stm32, 'pins { pinmux = <0x19000>; };', '0x19000', 'pin PZ0 is not on pinctrl'],
    [stm32, 'pinmux = <0x100>;', 'g', 'pin group g has `pinmux` in itself, but Linux looks only in its children'],
    [
      single,
      'pinctrl-single,pins = <4 7 8>;',
      'pinctrl-single,pins = <4 7 8>;',
      '`pinctrl-single,pins` has 3 cells, but each pin takes 2',
    ],
    [allwinner, 'pins = "PB10"; function = "irq";', '"PB10"', 'pin PB10 does not exist'],
    [allwinner, 'pins = "PL2"; function = "irq";', '"PL2"', 'pin PL2 is not on pinctrl'],
    [
      allwinner,
      'a { pins = "PB1"; function = "irq"; };',
      'g',
      'pin group g has `pins` only in its children, where Linux does not look',
    ],
    [qualcomm, 'pins = "gpio1, gpio2";', '"gpio1, gpio2"', 'pin gpio1, gpio2 is not the name of a pin'],
    [pmic, 'pins = "gpio0";', '"gpio0"', 'pin gpio0 does not exist'],
    [mediatek, 'pins { pinmux = <0x9000>; };', '0x9000', 'pin GPIO144 does not exist'],
    [broadcom, 'pins = "gpio54"; function = "alt0";', '"gpio54"', 'pin GPIO54 does not exist'],
    [
      broadcom,
      'brcm,pins = <1 2 3>; brcm,pull = <0 1>;',
      'brcm,pins = <1 2 3>;',
      '`brcm,pins` has 3 pins, but `brcm,pull` has 2 values',
    ],
  ])('case %#', (family, content, text, message) => {
    on(family).expectOne(selected(family, content), 'tree/pin-group', text, message);
  });

  test.each([
    [rockchip, withGroup({}, rockchip.group(true)), 'pin group g is directly under &pio, so Linux does not find it'],
    [
      imx,
      withGroup({}, imx.group(true), 'h') + withGroup({ nests: true }, imx.group(true)),
      'pin group g is nested, but the first group of &pio is not, so Linux does not find it',
    ],
    [imx, `&gpio1 { g: g { ${imx.group(true)} }; };`, 'pin group g is under gpio1, which does not read `fsl,pins`'],
    [pio4, `/ { g: g { ${pio4.group(true)} }; };`, 'pin group g is under /, which does not read `pinmux`'],
  ])('a group in the wrong place (%#)', (family, groups, message) => {
    on(family).expectOne(groups + device('dev', selecting()), 'tree/pin-group', 'g', message);
  });

  test("a pad of the i.MX 7's other controller", () => {
    const family = {
      soc: 'pio: pinctrl { compatible = "fsl,imx7d-iomuxc"; };',
      macros: '#define MX7D_PAD_LPSR_GPIO1_IO03__GPIO1_IO3 0xc 0x3c 0 0 0',
    };
    const entry = 'MX7D_PAD_LPSR_GPIO1_IO03__GPIO1_IO3 0x14';
    const more = { help: expect.stringContaining('&iomuxc_lpsr') };
    on(family).expectOne(
      selected(family, `fsl,pins = <${entry}>;`),
      'tree/pin-group',
      entry,
      'pin LPSR_GPIO1_IO03 is not on pinctrl',
      more,
    );
  });

  test.each([
    [
      {
        soc: 'pio: pinctrl { compatible = "fsl,imx7d-iomuxc-lpsr"; };',
        macros: '#define MX7D_PAD_GPIO1_IO03__GPIO1_IO3 0xc 0x3c 0 0 0',
      },
      'fsl,pins = <MX7D_PAD_GPIO1_IO03__GPIO1_IO3 0x14>;',
    ],
    [{ soc: samsung.soc.replace('exynos850', 's3c2416') }, 'samsung,pins = "gpa0-10";'],
    [{ soc: rockchip.soc.replaceAll('gpio1', 'gpio6'), nests: true }, 'rockchip,pins = <6 1 0 &up>;'],
    [{ soc: samsung.soc.replace('exynos850', 'exynos9999') }, 'samsung,pins = "gpr2-0";'],
    [{ soc: 'pio: pmic { compatible = "acme,pmic"; };' }, 'samsung,pins = "gpio_s10";'],
  ])("a pin of an older or a vendor's kernel (%#)", (family, content) => {
    expect(on(family).findings(selected(family, content))).toEqual([]);
  });

  test('a spare group is malformed only where that stops the controller', () => {
    expect(on(rockchip).findings(withGroup(rockchip, 'rockchip,pins = <1 7 0>;'))).toMatchObject([
      { rule: 'tree/pin-group' },
    ]);
    expect(on(imx).findings(withGroup(imx, 'fsl,pins = <1 7 0>;'))).toEqual([]);
  });

  test('pins that are no GPIO have names of their own', () => {
    expect(on(qualcomm).findings(selected(qualcomm, 'pins = "sdc2_clk"; bias-disable;'))).toEqual([]);
  });
});

const UARTS = `#define MX8MM_IOMUXC_UART3_RXD_UART3_DCE_RX 0x244 0x4ac 0x504 0 2
#define MX8MM_IOMUXC_UART3_TXD_UART3_DCE_TX 0x248 0x4b0 0 0 0
#define MX8MM_IOMUXC_UART3_TXD_UART3_DTE_RX 0x248 0x4b0 0x504 0 3
#define MX8MM_IOMUXC_I2C2_SCL_I2C2_SCL 0x21c 0x484 0 0 0\n`;
const [RX, TX, DTE_RX] = ['RXD_UART3_DCE_RX', 'TXD_UART3_DCE_TX', 'TXD_UART3_DTE_RX'].map(
  (it) => `MX8MM_IOMUXC_UART3_${it} 0x140`,
);

describe('tree/pin-settings', () => {
  const sets = `#define PIN_PD18__FLEXCOM4_IO0 0x510072
#define PIN_PC2__FLEXCOM4_IO0 0x220042
#define PIN_PD19__FLEXCOM4_IO1 0x510073
#define PIN_PC3__FLEXCOM4_IO1 0x220043
#define PIN_PC4__FLEXCOM4_IO2 0x220044\n`;

  test.each([
    [pio4, 'pinmux = <39 39>;', '39', 'the default state of dev muxes pin PB7 twice'],
    [pio4, 'pinmux = <39 0x10027>;', '0x10027', 'the default state of dev muxes pin PB7 to both GPIO and peripheral A'],
    [
      pio4,
      'pinmux = <39>; bias-pull-up; bias-disable;',
      'bias-disable;',
      'pinctrl/g has both `bias-disable` and `bias-pull-up`',
    ],
    [
      pio4,
      'pinmux = <PIN_PD18__FLEXCOM4_IO0 PIN_PC3__FLEXCOM4_IO1>;',
      '&g',
      'FLEXCOM4 has PD18 in IO set 5, but PC3 in IO set 2',
    ],
    [imx, `fsl,pins = <${RX} ${DTE_RX}>;`, '&g', 'UART3 has UART3_RXD in DCE mode, but UART3_TXD in DTE mode'],
  ])('case %#', (family, content, text, message) => {
    on(family, sets + UARTS).expectOne(selected(family, content), 'tree/pin-settings', text, message);
  });

  test('a signal that has only one pin goes with any set', () => {
    expect(on(pio4, sets).findings(selected(pio4, 'pinmux = <PIN_PD18__FLEXCOM4_IO0 PIN_PC4__FLEXCOM4_IO2>;'))).toEqual(
      [],
    );
  });

  test("Rockchip's M0 and M1", () => {
    const groups =
      withGroup(rockchip, rockchip.group(false), 'uart3m0_xfer') +
      withGroup(rockchip, rockchip.group(false, 9), 'uart3m1_rtsn');
    const message = 'UART3 has GPIO1_A7 in set M0, but GPIO1_B1 in set M1';
    on(rockchip, groups).expectOne(
      device('dev', selecting('&uart3m0_xfer &uart3m1_rtsn')),
      'tree/pin-settings',
      '&uart3m1_rtsn',
      message,
    );
  });

  test('an unknown controller may give a pin several functions in turn', () => {
    const family = { soc: 'pio: pinctrl { compatible = "acme,serializer"; };' };
    const steps = 'a { pins = "IO1"; function = "delay"; }; b { pins = "IO1"; function = "high"; };';
    expect(on(family).findings(selected(family, steps))).toEqual([]);
  });

  test('a later group may take a pin as a GPIO, but not the other way round', () => {
    const { findings } = on(pio4, withGroup(pio4, pio4.group(false)) + withGroup(pio4, pio4.group(true), 'h'));
    expect(findings(device('dev', selecting('&g &h')))).toEqual([]);
    expect(findings(device('dev', selecting('&h &g')))).toMatchObject([{ rule: 'tree/pin-settings' }]);
  });

  test('two groups may give a pin the same function', () => {
    const groups = withGroup(pio4, pio4.group(true)) + withGroup(pio4, pio4.group(true), 'h');
    expect(on(pio4, groups).findings(device('dev', selecting('&g &h')))).toEqual([]);
  });
});

describe('tree/pin-mode', () => {
  const pins = (count) =>
    withGroup(pio4, `pinmux = <${Array.from({ length: count }, (_, pin) => 0x10000 + pin).join(' ')}>;`);

  test.each([
    ['mmc', 'bus-width = <8>', 6, 10],
    ['ethernet', 'phy-mode = "rgmii-id"', 9, 12],
    ['serial', 'uart-has-rtscts', 2, 3],
  ])('%s with %s', (name, setting, has, needs) => {
    const board = device(name, selecting(), `${setting};`);
    const message = `\`${setting}\` takes at least ${needs} pins, but the default state of ${name} muxes ${has}`;
    on(pio4, pins(has)).expectOne(board, 'tree/pin-mode', `${setting};`, message);
    expect(on(pio4, pins(needs)).findings(board)).toEqual([]);
  });

  test('pads that are commented out are left out on purpose', () => {
    const board = (comment) =>
      withGroup(imx, `fsl,pins = <${RX} ${TX} /* ${comment} */>;`) + device('serial', selecting(), 'uart-has-rtscts;');
    expect(on(imx, UARTS).findings(board('MX8MM_IOMUXC_ECSPI1_SS0_UART3_DCE_RTS_B 0x49'))).toEqual([]);
    expect(on(imx, UARTS).findings(board('console'))).toMatchObject([{ rule: 'tree/pin-mode' }]);
  });

  test('a few pins go with dedicated pads', () => {
    expect(on(pio4, pins(3)).findings(device('mmc', selecting(), 'bus-width = <8>;'))).toEqual([]);
  });

  test('a group that is named after the width is trusted', () => {
    const group = pins(6).replace('g: g', 'g: sd0-bus-width8');
    expect(on(pio4, group).findings(device('mmc', selecting(), 'bus-width = <8>;'))).toEqual([]);
  });

  test('DTE mode on DCE pads', () => {
    const { findings, expectOne } = on(imx, UARTS + withGroup(imx, `fsl,pins = <${RX} ${TX}>;`));
    expect(findings(device('serial', selecting()))).toEqual([]);
    const message = 'serial has `fsl,dte-mode`, but its pads are muxed for DCE mode';
    expectOne(device('serial', selecting(), 'fsl,dte-mode;'), 'tree/pin-mode', 'fsl,dte-mode;', message);
  });

  test('I2C without SION', () => {
    const { findings, expectOne } = on(imx, UARTS);
    const entry = (settings) => `MX8MM_IOMUXC_I2C2_SCL_I2C2_SCL ${settings}`;
    const board = (settings) => withGroup(imx, `fsl,pins = <${entry(settings)}>;`) + device('i2c', selecting());
    expect(findings(board('0x400001c2'))).toEqual([]);
    expectOne(
      board('0x1c2'),
      'tree/pin-mode',
      entry('0x1c2'),
      'I2C2_SCL of i2c lacks SION, so the controller cannot read the bus',
    );
  });
});

describe('tree/pin-state', () => {
  test('a node of data for the boot loader needs no names', () => {
    const board = '/ { soc { compatible = "simple-bus"; boot { pinctrl-0 = <&g>; }; }; };';
    const rules = on(pio4, withGroup(pio4, pio4.group(true)))
      .findings(board)
      .map(({ rule }) => rule);
    expect(rules).not.toContain('tree/pin-state');
  });

  test('the fixups of a decompiled tree are no devices', () => {
    expect(on(pio4).findings('/ { __local_fixups__ { dev { pinctrl-0 = <0>; }; }; };')).toEqual([]);
  });

  const group = withGroup(pio4, pio4.group(true), 'pinctrl_uart4');
  const uart = (lines) => group + device('uart4: serial', lines);

  test.each([
    [
      'pinctrl-0 = <&pinctrl_uart4>;',
      'pinctrl-0 = <&pinctrl_uart4>;',
      'serial has `pinctrl-0` but no `pinctrl-names`, so Linux never applies its pins',
    ],
    [
      'pinctrl-names = "default";',
      'pinctrl-names = "default";',
      'serial has `pinctrl-names` but no `pinctrl-0`, and nothing selects pinctrl-uart4',
    ],
    [
      'pinctrl-names = "defualt"; pinctrl-0 = <&pinctrl_uart4>;',
      '"defualt"',
      'the pin state "defualt" looks like a misspelling of "default", so Linux never applies it',
    ],
  ])('%s', (lines, text, message) => {
    on(pio4).expectOne(uart(lines), 'tree/pin-state', text, message);
  });

  test.each([
    uart('pinctrl-names = "ide"; pinctrl-0 = <&pinctrl_uart4>;'),
    uart('pinctrl-0 = <&pinctrl_uart4>; status = "disabled";'),
    group + device('uart: serial', 'pinctrl-names = "default";'),
  ])('accepts %s', (board) => {
    expect(on(pio4).findings(board)).toEqual([]);
  });

  test('misspelt names are one finding', () => {
    const board = uart('pintrl-names = "default"; pinctrl-0 = <&pinctrl_uart4>;');
    expect(on(pio4).findings(board)).toMatchObject([{ rule: 'tree/misspelt-property' }]);
  });

  test('accepts a group that an overlay adds and does not select', () => {
    const overlay = '/dts-v1/;\n/plugin/;\n&pio { g: g { brcm,pins = <5>; }; };\n';
    expect(check(overlay, DEFAULT_RULES, {}, { name: 'hat.dtso' })).toEqual([]);
  });
});

describe('lines', () => {
  const chip = (lines) => ({ soc: `chip: gpio { gpio-controller; #gpio-cells = <2>; ${lines} };` });

  test.each([
    [
      pio4,
      '&pio PIN_PB7__FLEXCOM4_IO0',
      '`PIN_PB7__FLEXCOM4_IO0` muxes a pin, and is not the number of a line',
      'write `PIN_PB7`',
    ],
    [samsung, '&gpa4 4', 'line 4 of pinctrl/gpa4-gpio-bank does not exist', 'there are gpa4-0 to gpa4-3'],
    [pmic, '&pio 0', 'pm8550 gpio0 does not exist', 'there are pm8550 gpio1 to pm8550 gpio12'],
    [qualcomm, '&pio 39', 'gpio39 is reserved', expect.stringContaining('gpio-reserved-ranges')],
    [chip('ngpios = <10>;'), '&chip 10', 'line 10 of gpio does not exist', 'there are line 0 to line 9'],
    [chip('compatible = "nxp,pca9554";'), '&chip 8', 'line 8 of gpio does not exist', 'there are line 0 to line 7'],
  ])('case %#', (family, gpio, message, help) => {
    on(family).expectOne(led(gpio), 'tree/gpio-line', gpio.split(' ')[1], message, { help });
  });

  test.each([
    [pmic, led('&pio 12')],
    [qualcomm, led('&pio 40')],
    [qualcomm, '/ { ufs { compatible = "qcom,ufshc"; reset-gpios = <&pio 211 1>; }; };'],
    [mediatek, device('pmic', 'interrupts-extended = <&pio 222 4>;')],
    [chip('compatible = "aspeed,ast2600-sgpiom"; ngpios = <80>;'), led('&chip 159')],
    [pio4, device('touch', 'interrupts-extended = <&pio 7 2>; reset-gpios = <&pio 7 0>;')],
    [pio4, device('a', 'reset-gpios = <&pio 7 6>;') + device('b', 'interrupts-extended = <&pio 7 2>;')],
    [stm32, device('a', 'interrupts-extended = <&gpioa 3 2>;') + device('b', 'interrupts-extended = <&gpioa 3 2>;')],
    [pio4, device('a', 'reset-gpio = <&pio 7 0>; reset-gpios = <&pio 7 0>;')],
  ])('accepts %#', (family, board) => {
    expect(on(family).findings(board)).toEqual([]);
  });

  test.each([
    ['modules that feed one port', 'port { end0: endpoint@0 { }; end1: endpoint@1 { }; };', []],
    [
      'parts on two ports',
      'port@0 { end0: endpoint { }; }; port@1 { end1: endpoint { }; };',
      ['tree/gpio-interrupt', 'tree/i2c-address-conflict'],
    ],
  ])('a line and an address of %s', (_, ports, rules) => {
    const part = (index, line) =>
      `part${index}@36 { compatible = "acme,part${index}"; reg = <0x36>; ${line} port { endpoint { remote-endpoint = <&end${index}>; }; }; };`;
    const parts = part(0, 'pwdn-gpios = <&pio 7 0>;') + part(1, 'interrupts-extended = <&pio 7 2>;');
    const board = bus('i2c0', 'i2c', 3000, '#address-cells = <1>; #size-cells = <0>;', parts) + device('csi', ports);
    const found = on(pio4)
      .findings(board)
      .map(({ rule }) => rule);
    expect(found.filter((rule) => /interrupt|conflict/.test(rule)).sort()).toEqual(rules);
  });

  test('two ports on one EXTI input', () => {
    const keys = '/ { keys { compatible = "gpio-keys"; key { gpios = <&gpiob 3 1>; }; }; };';
    const message = 'PB3 of keys/key and PA3 of rtc both need EXTI3, which takes the interrupt of only one port';
    on(stm32, keys).expectOne(
      device('rtc', 'interrupts-extended = <&gpioa 3 2>;'),
      'tree/gpio-interrupt',
      '&gpioa 3 2',
      message,
    );
  });

  test('an override under the other spelling', () => {
    const message = '`reset-gpio` is ignored, since the node also has `reset-gpios`';
    const { expectOne } = on(pio4, device('a: a', 'reset-gpios = <&pio 7 0>;'));
    expectOne('&a { reset-gpio = <&pio 9 0>; };', 'tree/gpio-spelling', 'reset-gpio = <&pio 9 0>;', message);
  });

  test('a reference in `interrupts`', () => {
    const message = '`interrupts` takes no reference, so `&pio` is read as a number';
    on(pio4).expectOne(
      device('a', 'interrupt-parent = <&pio>; interrupts = <&pio 7 2>;'),
      'tree/interrupt-reference',
      '&pio',
      message,
    );
  });
});
