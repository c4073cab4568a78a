import { describe, expect, test } from 'vitest';
import { BUS_CELLS, socWith } from './soc.js';

const { findings, expectOne } = socWith(`
  i2c: i2c@1000 { reg = <0x1000 0x100>; ${BUS_CELLS} };
  pwm: pwm@2000 { reg = <0x2000 0x100>; #pwm-cells = <3>; };
  mmc: mmc@3000 { reg = <0x3000 0x100>; };
  osc: osc { compatible = "fixed-clock"; #clock-cells = <0>; };
  fan: fan { #cooling-cells = <2>; cooling-levels = <0 128 255>; };
  light: backlight { compatible = "pwm-backlight"; brightness-levels = <0 16 128 255>; };
  dev: device { acme,pins = <1>; };
  thermal-zones { cpu { trips: trips { hot: hot { type = "critical"; }; }; cooling-maps { map: map0 { }; }; }; };`);

describe('a value in another unit', () => {
  test.each([
    ['i2c', 'clock-frequency', 400, 'Hz', 'low', 'write 400000 for 400 kHz'],
    ['osc', 'clock-frequency', 24, 'Hz', 'low', 'write 24000000 for 24 MHz'],
    ['mmc', 'max-frequency', 52, 'Hz', 'low', 'write 52000000 for 52 MHz'],
    ['mmc', 'max-frequency', 52000, 'Hz', 'low', 'write 52000000 for 52000 kHz'],
    ['dev', 'spi-max-frequency', 50, 'Hz', 'low', 'write 50000000 for 50 MHz'],
    ['dev', 'regulator-suspend-microvolt', 900, 'µV', 'low', 'write 900000 for 900 mV'],
    ['dev', 'post-power-on-delay-ms', 200000, 'ms', 'high', 'write 200 for 200000 µs'],
    ['dev', 'rx-internal-delay-ps', 2, 'ps', 'low', 'write 2000 for 2 ns'],
    ['hot', 'temperature', 85, 'm°C', 'low', 'write 85000 for 85 °C'],
  ])('&%s %s = %d', (label, name, value, unit, side, help) => {
    const message = `\`${name}\` is in ${unit}, and ${value} ${unit} is far too ${side}`;
    expectOne(`&${label} { ${name} = <${value}>; };`, 'tree/unit-scale', `${value}`, message, { help });
  });

  test('both limits of a regulator are one finding', () => {
    const board = '&dev { regulator-min-microvolt = <1800>; regulator-max-microvolt = <3300>; };';
    expectOne(board, 'tree/unit-scale', '1800', '`regulator-min-microvolt` is in µV, and 1800 µV is far too low', {
      help: 'write 1800000 for 1800 mV, and likewise in `regulator-max-microvolt`',
    });
  });

  test('the voltage of an OPP is checked only in a table that CPUs share', () => {
    const table = (flag) => `/ { table { ${flag} a { opp-microvolt = <1150>; }; }; };`;
    expectOne(table('opp-shared;'), 'tree/unit-scale', '1150', '`opp-microvolt` is in µV, and 1150 µV is far too low');
    expect(findings(table(''))).toEqual([]);
  });

  test('a rate of 64 bits is read whole', () => {
    const opp = (hertz) => `&dev { opp-hz = /bits/ 64 <${hertz}>; opp-microvolt = <900000>; };`;
    const message = '`opp-hz` is in Hz, and 1200 Hz is far too low';
    expectOne(opp(1200), 'tree/unit-scale', '1200', message);
    expect(findings(opp(4400000000))).toEqual([]);
    expect(findings('&dev { opp-hz = /bits/ 64 <1200>; };')).toEqual([]);
  });

  test.each([
    '&i2c { clock-frequency = <100000>; };',
    '&i2c { clock-frequency = <400>; status = "disabled"; };',
    '&osc { clock-frequency = <0>; };',
    '&osc { clock-frequency = <320>; };',
    '&dev { regulator-min-microvolt = <16>; regulator-max-microvolt = <512>; opp-microvolt = <3>; };',
    '&hot { temperature = <90>; type = "passive"; };',
    '&hot { hysteresis = <2>; };',
    '&dev { clock-frequency = <50>; max-frequency = <50>; temperature = <85>; };',
    '&hot { temperature = <(-5000)>; };',
    '&hot { temperature = <80>; }; &trips { a { temperature = <85>; }; b { temperature = <90>; }; c { temperature = <95>; }; };',
  ])('no finding for %s', (board) => expect(findings(board)).toEqual([]));

  test('a name with another unit is told the value in the right one', () =>
    expectOne(
      '&dev { reset-deassert-ms = <100>; };',
      'tree/misspelt-property',
      'reset-deassert-ms = <100>;',
      'Linux reads `reset-deassert-us`, and not `reset-deassert-ms`',
      {
        help: 'write `reset-deassert-us = <100000>;`',
      },
    ));
});

