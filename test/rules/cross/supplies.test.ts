import { describe, expect, test } from 'vitest';
import { socWith } from './soc.js';

const limits = (min, max = min) => `regulator-min-microvolt = <${min}>; regulator-max-microvolt = <${max}>;`;

const { findings, expectOne } = socWith(`
  rail: rail { compatible = "regulator-fixed"; regulator-name = "main"; ${limits(3300000)} };
  pmic: pmic { compatible = "acme,pmic"; regulators { ldo: ldo1 { regulator-name = "vcc_1v8"; ${limits(3300000)} }; bare: lvs1 { }; }; };
  charger: charger { compatible = "acme,charger"; #clock-cells = <0>; };
  pinctrl { power: power-pins { pins = "gpio1"; }; };
  sensor: sensor { compatible = "acme,sensor"; };
  mmc: mmc { compatible = "acme,mmc"; };`);

describe('the limits of a regulator', () => {
  test.each([
    [
      '&ldo { regulator-min-microvolt = <33000000>; };',
      'regulator-min-microvolt = <33000000>;',
      '`regulator-min-microvolt` is 33000000, which is above the 3300000 of `regulator-max-microvolt`',
    ],
    [
      '&ldo { regulator-min-microamp = <900000>; regulator-max-microamp = <500000>; };',
      'regulator-max-microamp = <500000>;',
      '`regulator-min-microamp` is 900000, which is above the 500000 of `regulator-max-microamp`',
    ],
    [
      '&rail { regulator-name = "5V"; regulator-min-microvolt = <1800000>; };',
      'regulator-min-microvolt = <1800000>;',
      'a fixed regulator has one voltage, but rail has 1.8 to 3.3 V',
    ],
    [
      '&rail { /delete-property/ regulator-max-microvolt; };',
      '/delete-property/ regulator-max-microvolt;',
      'a fixed regulator needs both limits or neither, but rail has only `regulator-min-microvolt`',
    ],
  ])('%s', (board, text, message) => expectOne(board, 'tree/regulator-limits', text, message));

  test.each([
    `&ldo { ${limits(1800000, 3300000)} };`,
    `&ldo { ${limits(3300000, 1800000)} status = "disabled"; };`,
    `&ldo { ${limits('(-5000000)', '(-6000000)')} };`,
    `&ldo { ${limits('(-5000000)', 0)} };`,
    '&rail { /delete-property/ regulator-min-microvolt; /delete-property/ regulator-max-microvolt; };',
  ])('no finding for %s', (board) => expect(findings(board)).toEqual([]));

  test.each([
    ['&rail { regulator-max-microvolt = <3300>; };', 'tree/unit-scale'],
    [`&rail { regulator-name = "3V3"; ${limits(3300)} };`, 'tree/unit-scale'],
    [
      '&rail { /delete-property/ regulator-max-microvolt; regulator-max-mircovolt = <3300000>; };',
      'tree/misspelt-property',
    ],
  ])('only the cause is reported for %s', (board, rule) => expect(findings(board)).toMatchObject([{ rule }]));
});

describe('the voltage of a rail', () => {
  test.each([
    ['vcc5v0_sys', 5],
    ['+5V', 5],
    ['VDD_1P8V', 1.8],
    ['fixed-1.8V', 1.8],
    ['vreg_1p05', 1.05],
    ['pp1800_io', 1.8],
    ['12v_dcin', 12],
  ])('%s', (name, volts) => {
    const text = `regulator-name = "${name}";`;
    const message = `the rail "${name}" is named ${volts} V, but is set to 3.3 V`;
    expectOne(`&rail { ${text} };`, 'tree/rail-voltage', text, message);
  });

  test.each(['vcc_3v3', 'vcc3v0', 'vdd_3_3v', 'vcc33v', 'usb23v3', '5v_to_3v3', 'usb1vbus', 'ldo5', 'i2c2_vdd'])(
    '%s may be 3.3 V',
    (name) => expect(findings(`&rail { regulator-name = "${name}"; };`)).toEqual([]),
  );

  test('a host with a mode of 1.8 V needs a supply that gives it', () => {
    const host = (more) => `&mmc { vqmmc-supply = <&rail>; ${more} };`;
    const message = '`sd-uhs-sdr104` signals at 1.8 V, but `vqmmc-supply` is rail, which gives 3.3 V';
    expectOne(host('sd-uhs-sdr104;'), 'tree/rail-voltage', 'sd-uhs-sdr104;', message);
    expect(findings(host('sd-uhs-sdr104; no-1-8-v;'))).toEqual([]);
    expect(findings(host('mmc-ddr-1_8v;'))).toEqual([]);
    expect(findings(`&ldo { ${limits(1800000, 3300000)} }; &mmc { vqmmc-supply = <&ldo>; sd-uhs-sdr104; };`)).toEqual(
      [],
    );
  });
});

test('a slot for an SD card needs 3.3 V', () => {
  const slot = (rail, more = '') =>
    `/ { gpio: gpio { gpio-controller; #gpio-cells = <2>; }; }; &rail { ${limits(rail)} };
    &mmc { cd-gpios = <&gpio 1 1>; vmmc-supply = <&rail>; ${more} };`;
  const message = 'an SD card needs 3.3 V, but `vmmc-supply` is rail, which gives 5 V';
  expectOne(slot(5000000), 'tree/rail-voltage', 'vmmc-supply = <&rail>;', message);
  expect(findings(slot(2850000))).toEqual([]);
  expect(findings(slot(1800000, 'bus-width = <8>;'))).toEqual([]);
});

describe('what a supply refers to', () => {
  test.each([
    ['pmic', 'pmic is the parent of regulators', '; that node has `&ldo` and `&bare`'],
    ['power', 'pinctrl/power-pins is a pin group', ''],
  ])('&%s is no regulator', (label, what, offer) => {
    const text = `vdd-supply = <&${label}>;`;
    expectOne(
      `&sensor { ${text} };`,
      'tree/supply-provider',
      text,
      `\`vdd-supply\` must refer to a regulator, but ${what}`,
      {
        help: `refer to the regulator that feeds the device${offer}`,
      },
    );
  });

  test.each(['rail', 'ldo', 'bare', 'charger'])('&%s may be one', (label) =>
    expect(findings(`&sensor { vdd-supply = <&${label}>; };`)).toEqual([]),
  );
});

describe('a power sequence', () => {
  const SEQUENCE = '/ { wifi: pwrseq { compatible = "mmc-pwrseq-simple"; }; };';
  const withHost = (lines) => `${SEQUENCE}\n&mmc { non-removable; ${lines} };`;

  test('is reported with the host that lacks one', () =>
    expectOne(
      withHost('cap-sdio-irq;'),
      'tree/unused-power-sequence',
      'pwrseq',
      'no `mmc-pwrseq` refers to pwrseq, so the sequence never runs',
      {
        help: 'add `mmc-pwrseq = <&wifi>;` to its host, which may be mmc, or remove the node',
      },
    ));

  test.each(['cap-sdio-irq; mmc-pwrseq = <&wifi>;', 'cap-sdio-irq; status = "disabled";', 'bus-width = <8>;'])(
    'no finding for a host with %s',
    (lines) => expect(findings(withHost(lines))).toEqual([]),
  );

  test('a misspelt reference is the cause', () =>
    expect(findings(withHost('cap-sdio-irq; mmc-pwr-seq = <&wifi>;'))).toMatchObject([
      { rule: 'tree/misspelt-property' },
    ]));
});
