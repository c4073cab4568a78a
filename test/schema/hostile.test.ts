import { describe, expect, test } from 'vitest';
import { longestSafeText } from '../../src/schema/dialect/backtracking.js';
import { regExpOf } from '../../src/schema/dialect/patterns.js';
import { directoryWith, dtcheck } from '../cli/harness.js';

const HEAD = '$id: http://devicetree.org/schemas/a.yaml#\nproperties:\n  compatible:\n    const: acme,a\n';
const typed = (type, more) => `  acme,x:\n    $ref: /schemas/types.yaml#/definitions/${type}\n    ${more}\n`;

/** What is said of the node under test and of the binding. It runs twice, since the cache must keep the numbers whole. */
async function check(binding, body = '', name = 'a') {
  const root = directoryWith({
    'b/a.yaml': HEAD + binding,
    'b/dt-core.yaml': '$id: http://devicetree.org/schemas/dt-core.yaml#\nselect: false\n',
    'a.dts': `/dts-v1/;\n/ { ${name} { compatible = "acme,a"; ${body} }; };\n`,
  });
  const args = '-s b -f gcc --rule schema/undocumented*=off a.dts';
  const { code, stdout, stderr } = await dtcheck(root, args);
  expect((await dtcheck(root, args)).stdout).toBe(stdout);
  const said = [...stdout.matchAll(/^(\S+:\d+):\d+: (?:error|warning): (?:\/\S+: )?(.*) \[/gm)].map(
    ([, at, text]) => `${at} ${text}`,
  );
  return { code, said, stderr };
}

describe('numbers in a binding', () => {
  test.each([
    ['100_000', 'uint32', '<100000>'],
    ['0b0101', 'uint32', '<5>'],
    ['0xff_ff', 'uint32', '<0xffff>'],
    ['0o17', 'uint32', '<15>'],
    ['010', 'uint32', '<10>'],
    ['+0x10', 'uint32', '<16>'],
    ['-0x10', 'int32', '<(-16)>'],
    ['0xfffffffffffffffe', 'uint64', '/bits/ 64 <0xfffffffffffffffe>'],
    ['-0x7fffffffffffffff', 'int64', '/bits/ 64 <(-0x7fffffffffffffff)>'],
  ])('%s is a number', async (written, type, value) => {
    expect(await check(typed(type, `enum: [${written}]`), `acme,x = ${value};`)).toMatchObject({ code: 0, said: [] });
  });

  test.each([
    ['const: 0xfffffffffffffffe', '0xffffffffffffffff', '18446744073709551615, the binding needs 18446744073709551614'],
    ['maximum: 9007199254740992', '9007199254740993', '9007199254740993, the binding allows at most 9007199254740992'],
    ['maximum: 100', '0xffffffffffffffff', '18446744073709551615, the binding allows at most 100'],
    ['minimum: 0xffffffffffffffff', '1', '1, the binding allows at least 18446744073709551615'],
    ['multipleOf: 2', '0xffffffffffffffff', '18446744073709551615, the binding allows multiples of 2'],
  ])('`%s` is exact', async (keyword, value, message) => {
    expect((await check(typed('uint64', keyword), `acme,x = /bits/ 64 <${value}>;`)).said).toEqual([
      `a.dts:2 \`acme,x\` is ${message}`,
    ]);
  });

  test('wide values that differ in their last bit are distinct', async () => {
    const body = 'acme,x = /bits/ 64 <0xfffffffffffffffe 0xffffffffffffffff>;';
    expect((await check(typed('uint64-array', 'uniqueItems: true'), body)).said).toEqual([]);
  });

  test('a quoted one is a string', async () => {
    expect((await check(typed('string', 'enum: ["1_0"]'), 'acme,x = "1_0";')).said).toEqual([]);
  });
});

describe('patterns', () => {
  test.each([
    ['(?i)^spi$', 'SPI', 'i2c'],
    ['^(?i:spi)-bus$', 'SPI-bus', 'SPI-BUS'],
    ['(?x) ^ spi [ ]bus $ # a comment', 'spi bus', 'spibus'],
    ['^(?P<a>\\d)-(?P=a)$', '1-1', '1-2'],
    ['^a(?#why)b$', 'ab', 'a'],
    ['^opp(-?[0-9]+)*$', `opp-${'1'.repeat(4000)}`, `opp-${'1'.repeat(4000)}x`],
    ['^([a-z0-9]+-?)+$', 'a'.repeat(4000), `${'a'.repeat(4000)}_`],
    ['^.*.*.*.*.*x$', `${'a'.repeat(4000)}x`, 'a'.repeat(4000)],
    ['(?<!,nr)(-+g)+pios$', 'a--gpios', 'a,nr-gpios'],
    ['(^(?!opp)).*-hz$', `${'a'.repeat(4000)}-hz`, 'opp-hz'],
  ])("%s is read as Python's, and ends", (pattern, matching, other) => {
    expect([matching, other].map((text) => regExpOf(pattern).test(text))).toEqual([true, false]);
  });

  test.each([
    ['^(a+)+$', 0],
    ['^(a|a)*$', 0],
    ['^(a?){30}$', 0],
    ['^(,[0-9,]+)*$', 0],
    ['^(.[0-9]+)*$', 0],
    ['^a([-_][a-z_]+)+$', 0],
    ['^a([-_][a-z]+)+$', 2_000_000],
    ['^opp(-?[0-9]+)*$', 18],
    ['^opp(-?[0-9-]+)*$', 0],
    ['^opp(-?[0-9]*){30}$', 0],
    ['^(opp(-?[0-9]+)*)*$', 0],
    ['^[a-z]+@[0-9a-f]+(,[0-9a-f]+)*$', 125],
    ['^a.*$', 2_000_000],
    ['^a.*|b.*$', 1000],
    ['(^a)?.*b', 1000],
    ['^(a|b).*', 1_000_000],
  ])('%s is left to JavaScript for %i characters', (pattern, longest) => {
    expect(Math.floor(longestSafeText(pattern) + 1e-6)).toBe(longest);
  });

  test('one that no engine can match quickly is refused by name', async () => {
    expect((await check("  $nodename:\n    pattern: '^(?!x)(a+)+$'\n")).said).toContainEqual(
      expect.stringContaining(
        'b/a.yaml:6 the binding is ignored, because the pattern `^(?!x)(a+)+$` cannot be matched in linear time',
      ),
    );
  });

  test('so is one that is quick only on short names', async () => {
    const { code, stderr } = await check("  $nodename:\n    pattern: '^(?!x).*.*.*.*y$'\n", '', 'a'.repeat(3000));
    expect([code, stderr]).toEqual([
      2,
      expect.stringContaining('3000 characters, the pattern `^(?!x).*.*.*.*y$` cannot'),
    ]);
  });

  test('one with lookahead and an optional separator takes up to 18 characters', () => {
    const pattern = regExpOf('^(?!x)opp(-?[0-9]+)*$');
    expect(pattern.test('opp-'.padEnd(18, '1'))).toBe(true);
    expect(() => pattern.test('opp-'.padEnd(19, '1'))).toThrow('for a text of 19 characters');
  });
});

describe('references', () => {
  const chain = (length, link) =>
    `$defs:\n${Array.from({ length }, (_, at) => `  d${at}: ${link(`{ $ref: '#/$defs/d${at + 1}' }`)}\n`).join('')}  d${length}: { required: [x] }\n`;
  const FIRST = "{ $ref: '#/$defs/d0' }";

  test.each([
    ['double', chain(40, (next) => `{ allOf: [${next}, ${next}] }`), 'is reached by `$ref`s that multiply'],
    ['double as choices', chain(40, (next) => `{ anyOf: [${next}, ${next}] }`), 'is reached by `$ref`s that multiply'],
    ['chain', chain(5000, (next) => next), 'is in a chain of more than 1000 `$ref`s'],
  ])('that %s are refused at a line', async (_, definitions, why) => {
    for (const use of [`allOf: [${FIRST}]\nunevaluatedProperties: false\n`, `  child: ${FIRST}\n`]) {
      const { code, stderr } = await check(use + definitions, 'child { };');
      expect([code, stderr]).toEqual([2, expect.stringMatching(/cannot check b\/a.yaml: the schema on line \d+ /)]);
      expect(stderr).toContain(why);
    }
  });

  test('that chain through children are followed as far as the board goes', async () => {
    const definitions = chain(5000, (next) => `{ type: object, properties: { child: ${next} } }`);
    expect(await check(`  child: ${FIRST}\n${definitions}`, 'child { child { }; };')).toMatchObject({
      code: 0,
      said: [],
    });
  });
});

test.each([
  ['allOf', (inner) => `allOf: [{ ${inner} }]`],
  ['then', (inner) => `if: { required: [compatible] }, then: { ${inner} }`],
])('the work does not double with each nested `%s` that is left to Ajv', async (_, around) => {
  const nested = Array.from({ length: 40 }).reduce((inner) => `minProperties: 1, ${around(inner)}`, 'required: [x]');
  expect((await check(`allOf: [{ ${nested} }]\n`)).said).toEqual([expect.stringMatching(/^a.dts:2 .*`x`/)]);
});

describe('a binding is ignored, with the cause', () => {
  test.each([
    ['a large alias', `a: &a ${'x'.repeat(1e6)}\nenum: [${'*a, '.repeat(2000)}]\n`, '6 .*too large'],
    [
      'a huge pattern',
      `  $nodename: { pattern: '${'(?#'.repeat(200_000)}' }\n`,
      '5 .*must be a valid regular expression',
    ],
    ['a lone surrogate', '  "\\ud800": { const: 1 }\n', '5 .*half of a surrogate pair'],
    [
      'a no-break space as indentation',
      'required:\n\u00a0\u00a0- reg\n',
      '6 .*a no-break space \\(U\\+00A0\\).*retype it as a plain space',
    ],
    ['one after a colon', '  reg:\n    maxItems:\u00a01\n', '6 .*a no-break space'],
    ['a typographic dash', 'required:\n  \u2013 reg\n', '6 .*a typographic dash'],
    ['a Markdown fence', '```\n', '5 .*the fence of a Markdown code block'],
    ['a merge conflict', '<<<<<<< HEAD\n', '5 .*marks a merge conflict'],
    [
      'another mistake, beside prose that has both',
      'description: |\n  \u00a0a\n  ```\nrequired: reg\n',
      '8 .*`required` must be a list',
    ],
  ])('for %s', async (_, text, said) => {
    expect((await check(text)).said).toContainEqual(expect.stringMatching(new RegExp(`^b/a.yaml:${said}`)));
  });
});

test.each([
  [
    'rules:\n\u00a0\u00a0usi/clkreq: off\nignore: [a]\n',
    '2:1: a no-break space (U+00A0) is not allowed here; retype it as a plain space',
  ],
  ['ignore:\u00a0[a]\nrules: {}\n', '1:8: a no-break space (U+00A0) is not allowed here; retype it as a plain space'],
  ['```yaml\nignore: [a]\n```\n', '1:1: this line is the fence of a Markdown code block; remove it'],
  ['# \u00a0\nignroe: [a]\n', '2:1: unknown key `ignroe`; did you mean `ignore`?'],
])('the config file %j has its cause named', async (text, said) => {
  const root = directoryWith({ '.dtcheck.yaml': text, 'a.dts': '/dts-v1/;\n/ { };\n' });
  expect((await dtcheck(root, 'a.dts')).stderr).toBe(`dtcheck: error: .dtcheck.yaml:${said}\n`);
});
