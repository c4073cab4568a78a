import { root, ruleCases } from './cases.js';

const PROVIDERS =
  'osc: osc { #clock-cells = <0>; }; cru: cru { #clock-cells = <1>; }; g: gpio { #gpio-cells = <2>; }; other: other { };';
const device = (body) => root(`${PROVIDERS} dev { ${body} };`);
const devices = (...bodies) => root(PROVIDERS + bodies.map((body, index) => `dev${index} { ${body} };`).join(' '));

ruleCases('tree/phandle-list', {
  valid: {
    'entries, however they are bracketed': device('clocks = <&osc &cru>, <5>;'),
    'empty slots': device('clocks = <0>, <&cru 0>, <0xffffffff>;'),
    'an MSI controller without a count': device('msi-parent = <&other>;'),
  },
  invalid: {
    'a short last entry': [
      device('clocks = <&osc>, <&cru>;'),
      '/dev',
      '&cru',
      '`clocks` gives `cru` 0 cells, but its `#clock-cells` is 1',
      'write 1 cell after the reference',
    ],
    'a short entry, not where the reading fails': [
      device('clocks = <&cru>, <&cru 99>;'),
      '/dev',
      '&cru',
      '`clocks` gives `cru` 0 cells, but its `#clock-cells` is 1',
    ],
    'a long entry': [
      device('clocks = <&osc 99>, <&cru 1>;'),
      '/dev',
      '&osc 99',
      '`clocks` gives `osc` 1 cell, but its `#clock-cells` is 0',
      'write the reference alone',
    ],
    'a node that is no provider': [
      device('clocks = <&osc>, <&other>;'),
      '/dev',
      '&other',
      'entry 2 of `clocks` refers to `other`, which has no `#clock-cells`',
    ],
    'a number': [
      device('resets = <99>;'),
      '/dev',
      '99',
      'entry 1 of `resets` starts with 0x63, which is the phandle of no node',
    ],
    'a reference outside the brackets': [
      device('clocks = &osc;'),
      '/dev',
      'clocks = &osc;',
      '`clocks` has 5 bytes, which is no whole number of cells',
    ],
    'a count that most lists contradict, once': [
      `${devices('clocks = <&cru 71>;', 'clocks = <&cru 72>, <&cru 73>;', 'clocks = <&osc>, <&cru 74>;')} &cru { #clock-cells = <2>; };`,
      '/cru',
      '#clock-cells = <2>;',
      '`cru` has `#clock-cells = <2>`, but 3 lists give it 1 cell',
      'write `#clock-cells = <1>;` if its binding agrees, or else fix those lists',
    ],
    'a missing count, once': [
      devices('dmas = <&other 71>;', 'dmas = <&other 72>;', 'dmas = <&other 73>;'),
      '/other',
      'other',
      '`other` has no `#dma-cells`, but 3 lists give it 1 cell',
    ],
  },
  fragments: {
    'an unknown provider': '&dev { clocks = <&elsewhere 1 2 3>; };',
    'a provider that may get its count elsewhere': '/ { c: clock { }; dev { clocks = <&c 1>; }; };',
  },
});

ruleCases('tree/gpio-list', {
  valid: {
    'a list with a gap': device('cs-gpios = <&g 1 0>, <0>, <&g 2 0>;'),
    'a hog': device('gpio-hog; gpios = <77 0>;'),
    'names that only look like lists': device('snps,nr-gpios = <32>; ngpios = <32>;'),
  },
  invalid: {
    'no flags': [
      device('reset-gpio = <&g 7>;'),
      '/dev',
      '&g 7',
      '`reset-gpio` gives `gpio` 1 cell, but its `#gpio-cells` is 2',
    ],
    'a count that fits only where the flags are 0, once': [
      `${devices(...[77, 77, 77, 0, 0, 0, 0].map((flags) => `gpios = <&g 5 ${flags}>;`))} &g { #gpio-cells = <0x1>; };`,
      '/gpio',
      '#gpio-cells = <0x1>;',
      '`gpio` has `#gpio-cells = <1>`, but 3 lists give it 2 cells',
    ],
  },
});

ruleCases('tree/phandle-reference', {
  valid: {
    'decompiled source': root('cru { #clock-cells = <1>; phandle = <5>; }; dev { clocks = <5 1>; };'),
    'a reference as an argument': root('m: mailbox { #mbox-cells = <1>; c: channel { }; }; dev { mboxes = <&m &c>; };'),
    'an empty slot after an entry': device('clocks = <&osc>, <0>, <&osc>;'),
  },
  invalid: {
    'a provider taken for an argument': [
      device('clocks = <&cru>, <&osc>;'),
      '/dev',
      '&cru',
      '`clocks` gives `cru` 0 cells, but its `#clock-cells` is 1',
    ],
    'an argument taken for a provider': [
      device('clocks = <&osc 1>;'),
      '/dev',
      '&osc 1',
      '`clocks` gives `osc` 1 cell, but its `#clock-cells` is 0',
    ],
    'a number for a reference': [
      device('clocks = <&osc>; }; dev2 { clocks = <0x1>;'),
      '/dev2',
      '0x1',
      'entry 1 of `clocks` starts with the number 0x1, which happens to be the phandle of `osc`',
    ],
  },
});
