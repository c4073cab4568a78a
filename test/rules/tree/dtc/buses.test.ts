import { root, ruleCases } from './cases.js';

const NUMBERED = '#address-cells = <1>; #size-cells = <0>;';
const i2c = (body) => root(`i2c { ${NUMBERED} ${body} };`);
const spi = (body) => root(`spi { ${NUMBERED} ${body} };`);
const BRIDGE = 'device_type = "pci"; #address-cells = <3>; #size-cells = <2>; ranges = <0 0 0 0 0 1>;';
const pci = (body) => root(`pci { ${BRIDGE} ${body} };`);
const soc = (body) => root(`soc { compatible = "simple-bus"; #address-cells = <2>; #size-cells = <1>; ${body} };`);

ruleCases('tree/i2c-bus', {
  valid: {
    'no devices': root('i2c { };'),
    'devices under `i2c-bus`': root(`i2c { i2c-bus { ${NUMBERED} a@1 { reg = <1>; }; }; };`),
  },
  invalid: {
    'a size, and not each device': [
      `${i2c('a@1 { reg = <1>; }; b@2 { reg = <2>; };')} &{/i2c} { #size-cells = <0x1>; };`,
      '/i2c',
      '#size-cells = <0x1>;',
      '`i2c` has `#size-cells = <1>`, but an I2C bus needs 0',
    ],
    'no counts, at the first device': [
      root('i2c-arb { a@1 { reg = <1>; }; };'),
      '/i2c-arb',
      'a@1',
      '`i2c-arb` has no `#address-cells` and no `#size-cells`, but an I2C bus needs 1 and 0',
      'write `#address-cells = <1>;` and `#size-cells = <0>;` in `i2c-arb`',
    ],
  },
  fragments: { 'counts that may be set elsewhere': '&soc { i2c@0 { a@1 { reg = <1>; }; }; };' },
});

ruleCases('tree/i2c-device', {
  valid: {
    'the highest addresses': i2c('a@7f { reg = <0x7f>, <0x800003ff>; };'),
    "the controller's own address": i2c('a@64 { reg = <0x40000064>; };'),
  },
  invalid: {
    'an 8-bit address, and not the name too': [
      i2c('a@50 { reg = <0xa0>; };'),
      '/i2c/a@50',
      '0xa0',
      'the I2C address 0xa0 is above 0x7f',
      'write 0x50 if 0xa0 includes the read bit, or `(I2C_TEN_BIT_ADDRESS | 0xa0)` for a 10-bit one',
    ],
    'a second address': [
      i2c('a@1 { reg = <1 0x80000400>; };'),
      '/i2c/a@1',
      '0x80000400',
      'the 10-bit I2C address 0x400 is above 0x3ff',
    ],
    'a decimal `reg`': [
      i2c('a@50 { reg = <50>; };'),
      '/i2c/a@50',
      '50',
      'the unit address is `50`, but `reg` gives `32`',
      'a unit address is hexadecimal: write `0x50` in `reg`, or rename the node to `a@32`',
    ],
    'capitals, at the name': [
      i2c('a@4C { reg = <0x4c>; };'),
      '/i2c/a@4C',
      'a@4C',
      'the unit address is `4C`, but `reg` gives `4c`',
    ],
    'no unit address': [i2c('a { reg = <1>; };'), '/i2c/a', '1', '`a` has no unit address, but `reg` gives `1`'],
    'no `reg`': [
      i2c('a@68 { };'),
      '/i2c/a@68',
      'a@68',
      '`a@68` is on an I2C bus, but has no `reg`',
      'add `reg = <0x68>;`',
    ],
  },
  fragments: { 'a device that it only extends': '&soc { i2c@0 { a@1 { status = "okay"; }; }; };' },
});

ruleCases('tree/spi-bus', {
  valid: {
    'a target': root('spi { spi-slave; #address-cells = <0>; #size-cells = <0>; slave { }; };'),
    'another name without `reg`': root(`bitbang { ${NUMBERED} a@0 { reg = <0>; spi-cpol; }; };`),
  },
  invalid: {
    'another name': [
      root(`ssp@1 { reg = <1 1>; ${NUMBERED} a@0 { reg = <0>; spi-cpol; }; };`),
      '/ssp@1',
      'ssp@1',
      '`ssp@1` has a child with `spi-*` properties, but an SPI bus must be called `spi`',
      'rename the node to `spi@1`',
    ],
    'a size': [
      root('spi { #address-cells = <1>; #size-cells = <0x1>; a@0 { reg = <0>; }; };'),
      '/spi',
      '#size-cells = <0x1>;',
      '`spi` has `#size-cells = <1>`, but an SPI bus needs 0',
    ],
    'a target with chip selects': [
      root('spi { spi-slave; #address-cells = <0x1>; #size-cells = <0>; slave { }; };'),
      '/spi',
      '#address-cells = <0x1>;',
      '`spi` has `#address-cells = <1>`, but a controller with `spi-slave` needs 0',
    ],
  },
  fragments: {
    'a controller that may become a target': '/ { spi { #address-cells = <0>; #size-cells = <0>; slave { }; }; };',
  },
});

