import { expect, test } from 'vitest';
import { BUS_CELLS, CELLS, socWith } from './soc.js';

const SOC = `
  clk: clock { #clock-cells = <0>; };
  gic: interrupt-controller@1000 { compatible = "arm,gic-400"; reg = <0x1000 0x1000>, <0x2000 0x2000>; interrupt-controller; #interrupt-cells = <3>; };
  ${[4, 5, 6].map((n) => `serial@${n}0000000 { compatible = "acme,uart"; reg = <0x${n}0000000 0x100>; clocks = <&clk>; };`).join('')}
  ram: memory@20000000 { device_type = "memory"; reg = <0x20000000 0x20000000>; };
  reserved: reserved-memory { ${CELLS} ranges;
    a@20000000 { reg = <0x20000000 0x1000>; no-map; }; b@20001000 { reg = <0x20001000 0x1000>; no-map; };
    oops: ramoops@21000000 { compatible = "ramoops"; reg = <0x21000000 0x40000>; record-size = <0x20000>; }; };
  flash@10000000 { compatible = "cfi-flash"; reg = <0x10000000 0x200000>;
    partitions { compatible = "fixed-partitions"; ${CELLS}
      loader: partition@40000 { reg = <0x40000 0x100000>; }; env: partition@140000 { reg = <0x140000 0x20000>; }; }; };
  i2c { ${BUS_CELLS} eeprom: eeprom@50 { compatible = "atmel,24c02"; reg = <0x50>; ${CELLS} }; };`;
const { findings, expectOne } = socWith(SOC);

test.each([
  [
    '&loader { reg = <0x40000 0x140000>; };',
    'tree/partition-overlap',
    'reg = <0x40000 0x140000>;',
    'partition@40000 (0x40000-0x17ffff) runs into partition@140000 (0x140000-0x15ffff)',
  ],
  [
    '&env { reg = <0x140000 0x200000>; };',
    'tree/region-size',
    'reg = <0x140000 0x200000>;',
    'partition@140000 ends at 0x340000, past the 0x200000 bytes of flash@10000000',
  ],
  [
    '&eeprom { mac@fc { reg = <0xfc 6>; }; };',
    'tree/region-size',
    'reg = <0xfc 6>;',
    'mac@fc ends at 0x102, past the 0x100 bytes of i2c/eeprom@50',
  ],
  [
    '&oops { console-size = <0x40000>; };',
    'tree/region-size',
    'console-size = <0x40000>;',
    '`record-size` and `console-size` need 0x60000 bytes, but `reg` has only 0x40000',
  ],
  [
    '&ram { reg = <0x20000000 0x60000000>; };',
    'tree/ram-range',
    '0x20000000 0x60000000',
    'RAM at 0x20000000-0x7fffffff covers the registers of serial@40000000, serial@50000000 and serial@60000000',
  ],
  [
    '&ram { reg = <0x20000000 0x1000>, <0xc0000000 0x80000000>; };',
    'tree/ram-range',
    '0xc0000000 0x80000000',
    'RAM at 0xc0000000-0x13fffffff runs past the 4 GiB that one address cell spans',
  ],
  [
    '&reserved { c@20001800 { reg = <0x20001800 0x1000>; }; };',
    'tree/reserved-region',
    '0x20001800 0x1000',
    'b@20001000 (0x20001000-0x20001fff) overlaps c@20001800 (0x20001800-0x200027ff)',
  ],
  [
    '&reserved { /delete-property/ #size-cells; /delete-node/ a@20000000; /delete-node/ b@20001000; }; &oops { /delete-property/ reg; size = <0x40000>; };',
    'tree/reserved-memory',
    '/delete-property/ #size-cells;',
    'reserved-memory has no `#size-cells`, so Linux ignores all its regions',
  ],
  [
    '&gic { reg = <0x1000 0x1000>, <0x2000 0x100>; };',
    'tree/gic-regions',
    '0x2000 0x100',
    'the CPU interface of the GIC has 0x100 bytes, but that of a GICv2 has 0x2000',
  ],
])('%s', (...expected) => expectOne(...expected));

const FENCE = '&reserved { all@20000000 { reg = <0x20000000 0x10000>; }; };';

test.each([
  '',
  FENCE,
  '&loader { reg = <0x40000 0x1c0000>; }; &env { reg = <0x1c0000 0x40000>; };',
  '&ram { reg = <0x20000000 0x30000000>; };',
  '&loader { reg = <0x40000 0x1c0000>; };',
  '&oops { console-size = <0x20000>; };',
  '&ram { reg = <0 0x80000000>; };',
  '&ram { reg = <0x80000000 0x80000000>; };',
  '&gic { compatible = "arm,cortex-a9-gic"; reg = <0x1000 0x1000>, <0x2000 0x100>; };',
])('no finding for %s', (board) => expect(findings(board)).toEqual([]));

test('the optional rule on overlaps adds the fences, and repeats nothing', () => {
  const withOptional = socWith(SOC, 'tree/reserved-memory-overlap').findings;
  expect(withOptional(FENCE)).toMatchObject([{ rule: 'tree/reserved-memory-overlap' }]);
  const tail =
    '&reserved { c@30000000 { reg = <0x30000000 0x2000>; no-map; }; d@30001000 { reg = <0x30001000 0x1000>; }; };';
  const plain = '&reserved { c@30000000 { reg = <0x30000000 0x2000>; }; d@30000000 { reg = <0x30000000 0x1000>; }; };';
  expect(withOptional(plain).map(({ rule }) => rule)).not.toContain('tree/reserved-region');
  expect(withOptional(tail)).toMatchObject([{ rule: 'tree/reserved-memory-overlap' }]);
  expect(withOptional('&reserved { c@20001800 { reg = <0x20001800 0x1000>; }; };')).toHaveLength(1);
});
