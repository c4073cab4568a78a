import { describe, expect, test } from 'vitest';
import { withChanges } from '../../src/format/edits.js';
import { formatExamples } from '../../src/format/examples.js';
import { requireSameTokens } from '../../src/format/same-tokens.js';
import { formatSource } from '../../src/format/source.js';
import { formatted, inNode, lines } from './helpers.js';

function expectFormat(before, after, options = {}) {
  expect(formatted(before, options)).toBe(after);
  if (!options.lines) expect(formatSource(after, options)).toEqual([]);
}

describe('statements', () => {
  test.each([
    [
      'one on a line',
      '\n\n/dts-v1/;/{a=< 0XAB 0xCUL >;status="okay" ;l:n@A{};m\n{ b; }\n;};&l{};  ',
      lines(
        '/dts-v1/;',
        '/ {',
        '→a = <0xab 0xcUL>;',
        '',
        '→status = "okay";',
        '',
        '→l: n@A {',
        '→};',
        '',
        '→m {',
        '→→b;',
        '→};',
        '};',
        '',
        '&l {',
        '};',
      ),
    ],
    ['blank lines', inNode('', '  status = "okay"; ', '', '', ' →b;', ''), inNode('→status = "okay";', '', '→b;')],
    ['commands', inNode('/delete-property/a ;', '/include/   "b"'), inNode('→/delete-property/ a;', '→/include/ "b"')],
    ['a label on its own line', inNode('l:', '    n {', '};'), inNode('→l:', '→n {', '→};')],
    [
      'a table of nodes with comments keeps its rows',
      inNode('a;', 'm { b; }; // one', 'n { b; }; // two', 'o { };', 'p { }; // alone'),
      inNode('→a;', '', '→m { b; }; // one', '→n { b; }; // two', '', '→o {', '→};', '', '→p {', '→}; // alone'),
    ],
    ['commas', inNode('a = <1> ,<2>,"b";'), inNode('→a = <1>, <2>, "b";')],
    ['bytes', inNode('a = [0A 1B], [0A AB];'), inNode('→a = [0a 1b], [0A AB];')],
    [
      'a blank line goes above what introduces a node',
      inNode('→a; // of a', '→/* of n */', '#ifdef X', '→n {', '→};', '#else', '→o {', '→};', '#endif', '→p {', '→};'),
      inNode(
        '→a; // of a',
        '',
        '→/* of n */',
        '#ifdef X',
        '→n {',
        '→};',
        '#else',
        '→o {',
        '→};',
        '#endif',
        '',
        '→p {',
        '→};',
      ),
    ],
    ['a skipped branch', inNode('#if 0', 'a=<1>;', '#endif'), inNode('#if 0', '→a = <1>;', '#endif')],
    [
      'a name that would be a directive at the start of a line',
      inNode('a; #line-cells=<1>; #b;'),
      inNode('→a; #line-cells = <1>;', '→#b;'),
    ],
  ])('%s', (_, before, after) => expectFormat(before, after));
});

