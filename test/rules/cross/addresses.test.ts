import { describe, expect, test } from 'vitest';
import { check } from '../../helpers.js';
import { BUS_CELLS, CELLS, DEFAULT_RULES, socWith } from './soc.js';

const NODES = `
  soc: soc { compatible = "simple-bus"; ${CELLS} ranges = <0 0x40000000 0x10000>;
    uart: serial@1000 { compatible = "a,uart"; reg = <0x1000 0x100>; };
    timer: timer@2000 { compatible = "a,timer"; reg = <0x2000 0x100>; };
    spare: pwm@2000 { compatible = "a,pwm"; reg = <0x2000 0x100>; status = "disabled"; };
    i2c: i2c@3000 { compatible = "a,i2c"; reg = <0x3000 0x100>; ${BUS_CELLS} rtc: rtc@50 { compatible = "a,rtc"; reg = <0x50>; }; };
    spi: spi@4000 { compatible = "a,spi"; reg = <0x4000 0x100>; ${BUS_CELLS} flash@0 { compatible = "a,nor"; reg = <0>; }; };
  };
  reserved: reserved-memory { ${CELLS} ranges; firmware@80000000 { reg = <0x80000000 0x1000>; no-map; }; };`;
const { findings, expectOne } = socWith(NODES);

const add = (parent, name, reg, more = '') =>
  `${parent} { ${name} { compatible = "b,${name.split('@')[0]}"; reg = <${reg}>; ${more} }; };`;
const SERIAL = 'soc/serial@1000 (0x40001000-0x400010ff)';
const TIMER = 'soc/timer@2000 (0x40002000-0x400020ff)';

describe('tree/reg-overlap', () => {
  test.each([
    [
      add('/', 'dev@40001080', '0x40001080 0x10'),
      '0x40001080 0x10',
      `${SERIAL} overlaps dev@40001080 (0x40001080-0x4000108f)`,
    ],
    [add('&soc', 'dev@20f0', '0x20f0 0x100'), '0x20f0 0x100', `${TIMER} overlaps soc/dev@20f0 (0x400020f0-0x400021ef)`],
    [
      add('&soc', 'clock@1000', '0x1000 0x100', '#clock-cells = <0>;'),
      '0x1000 0x100',
      `${SERIAL} overlaps soc/clock@1000 (0x40001000-0x400010ff)`,
    ],
    [
      add('&soc', 'timer@2080', '0x2080 0x10').replace('b,', 'a,'),
      '0x2080 0x10',
      `${TIMER} overlaps soc/timer@2080 (0x40002080-0x4000208f)`,
    ],
    [
      `${add('&soc', 'phy@5000', '0x5000 0x100', '#phy-cells = <0>;')} &timer { reg = <0x5000 0x100>; };`,
      '0x5000 0x100',
      'soc/timer@2000 (0x40005000-0x400050ff) overlaps soc/phy@5000 (0x40005000-0x400050ff)',
    ],
    [
      add('&soc', 'dev@1080', '0x1080 0x1000'),
      '0x1080 0x1000',
      `soc/dev@1080 (0x40001080-0x4000207f) overlaps ${SERIAL} and ${TIMER}`,
    ],
    [add('/', 'gpu@0', '0 0x40001010'), '0 0x40001010', `gpu@0 (0x0-0x4000100f) overlaps ${SERIAL}`],
    [
      `${add('&soc', 'dev@0', '0 0x10').replace('dev@0', 'mmc@0')} &timer { reg = <0x2000 0x100>, <0 0x10>; };`,
      '0 0x10',
      'soc/timer@2000 (0x40000000-0x4000000f) overlaps soc/mmc@0 (0x40000000-0x4000000f)',
    ],
    [
      add('&soc', 'usb-phy@1000', '0x1000 0x100'),
      '0x1000 0x100',
      `${SERIAL} overlaps soc/usb-phy@1000 (0x40001000-0x400010ff)`,
    ],
    ['&spare { status = "okay"; };', 'status = "okay";', `${TIMER} overlaps soc/pwm@2000 (0x40002000-0x400020ff)`],
    [
      '&timer { reg = <0x2000 0x100>, <0x1000 0x10>; };',
      '0x1000 0x10',
      `${SERIAL} overlaps soc/timer@2000 (0x40001000-0x4000100f)`,
    ],
    [
      '&uart { reg = <0x1000 0x2001>; };',
      '0x1000 0x2001',
      `soc/serial@1000 (0x40001000-0x40003000) overlaps ${TIMER} and soc/i2c@3000 (0x40003000-0x400030ff)`,
    ],
  ])('reports %s', (board, text, message) => {
    expectOne(board, 'tree/reg-overlap', text, message);
  });

  test('blames a region that runs over several others, not the last of those', () => {
    const board = '&uart { reg = <0x1000 0x2001>; }; &timer { reg = <0x2100 0x100>; };';
    expectOne(board, 'tree/reg-overlap', '0x1000 0x2001', expect.any(String), { node: '/soc/serial@1000' });
  });

  test('reports a bus that is mapped onto another device, at its ranges', () => {
    const child = 'dev@0 { compatible = "a,dev"; reg = <0 0x100>; };';
    const soc = socWith(`${NODES} bus: bus { ${CELLS} ranges = <0 0x50000000 0x100>; ${child} };`);
    const ranges = 'ranges = <0 0x40001000 0x100>;';
    soc.expectOne(`&bus { ${ranges} };`, 'tree/reg-overlap', ranges, expect.stringContaining('overlaps bus/dev@0'));
  });

  test.each([
    add('&soc', 'dev@1100', '0x1100 0x100'),
    add('/', 'dev@1000', '0x1000 0x100'),
    add('&soc', 'dev@1000', '0x1000 0x100', 'status = "disabled";'),
    add('&soc', 'poweroff@1000', '0x1000 0x100'),
    add('&soc', 'mdio@2000', '0x2000 0x100'),
    add('&soc', 'watchdog@2000', '0x2000 0x20'),
    add('&soc', 'phy@2000', '0x2000 0x100', '#phy-cells = <0>;'),
    add('&soc', 'usb-phy@2000', '0x2000 0x100'),
    add('&soc', 'gpiomem@2000', '0x2000 0x100'),
    add('&soc', 'gpiomem', '0x2000 0x1000'),
    add('/', 'gpu@130000', '0x130000 0x4000 0 0x80000000'),
    add('&soc', 'dev@500', '0x500 0x10 0x600 0xffffffff'),
    add('&soc', 'msi-controller@500', '0x500 0x10 0x1000 0x100', 'msi-controller;'),
    add('&soc', 'bit@1004', '0x1004 4'),
    '&soc { syscon@0 { compatible = "syscon"; reg = <0 0x8000>; }; };',
    `&uart { ${CELLS} ranges; }; ${add('&uart', 'dev@1000', '0x1000 0x100')}`,
    add('&reserved', 'dev@40001000', '0x40001000 0x100'),
  ])('accepts %s', (board) => {
    expect(findings(board)).toEqual([]);
  });
});

