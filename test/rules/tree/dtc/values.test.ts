import { root, ruleCases } from './cases.js';

ruleCases('tree/cell-count', {
  valid: { 'one cell': root('osc { #clock-cells = <0>; };') },
  invalid: {
    'no value': [
      root('osc { #clock-cells; };'),
      '/osc',
      '#clock-cells;',
      '`#clock-cells` has no value, but must be one cell',
    ],
    'a string, and not the `reg` that it makes unreadable': [
      root('bus { #address-cells = "1"; #size-cells = <0>; a@1 { reg = <1>; }; };'),
      '/bus',
      '#address-cells = "1";',
      '`#address-cells` has 2 bytes, but must be one cell',
    ],
    'two cells, and not the list that they make unreadable': [
      root('g: gpio { #gpio-cells = <2 0>; }; a { gpios = <&g 1 0>; };'),
      '/gpio',
      '#gpio-cells = <2 0>;',
      '`#gpio-cells` has 2 cells, but must be one cell',
    ],
  },
});

ruleCases('tree/string-value', {
  valid: {
    strings: root('model = ""; compatible = "a,b", "c"; a { status = "okay"; clock-names; };'),
    'aliases that are named like properties': root('aliases { clocks = &a; gpio = &a; reg = &a; }; a: a { };'),
  },
  invalid: {
    'two strings for one': [
      root('model = "a", "b";'),
      '/',
      'model = "a", "b";',
      '`model` has 2 strings, but must be one string',
    ],
    'no value': [root('a { status; };'), '/a', 'status;', '`status` has no value, but must be one string'],
    'a cell that ends like a string': [
      root('a { label = <0>; };'),
      '/a',
      'label = <0>;',
      '`label` holds numbers, but must be one string',
    ],
    'cells for names': [
      root('a { dma-names = <1>; };'),
      '/a',
      'dma-names = <1>;',
      '`dma-names` holds numbers, but must be a list of strings',
    ],
    'a cell after a compatible': [
      root('compatible = "a", <1>;'),
      '/',
      'compatible = "a", <1>;',
      '`compatible` holds numbers, but must be a list of strings',
    ],
  },
});

ruleCases('tree/name-clash', {
  valid: { 'a name that differs by its unit address': root('sram = <1>; sram@0 { reg = <0 1>; };') },
  invalid: {
    'one name twice': [root('a { b = <1>; b { }; };'), '/a/b', 'b', '`a` has both a property and a child called `b`'],
  },
});

ruleCases('tree/chosen', {
  valid: {
    'the usual properties': root('chosen { bootargs = "quiet"; stdout-path = "serial0"; };'),
    'the old name beside the new one': root('chosen { stdout-path = "a"; linux,stdout-path = "a"; };'),
  },
  invalid: {
    'a nested node': [
      root('soc { chosen { }; };'),
      '/soc/chosen',
      'chosen',
      '`chosen` is inside `soc`, but must be a child of the root',
    ],
    'split arguments': [
      root('chosen { bootargs = "a", "b"; };'),
      '/chosen',
      'bootargs = "a", "b";',
      '`bootargs` has 2 strings, but must be one string',
    ],
    'a phandle for a path': [
      root('chosen { stdout-path = <&u>; }; u: uart { };'),
      '/chosen',
      'stdout-path = <&u>;',
      '`stdout-path` holds numbers, but must be one string',
    ],
    'the old name': [
      root('chosen { linux,stdout-path = "a"; };'),
      '/chosen',
      'linux,stdout-path = "a";',
      '`linux,stdout-path` in `chosen` is obsolete',
      'rename it to `stdout-path`',
    ],
    'the old place of the controller': [
      root('chosen { interrupt-controller = <1>; };'),
      '/chosen',
      'interrupt-controller = <1>;',
      '`interrupt-controller` in `chosen` is obsolete',
    ],
  },
  fragments: { 'a parent that may be the root': '&top { chosen { }; };' },
});

ruleCases('tree/alias-format', {
  valid: { 'a plain name, and a phandle': root('t: aliases { i2c-0 = &a; }; a: a { table = <&t>; };') },
  invalid: {
    'a capital': [
      root('aliases { Led_1 = &a; }; a: a { };'),
      '/aliases',
      'Led_1 = &a;',
      'the alias `Led_1` has `L`, but only a-z, 0-9 and `-` are allowed',
      'rename it to `led-1`',
    ],
    'no value': [root('aliases { i2c0; };'), '/aliases', 'i2c0;', 'the alias `i2c0` has no value'],
    'a phandle': [
      root('aliases { led = <&a>; }; a: a { };'),
      '/aliases',
      'led = <&a>;',
      'the alias `led` is not one path',
    ],
  },
});