ruleCases('tree/spi-device', {
  valid: { 'two chip selects': spi('a@a { reg = <10>, <11>; };') },
  invalid: {
    'another chip select': [
      spi('a@0 { reg = <2>; };'),
      '/spi/a@0',
      '2',
      'the unit address is `0`, but `reg` gives `2`',
      'rename the node to `a@2`, or fix `reg`',
    ],
    'no `reg`': [spi('a { };'), '/spi/a', 'a', '`a` is on an SPI bus, but has no `reg`'],
  },
});

ruleCases('tree/pci-bridge', {
  valid: {
    'a bridge behind a bridge': pci(
      'bus-range = <0 0xff>; pcie@0 { reg = <0 0 0 0 0>; device_type = "pci"; #address-cells = <3>; #size-cells = <2>; ranges; };',
    ),
  },
  invalid: {
    'another name': [
      root(`host { ${BRIDGE} };`),
      '/host',
      'host',
      '`host` is a PCI bridge, so it must be called `pci` or `pcie`',
    ],
    'a count, and not `ranges` too': [
      `${pci('')} &{/pci} { #size-cells = <0x1>; };`,
      '/pci',
      '#size-cells = <0x1>;',
      '`pci` has `#size-cells = <1>`, but a PCI bridge needs 2',
    ],
    'no `ranges`': [
      `${pci('')} &{/pci} { /delete-property/ ranges; };`,
      '/pci',
      '/delete-property/ ranges;',
      'the PCI bridge `pci` has no `ranges`',
    ],
    'a device, once': [
      root('wifi { device_type = "pci"; };'),
      '/wifi',
      'device_type = "pci";',
      '`wifi` has `device_type = "pci"`, but none of the `ranges` and cell counts of a bridge',
    ],
    'one bus': [pci('bus-range = <0>;'), '/pci', 'bus-range = <0>;', '`bus-range` has 1 cell, but must have 2 cells'],
    'falling buses': [
      pci('bus-range = <2 1>; a@0 { reg = <0 0 0 0 0>; };'),
      '/pci',
      'bus-range = <2 1>;',
      '`bus-range` starts at 0x2, after its end at 0x1',
    ],
    'too many buses': [
      pci('bus-range = <0 256>;'),
      '/pci',
      'bus-range = <0 256>;',
      '`bus-range` ends at 0x100, but the last PCI bus is 0xff',
    ],
  },
  fragments: {
    'a bridge that boards give their windows': '/ { p: pci { compatible = "a,b"; device_type = "pci"; }; };',
  },
});

ruleCases('tree/pci-device', {
  valid: {
    'function 0, named or not': pci('a@1 { reg = <0x800 0 0 0 0>; }; b@2,0 { reg = <0x1000 0 0 0 0>; };'),
    'a bus in range': pci('bus-range = <1 2>; a@1f,7 { reg = <0x2ff00 0 0 0 0>; };'),
  },
  invalid: {
    'a device number without its shift': [
      pci('a@1 { reg = <1 0 0 0 0>; };'),
      '/pci/a@1',
      '1 0 0',
      "`reg` starts with <0x1 0x0 0x0>, which is not the start of a function's configuration space",
    ],
    'another function': [
      pci('a@1 { reg = <0x900 0 0 0 0>; };'),
      '/pci/a@1',
      '0x900',
      'the unit address is `1`, but `reg` gives `1,1`',
    ],
    'a bus out of range': [
      pci('bus-range = <1 2>; a@0 { reg = <0x30000 0 0 0 0>; };'),
      '/pci/a@0',
      '0x30000',
      '`reg` is on PCI bus 0x3, but the bridge has buses 0x1 to 0x2',
    ],
    'a range that no device is in, once': [
      pci(`bus-range = <1 2>; ${[0, 1, 2].map((n) => `a@${n} { reg = <${n << 11} 0 0 0 0>; };`).join('')}`),
      '/pci',
      'bus-range = <1 2>;',
      '`pci` has buses 0x1 to 0x2, but 3 of its devices are on other buses',
    ],
    'a bus with no range': [
      pci('a@0 { reg = <0x10000 0 0 0 0>; };'),
      '/pci/a@0',
      '0x10000',
      '`reg` is on PCI bus 0x1, but the bridge has no `bus-range`, which leaves only bus 0',
    ],
  },
  fragments: { 'a range that may be set elsewhere': pci('a@0 { reg = <0x10000 0 0 0 0>; };') },
});

ruleCases('tree/simple-bus', {
  valid: {
    'a 64-bit address': soc('a@100000020 { reg = <1 0x20 4>; }; b@0 { reg = <0 0 4>; };'),
    'the address in `ranges`': soc('a@20 { #address-cells = <1>; #size-cells = <1>; ranges = <7 0 0x20 4>; };'),
    'a nested bus': soc('bus { compatible = "simple-bus"; };'),
    'a root that is a simple bus': root('compatible = "simple-bus"; leds { };'),
  },
  invalid: {
    'another address': [
      soc('a@10 { reg = <0 0x20 4>; };'),
      '/soc/a@10',
      '0 0x20',
      'the unit address is `10`, but `reg` gives `20`',
    ],
    zeros: [
      soc('a@020 { reg = <0 0x20 4>; };'),
      '/soc/a@020',
      'a@020',
      'the unit address is `020`, but `reg` gives `20`',
    ],
    'no address': [
      soc('leds { };'),
      '/soc/leds',
      'leds',
      '`leds` is on a simple bus, but has no `reg` and no entry in `ranges`',
    ],
  },
});