test('tree/shared-registers reports what tree/reg-overlap leaves, and nothing twice', () => {
  const soc = socWith(NODES, 'tree/shared-registers');
  const message = `${TIMER} overlaps soc/mdio@2010 (0x40002010-0x4000201f)`;
  soc.expectOne(add('&soc', 'mdio@2010', '0x2010 0x10'), 'tree/shared-registers', '0x2010 0x10', message);
  expect(soc.findings('&spare { status = "okay"; };')).toMatchObject([{ rule: 'tree/reg-overlap' }]);
  expect(soc.findings('')).toEqual([]);
});

test('two reserved regions that overlap are one finding', () => {
  const soc = socWith(NODES, 'tree/reserved-memory-overlap');
  const message = 'firmware@80000000 (0x80000000-0x80000fff) overlaps log@80000fff (0x80000fff-0x80001000)';
  soc.expectOne(
    '&reserved { log@80000fff { reg = <0x80000fff 2>; }; };',
    'tree/reserved-region',
    '0x80000fff 2',
    message,
  );
  expect(soc.findings('&reserved { log@80001000 { reg = <0x80001000 1>; }; };')).toEqual([]);
});

describe('tree/reg-outside-ranges', () => {
  const OUTSIDE = 'outside the `ranges` of soc, which covers';

  test.each([
    [
      add('&soc', 'dev@10000', '0x10000 4'),
      '0x10000 4',
      'address 0x10000 of dev@10000',
      'correct `reg`, or add a range for 0x10000 to soc',
    ],
    [
      '&uart { reg = <0x40001000 4>; };',
      '0x40001000 4',
      'address 0x40001000 of soc/serial@1000',
      'write the address as this bus sees it: 0x1000',
    ],
    ...[
      ['0x10000 4 0x500 4', 'msi-controller;'],
      ['0x500 4 0x10000 4', ''],
      ['0x500 4 0x10000 4', 'msi-controller; interrupt-controller; #interrupt-cells = <1>; #address-cells = <0>;'],
      ['0x500 4 0x10000 4', `msi-controller; ${CELLS} ranges;`],
    ].map(([reg, more]) => [
      add('&soc', `dev@${reg.split(' ')[0].slice(2)}`, reg, more),
      '0x10000 4',
      `address 0x10000 of ${reg.startsWith('0x500') ? 'soc/dev@500' : 'dev@10000'}`,
      'correct `reg`, or add a range for 0x10000 to soc',
    ]),
  ])('reports %s', (board, text, what, help) => {
    expectOne(board, 'tree/reg-outside-ranges', text, `${what} is ${OUTSIDE} 0x0-0xffff`, { help, property: 'reg' });
  });

  test('follows an address through an inner bus, and reports no child of a stray node', () => {
    const inner = add('bus@20000', 'dev@0', '0 4').replace(
      '{',
      `{ ${CELLS} reg = <0x20000 4>; ranges = <0 0x20000 4>;`,
    );
    expect(findings(`&soc { ${inner} };`)).toMatchObject([{ rule: 'tree/reg-outside-ranges', node: '/soc/bus@20000' }]);
  });

  test.each([
    ['0x4000', 'address 0x4000 of soc/spi@4000 is', '0x3fff', '/soc/spi@4000'],
    ['0x2000', 'soc/timer@2000, soc/i2c@3000 and soc/spi@4000 are', '0x1fff', '/soc'],
  ])('a range cut to %s is one finding', (size, what, end, node) => {
    const ranges = `ranges = <0 0x40000000 ${size}>;`;
    expectOne(`&soc { ${ranges} };`, 'tree/reg-outside-ranges', ranges, `${what} ${OUTSIDE} 0x0-${end}`, { node });
  });

  test.each([
    add('&soc', 'dev@ffff', '0xffff 0x100'),
    add('&soc', 'dev@10000', '0x10000 4', 'status = "disabled";'),
    '&uart { reg = <0x1000 0x100>, <0x20000 0xffffffff>; };',
    add('&soc', 'msi-controller@500', '0x500 0x10 0xf0000000 0x10', 'msi-controller;'),
    '&soc { ranges = <0x1000 0x1000 0x4000>; }; &timer { reg = <0x2000 0x100>, <0 0x8000000>; };',
    '&soc { ranges; };',
    '&soc { /delete-property/ ranges; };',
    '&soc { ranges = <0x3000 0x3000 0x2000>, <0x1000 0x1000 0x10>, <0 0 0x3000>; };',
    '&soc { ranges = <0 0 0x10>; clock-frequency = <0>; };',
    '&soc { ranges = <0 0 0x10>; compatible = "syscon"; };',
  ])('accepts %s', (board) => {
    expect(findings(board)).toEqual([]);
  });
});