describe('values', () => {
  test.each([
    ['entries', ['→clocks =  <1>,', '→<2>;'], ['→clocks = <1>,', '→→ <2>;']],
    ['cells', ['→reg = < 1 2', '→→3 4 >;'], ['→reg = <1 2', '→       3 4>;']],
    ['a string of several lines', ['a = "b', ' c" ; '], ['→a = "b', ' c";']],
    ['/bits/', ['→a = /bits/ 8<1>,', '/bits/ 8 <2>;'], ['→a = /bits/ 8 <1>,', '→    /bits/ 8 <2>;']],
    [
      'a table',
      ['  pins = <', '    A→→1', '      LONG_NAME→2', '  >;'],
      ['→pins = <', '→→A→→1', '→→LONG_NAME→2', '→>;'],
    ],
    ['a matrix', ['→m =   "0", "-1",', '→     "-1",  "0";'], ['→m = "0", "-1",', '→   "-1",  "0";']],
    ['a heading', ['      /* kHz  uV */', '  opp = <1000 900>;'], ['→    /* kHz  uV */', '→opp = <1000 900>;']],
    ['a comment that is no heading', ['→→/* the rates */', '→opp = <1>;'], ['→/* the rates */', '→opp = <1>;']],
    ['padding that aligns nothing', ['→min = < 90>;', '→max = <99>;'], ['→min = <90>;', '→max = <99>;']],
    ['padding before a comma', ['→a = <10> , <1>,', '→    <9>  , <2>;'], ['→a = <10>, <1>,', '→    <9>,  <2>;']],
    ['a comma on the wrong side', ['→gpio-line-names = "a" ,"b";'], ['→gpio-line-names = "a", "b";']],
    [
      'one stray row',
      ['→pins = <', `${'0x00000000 '.repeat(6)}0`, '→→A 1', '→>;'],
      ['→pins = <', `→→${'0x00000000 '.repeat(6)}0`, '→→A 1', '→>;'],
    ],
    ['a `;` after a comment', ['a = <1> // one', ';', 'b = <2>', ';'], ['→a = <1> // one', '→;', '→b = <2>;']],
    [
      'comments in a column',
      ['→reg =→<0x100000 1>,→/* a */', '→→<0x1 1>;→/* b */', '→→→→/* more */'],
      ['→reg = <0x100000 1>,→/* a */', '→      <0x1 1>;→→/* b */', '→→→→/* more */'],
    ],
  ])('%s', (_, before, after) => expectFormat(inNode(...before), inNode(...after)));

  test.each([
    ['numbers that end in one column', '→a = <  0   1', '→     100 101>;'],
    ['entries that do', '→a = < 0 0x00>,', '→    <10 0x01>;'],
    ['an entry that goes on under a later cell', '→map = <0 0 &gic 1', '→→   2 3>;'],
    [
      'rows that would not fit under the first cell',
      '→vendor,a-long-table-of-registers = <0x1',
      `→→${'0x00000000 '.repeat(5)}0>;`,
    ],
    ['entries of one number that end in one column', '→rates =', '→→ <50>,', '→→<100>,', '→→ <25>;'],
    ['a minimum that is padded like its maximum', '→min = < 900>;', '→max = <1100>;'],
    ['entries that are broken where the line is full', '→a = <&b 1>, <&b', '→    2>, <&b', '→    3>;'],
    ['a dump that fits only at the margin', '→data = <', `${'0x00 '.repeat(15)}0x00`, '0x00>;'],
    ['a comment that goes on further right', '→a = <1>; // one', '→→→→// two', '→b;'],
    ['a comment on top of a directive', '→a;', '/* the ports */', '#include "b"'],
    ['a list below its name', '→gpio-line-names =', '→/* A */→"","b",', '→/* B */→"c","";'],
    ['a comment under a value', '→pinmux = <1>;', '→→ /* of pinmux */', '→b;'],
    ['code that is commented out', '→a;', '//→b;', '', '→n {', '→/*→c; */', '→};'],
    ['the arguments of a macro', '→a = <F( 0xAB,b ) G (0xCD) ((H)( 0xEF ))>;', '→PIN( a-0,0xA );'],
    ['directives', '  #  define F(x)   0xAB + \\', '     x'],
    ['a continued line', '→a = <1 \\', '  2>;'],
    ['a string of several lines', '→a = "b  ', '  c";'],
    ['what a comment asks to keep', '→// dtcheck-no-format -- a table', '  n { a=< 0xA >; };'],
  ])('%s stay', (_, ...text) => expect(formatSource(inNode(...text))).toEqual([]));
});

test('a comment moves with its code, and loses only white space at its ends', () => {
  expectFormat(
    inNode('  /* ', '   * a', '   */', '  /* b', '       c */', '  d;'),
    inNode('→/*', '→ * a', '→ */', '→/* b', '→     c */', '→d;'),
  );
});

test('each line keeps its end, and a byte-order mark stays', () => {
  expectFormat('\ufeff &a {\r\n  b; c; \n\r\n\r\n d;\r\n};', '\ufeff&a {\r\n\tb;\r\n\tc;\n\r\n\td;\r\n};\r\n');
});

describe('a conditional that does not read in sequence is formatted around', () => {
  test.each([
    [['#if 0', "  This isn't { source. ", '#endif']],
    [['→n {', '#ifdef A', '→};', '#else', '  }; ', '#endif']],
    [['→c =', '#ifdef A', '→→<1>;', '#else', '<2>;', '#endif']],
  ])('%j', (middle) => expectFormat(inNode(...middle, 'b=<1>;'), inNode(...middle, '→b = <1>;')));
});

test.each([
  ['a = <1>|\nb;', 'expected `;`'],
  ['a = <1>| <2>;', 'expected `,` or `;`'],
  ['a = <1>, |;', 'expected a value before `;`'],
  ['a = <1|;', 'expected `>`'],
  ['a = |"b;', 'this string is never closed'],
  ['|/* a', 'this comment is never closed'],
  ['|\xa0a;', expect.stringContaining('(U+00A0) is not allowed here')],
  ['|\u{1f600}a;', 'the character U+1F600 is not allowed here'],
  ['a = <1 |$>;', 'unexpected `$`'],
  ['#ifdef A\na;\n#else\nb = <1>|\nc;\n#endif', 'expected `;`'],
  ['a = <|__LINE__>;', 'the value of `__LINE__` depends on the layout'],
  [`${'n {'.repeat(255)}|${'n {'.repeat(9000)}`, 'this is nested more than 256 deep'],
])('refuses text %#', (marked, message) => {
  const text = inNode(marked);
  expect(() => formatSource(text.replace('|', ''))).toThrow(
    expect.objectContaining({ message, offset: text.indexOf('|') }),
  );
});