describe('an index past its table', () => {
  test('a brightness that is a level is told its index', () => {
    const message = '`default-brightness-level` has the index 128, but `brightness-levels` gives only 4 steps';
    expectOne('&light { default-brightness-level = <128>; };', 'tree/table-index', '128', message, {
      help: 'write 2, the index of the level 128',
    });
  });

  test('a cooling state', () => {
    const message = '`cooling-device` has the index 3, but `cooling-levels` of fan gives only 3 steps';
    expectOne('&map { cooling-device = <&fan 1 3>; };', 'tree/table-index', '3', message, {
      help: 'write an index from 0 to 2',
    });
  });

  test.each([
    '&light { default-brightness-level = <3>; };',
    '&light { default-brightness-level = <30>; num-interpolated-steps = <10>; };',
    '&light { default-brightness-level = <190>; brightness-levels = <255>; };',
    '&light { compatible = "acme,backlight"; default-brightness-level = <255>; };',
    '&map { cooling-device = <&fan 2 0xffffffff>; };',
    '&map { cooling-device = <&fan 0xfffffffe 0xfffffffe>; };',
    '&map { cooling-device = <&dev 4 4>; }; &dev { #cooling-cells = <2>; operating-points-v2 = <&t>; t: table { a { }; b { }; }; };',
    '&map { cooling-device = <&cpu 3 3>; }; / { cpu: cpu { #cooling-cells = <2>; operating-points-v2 = <&t>; t: table { a { }; }; }; };',
  ])('no finding for %s', (board) => expect(findings(board)).toEqual([]));
});

describe('the cells of a PWM', () => {
  test.each([
    ['25000 1 0', '`pwms` has 25000 as the channel, and a period of 1 ns'],
    ['1 0 25000', '`pwms` has 25000 as the flags, and a period of 0 ns'],
  ])('%s', (cells, message) =>
    expectOne(`&dev { pwms = <&pwm ${cells}>; };`, 'tree/pwm-cells', cells, message, {
      help: 'write the channel, the period and the flags in that order: `1 25000 0`',
    }),
  );

  test.each(['&dev { pwms = <&pwm 1 25000 1>; };', '&pwm { fan { pwms = <&pwm 26000 1 0>; }; };'])(
    'no finding for %s',
    (board) => expect(findings(board)).toEqual([]),
  );
});

describe('a forgotten 0x', () => {
  test.each([
    [
      'rtc@40083000 { reg = <40083000 0x100>; }',
      '40083000',
      'the unit address is `40083000`, but `reg` gives `2639e38`',
    ],
    [
      'ram@80000000 { reg = <80000000 0x100>; }',
      '80000000',
      'the unit address is `80000000`, but `reg` gives `4c4b400`',
    ],
    ['rtc@8000 { reg = <0x8000 1000>; }', '1000', 'the size 1000 is decimal, and so is 0x3e8'],
  ])('%s', (node, text, message) => expectOne(`/ { ${node}; };`, 'tree/decimal-address', text, message));

  test.each([
    'rtc@8000 { reg = <0x8000 0x3e8>; }',
    'rtc@8000 { reg = <0x8000 4096>; }',
    'field@94c { reg = <0x94c 200>; }',
    'rtc@8000 { reg = <32768 0x10>; }',
  ])('no finding for %s', (node) => expect(findings(`/ { ${node}; };`)).toEqual([]));
});

describe('a slip in a name', () => {
  test('swapped letters in the prefix of an override', () =>
    expectOne(
      '&dev { amce,pins = <2>; };',
      'tree/misspelt-property',
      'amce,pins = <2>;',
      '`amce,pins` looks like a misspelling of `acme,pins`',
    ));

  test.each([
    ['acme, sensor', 'remove the space: "acme,sensor", also from a driver of your own that has it'],
    ['acme,b, acme,a', 'give each string its own quotes: "acme,b", "acme,a"'],
  ])('a space in "%s"', (compatible, help) => {
    const message = `the compatible "${compatible}" has a space, so no mainline driver matches it`;
    expectOne(
      `&mmc { compatible = "acme,c", "${compatible}"; };`,
      'tree/compatible-space',
      `"${compatible}"`,
      message,
      { help },
    );
  });

  test("four spaces are a vendor's style", () => {
    const nodes = (count) => Array.from({ length: count }, (_, at) => `d${at} { compatible = "acme,d${at} "; };`);
    expect(findings(`/ { ${nodes(3).join(' ')} };`)).toHaveLength(3);
    expect(findings(`/ { ${nodes(4).join(' ')} };`)).toEqual([]);
  });

  test("a vendor's pseudo-device may have a space after its prefix", () =>
    expect(findings('&dev { compatible = "acme, detect"; };')).toEqual([]));
});