describe('devices on one bus', () => {
  test.each([
    [
      add('&i2c', 'eeprom@50', '0x50'),
      'i2c-address',
      '0x50',
      'rtc@50 and eeprom@50 share address 0x50 on soc/i2c@3000',
    ],
    [add('&i2c', 'pmic@8', '8 0x50'), 'i2c-address', '0x50', 'rtc@50 and pmic@8 share address 0x50 on soc/i2c@3000'],
    [add('&spi', 'adc@0', '0'), 'chip-select', '0', 'flash@0 and adc@0 share chip select 0 on soc/spi@4000'],
  ])('reports %s', (board, kind, text, message) => {
    expectOne(board, `tree/${kind}-conflict`, text, message, { notes: [{ file: 'soc.dtsi' }] });
  });

  test.each([
    add('&i2c', 'eeprom@51', '0x51'),
    add('&i2c', 'eeprom@0', '0'),
    add('&i2c', 'eeprom@50', '0x40000050'),
    `${add('&i2c', 'eeprom@50', '0x50')} &rtc { status = "disabled"; };`,
    `${add('&i2c', 'eeprom@50', '0x50')} &i2c { status = "disabled"; };`,
    add('&spi', 'adc@1', '1'),
    `/ { clocks { ${BUS_CELLS} a@0 { compatible = "a,b"; reg = <0>; }; b@0 { compatible = "a,b"; reg = <0>; }; }; };`,
  ])('accepts %s', (board) => {
    expect(findings(board)).toEqual([]);
  });

  test('an overlay alone knows a bus by its label', () => {
    const source = `/dts-v1/; /plugin/; ${add('&i2c1', 'a@50', '0x50')} ${add('&i2c1', 'b@50', '0x50')}`;
    const found = check(source, DEFAULT_RULES, {}, { name: 'board.dtso' });
    expect(found).toMatchObject([{ message: 'a@50 and b@50 share address 0x50 on &i2c1' }]);
  });
});

test.each([
  ['&soc', '0x8000 0x100', 'tree/reg-overlap'],
  ['&i2c', '0x10', 'tree/i2c-address-conflict'],
])('a crowd at one address of %s is one short finding', (bus, reg, rule) => {
  const address = reg.split(' ')[0].slice(2);
  const crowd = Array.from({ length: 2000 }, (_, index) => add(bus, `dev${index}@${address}`, reg));
  const [finding, ...others] = findings(crowd.join('\n'));
  expect(others).toEqual([]);
  expect(finding).toMatchObject({ rule, line: 2001, message: expect.stringMatching(/ 199\d others/) });
  expect(finding.notes.length).toBeLessThan(10);
});

test.each([
  ['mpu6500_acc', 'mpu6500_gyro', 0],
  ['mpu6500_acc', 'mpu6500_acc', 1],
  ['mpu6500_acc', 'l3g4200_gyro', 1],
  ['acme,mpu6500', 'other,mpu6500', 1],
])('%s and %s at one I2C address give %i findings', (first, second, count) => {
  const parts = [first, second].map((it, index) => `part${index}@68 { compatible = "${it}"; reg = <0x68>; };`);
  expect(findings(`&i2c { ${parts.join(' ')} };`)).toMatchObject(
    Array(count).fill({ rule: 'tree/i2c-address-conflict' }),
  );
});

test('a 0 after an I2C address is no address', () => {
  const rules = findings(add('&i2c', 'a@10', '0x10 0') + add('&i2c', 'b@11', '0x11 0')).map(({ rule }) => rule);
  expect(rules).not.toContain('tree/i2c-address-conflict');
});
