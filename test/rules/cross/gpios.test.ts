import { expect, test } from 'vitest';
import { BUS_CELLS, socWith } from './soc.js';

const { findings, expectOne } = socWith(`
  gpio: gpio { gpio-controller; #gpio-cells = <2>; };
  banks: banks { gpio-controller; #gpio-cells = <3>; };
  leds: leds { compatible = "gpio-leds"; red { gpios = <&gpio 1 0>; }; };
  codec { compatible = "a,codec"; reset-gpios = <&gpio 2 0>; wake-gpios = <&banks 1 2 0>; };
  vcc { compatible = "regulator-fixed"; gpio = <&gpio 3 0>; };
  dev: dev { compatible = "a,dev"; };
  mdio: mdio { ${BUS_CELLS} };`);

test.each([
  [
    '&leds { blue { gpios = <&gpio 1 1>; }; };',
    '&gpio 1 1',
    'line 1 of gpio',
    '`gpios` of leds/red and `gpios` of leds/blue',
  ],
  ['&dev { gpios = <&gpio 2 0>; };', '&gpio 2 0', 'line 2 of gpio', '`gpios` of dev and `reset-gpios` of codec'],
  ['&dev { cd-gpios = <&gpio 3 0>; };', '&gpio 3 0', 'line 3 of gpio', '`gpio` of vcc and `cd-gpios` of dev'],
  [
    '&dev { cs-gpios = <0>, <&banks 1 2 1>; };',
    '&banks 1 2 1',
    'line 1 2 of banks',
    '`wake-gpios` of codec and `cs-gpios` of dev',
  ],
  [
    '&gpio { hog { gpio-hog; gpios = <9 0>, <1 0>; }; };',
    '1 0',
    'line 1 of gpio',
    '`gpios` of gpio/hog and `gpios` of leds/red',
  ],
  [
    '&dev { cd-gpios = <&gpio 9 0>; wp-gpios = <&gpio 9 1>; };',
    '&gpio 9 1',
    'line 9 of gpio',
    '`cd-gpios` of dev and `wp-gpios` of dev',
  ],
])('reports %s', (board, text, line, users) => {
  expectOne(board, 'tree/gpio-conflict', text, `GPIO ${line} is claimed by both ${users}`, { notes: [{}] });
});

test('reports a line that one list has twice', () => {
  const message = 'GPIO line 9 of gpio is claimed twice by `cs-gpios` of dev';
  expectOne('&dev { cs-gpios = <&gpio 9 0>, <&gpio 9 1>; };', 'tree/gpio-conflict', '&gpio 9 1', message);
});

const slot = (name, lists = 'sync-gpios = <&gpio 9 0>;') => `/ { ${name} { compatible = "a,slot"; ${lists} }; };`;

test('many users of one line are one finding, at the last', () => {
  expect(findings(['a', 'b', 'c'].map((name) => slot(name)).join('\n'))).toMatchObject([
    {
      rule: 'tree/gpio-conflict',
      line: 4,
      text: '&gpio 9 0',
      message: 'GPIO line 9 of gpio is claimed by `sync-gpios` of a, `sync-gpios` of b and `sync-gpios` of c',
      help: 'give each of them the line that it is wired to, or disable those that are not fitted',
      notes: [{ line: 2 }, { line: 3 }],
    },
  ]);
});

test('a crowd on one line is one short finding', () => {
  const found = findings(Array.from({ length: 2000 }, (_, index) => slot(`s${index}`)).join('\n'));
  expect(found).toMatchObject([{ line: 2001, message: expect.stringMatching(/ and 1997 others$/) }]);
  expect(found[0].notes.length).toBeLessThan(10);
});

test('a reset for several chips conflicts with a user that is none', () => {
  const board = `${slot('a', 'reset-gpios = <&gpio 2 0>;')} &dev { gpios = <&gpio 2 1>; };`;
  const users = '`gpios` of dev, `reset-gpios` of codec and `reset-gpios` of a';
  expectOne(board, 'tree/gpio-conflict', '&gpio 2 1', `GPIO line 2 of gpio is claimed by ${users}`);
});

test.each([
  ['&gpio 8 0', 'lines 9 and 8 of gpio'],
  ['&banks 0 8 0', 'line 9 of gpio and line 0 8 of banks'],
])('lines that the same two nodes contest are one finding: %s', (second, lines) => {
  const lists = `scl-gpios = <&gpio 9 0>; sda-gpios = <${second}>;`;
  const message = `GPIO ${lines} are claimed by both \`scl-gpios\` of a and \`scl-gpios\` of b`;
  expectOne(slot('a', lists) + slot('b', lists), 'tree/gpio-conflict', '&gpio 9 0', message);
});

test('a node that contests two lines with two others has two findings', () => {
  expect(findings('&dev { gpios = <&gpio 1 0>, <&gpio 2 0>; };')).toHaveLength(2);
});

const phy = (address) => `ethernet-phy@${address} { reg = <${address}>; coma-mode-gpios = <&gpio 9 0>; };`;

test.each([
  '&dev { gpios = <&gpio 9 0>, <&banks 1 3 0>, <&banks 2 2 0>; };',
  '&dev { gpios = <&gpio 1 0>; status = "disabled"; };',
  '&dev { reset-gpios = <&gpio 2 0>; };',
  '&dev { powerdown-gpios = <&gpio 2 0>; };',
  '/ { vdd { compatible = "regulator-gpio"; enable-gpios = <&gpio 3 0>; }; };',
  '&dev { regulators { ldo1 { maxim,ena-gpios = <&gpio 3 0>; }; }; };',
  '&dev { wake-gpio = <&gpio 9 0>; wake-gpios = <&gpio 9 0>; };',
  '&gpio { led-gpios = <&gpio 1 0>; };',
  `&mdio { ${phy(1)} ${phy(2)} };`,
])('accepts %s', (board) => {
  expect(findings(board)).toEqual([]);
});