describe('with lines', () => {
  const only = (first, last = first) => ({ lines: [{ first, last }] });

  test('the others stay, and an entry goes under the first where that is', () => {
    expectFormat(
      inNode('  a =  <1>, ', '<0xA>, ', '<0xB>;'),
      inNode('  a =  <1>, ', '       <0xa>,', '<0xB>;'),
      only(3),
    );
  });

  test('a new node is set apart on both sides, but an edit adds nothing before an old one', () => {
    expectFormat(inNode('→a;', 'n { };', '→o {', '→};'), inNode('→a;', '', '→n {', '→};', '', '→o {', '→};'), only(3));
    expectFormat(inNode('a;', '→o {', '→};'), inNode('→a;', '→o {', '→};'), only(2));
  });

  test('nothing is joined to an old line, and old blank lines stay', () => {
    expectFormat(inNode('', '', 'n', '{', '};'), inNode('', '', '→n', '{', '};'), only(4));
  });

  test('a new heading stays over an old property', () => {
    expect(formatSource(inNode('      /* kHz  uV */', '  opp = <1000 900>;'), only(2))).toEqual([]);
  });

  test('a file that is indented as a whole stays so', () => {
    expectFormat(lines('→n {', 'a;', '→};'), lines('→n {', '→→a;', '→};'), only(2));
  });

  test('only new properties are sorted', () => {
    const before = inNode('  z;', 'status; c; b;', '  a;');
    expectFormat(before, inNode('  z;', '→b;', '→c;', '', '→status;', '  a;'), { ...only(3), sorts: true });
  });
});

describe('sorting', () => {
  const properties = (names) => names.split(' ').map((name) => `→${name};`);
  const sorts = true;

  test('gives the order of the coding style', () => {
    const order = properties(
      'device_type compatible reg reg-names ranges a2 a10 #address-cells clock-frequency clocks clock-names ' +
        'pinctrl-0 pinctrl-10 pinctrl-names #size-cells acme,b',
    );
    expectFormat(inNode('→status;', ...order.toReversed()), inNode(...order, '', '→status;'), { sorts });
  });

  test('puts `model` first, but only in the root', () => {
    const [model, compatible] = properties('model compatible');
    expectFormat(lines('/ {', compatible, model, '};'), lines('/ {', model, compatible, '};'), { sorts });
    expectFormat(inNode(model, compatible), inNode(compatible, model), { sorts });
  });

  test('takes a heading along with the property below it', () => {
    const opp = ['→    /* kHz  uV */', '→opp = <1000 900>;'];
    expectFormat(inNode('→z = <1>;', ...opp), inNode(...opp, '→z = <1>;'), { sorts });
  });

  test('takes comments along', () => {
    const [a, b] = [
      ['→// dtcheck-disable-next x/y', '→a = <1>,', '→    <2>; // of a'],
      ['→b;→/* of b */', '→→/* too */'],
    ];
    expectFormat(inNode(...b, '', ...a), inNode(...a, ...b), { sorts });
  });

  test.each([
    [['#define X']],
    [['→F(x);']],
    [['→NAME = <1>;']],
    [['→/delete-property/ e;']],
    [['→e;', '→e;']],
    [['→e = <1', '#ifdef X', '→     2', '#endif', '→>;']],
    [['→// dtcheck-no-format', '→e;']],
    [['→f; // dtcheck-disable-next x/y', '→e;']],
  ])('moves nothing across %j', (middle) => {
    const around = (before, after) => inNode(...properties(before), ...middle, ...properties(after));
    expectFormat(around('z y', 'b a'), around('y z', 'a b'), { sorts });
  });

  test('moves no node', () => {
    expect(formatSource(inNode('→o {', '→};', '', '→n {', '→};'), { sorts })).toEqual([]);
  });
});

describe('the examples of a binding', () => {
  const binding = (...example) => lines('title:   é ', 'examples:', '  - |', ...example, '', '  - "a{};"', '...');

  test('get four spaces for each level, and no tabs', () => {
    const text = binding('    #include <a.h>', '    n {', '      reg = <0xA>,→// a', '    →<2>;', '    m {};}; ');
    expect(withChanges(text, formatExamples(text))).toBe(
      binding(
        '    #include <a.h>',
        '    n {',
        '        reg = <0xa>,    // a',
        '              <2>;',
        '',
        '        m {',
        '        };',
        '    };',
      ),
    );
  });

  test('have their errors and their lines where the file has them', () => {
    const text = binding('    n {', '    a;', '    b;', '    };');
    expect(withChanges(text, formatExamples(text, { lines: [{ first: 6, last: 6 }] }))).toBe(
      text.replace('b;', '    b;'),
    );
    expect(() => formatExamples(text.replace('b;', '$;'))).toThrow(
      expect.objectContaining({ offset: text.indexOf('b;') }),
    );
  });
});

test.each([
  ['a; // b\nc;', 'a; // b c;'],
  ['a; /* b */', 'a;'],
  ['a; #line-cells;', 'a;\n#line-cells;'],
  ['a = <F(0xA)>;', 'a = <F(0xa)>;'],
  ['a = F(b c);', 'a = F( b c);'],
  ['a = <AB>;', 'a = <ab>;'],
  ['a = <1UL>;', 'a = <1ul>;'],
  ['n@1A { };', 'n@1a { };'],
  ['#define F (x)', '#define F(x)'],
  ['a = "b ";', 'a = "b";'],
  ['a; b;', 'b; a;'],
])('the last guard tells %j from %j', (before, after) => {
  expect(() => requireSameTokens(before, after, false)).toThrow('would not mean the same');
});
