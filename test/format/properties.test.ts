import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareTrees } from '../../src/compare/compare-trees.js';
import { Unformattable } from '../../src/format/edits.js';
import { formatSource } from '../../src/format/source.js';
import { lexemesOf } from '../../src/syntax/lexer.js';
import { parseSyntax } from '../../src/syntax/parser.js';
import { mutatedText } from '../fuzz/mutations.js';
import { treeProgram } from '../fuzz/programs.js';
import { bytesOfTree, load } from '../helpers.js';
import { formatted } from './helpers.js';

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 150), seed: Number(process.env.FUZZ_SEED ?? 1) };
const holds = (...args) => fc.assert(fc.property(...args), RUNS);

const fixtures = fc.constantFrom(
  ...readdirSync('fixtures', { recursive: true })
    .filter((name) => name.endsWith('.dts'))
    .sort()
    .map((name) => readFileSync(`fixtures/${name}`, 'utf8')),
);

const WITH_MACROS = `/dts-v1/;
#define TEXT(x) #x
#define GLUE(a, b) a##b
#define N0xAB 7
#define PIN(n) pin##n { id = <n>; }
/ { z = TEXT(a+b 0xAB), TEXT (0xCD); y = <GLUE(N, 0xAB) (0xAB + 1) &b &a>, <1 22 333>; #x-cells = <1>;
m = "0", "-1",
   "-1", "0"; min = < 9>; max = <10>;
status = "okay"; w = <&a>; PIN(1); 
a: a { }; /* a */
b: b { }; /* b */
};
`;

/** Each `@` becomes a number, so that no two comments are alike. */
const GAPS = [
  ' ',
  '  ',
  '\t',
  ' \t',
  '\n',
  '\n\t',
  '\n\t\t',
  '\n   ',
  ' \n\n\n\t',
  '\r\n',
  ' \\\n ',
  ' /* @ */ ',
  '\t// @\n\t',
];
const RARE_GAPS = [
  '\n\t\t/* @  b */\n\t',
  '\n\t//\t@\n',
  '\n\t/* @\n\t * b\n\t */\n\t',
  '\n// @\n',
  '\n\t\t// @ \n\n',
  '\n#if 1\n#endif\n',
  ' /* @\n  b */',
];
const gap = fc.constantFrom(...GAPS, ...RARE_GAPS, ...Array(25).fill(undefined));

/** The same source with other white space and more comments. */
const scrambled = fc
  .tuple(
    fc.oneof(treeProgram, treeProgram, fixtures, fc.constant(WITH_MACROS)),
    fc.array(gap, { minLength: 7, maxLength: 60, size: 'max' }),
  )
  .map(([text, gaps]) =>
    parseSyntax(text)
      .lexemes.map(({ gap, written, directive }, index, all) => {
        const isFixed =
          directive !== undefined || all[index - 1]?.directive !== undefined || all[index - 1]?.kind === 'comment';
        const other = isFixed ? undefined : gaps[index % gaps.length]?.replace('@', `${index}`);
        return (other ?? gap) + written;
      })
      .join('')
      .concat('\n'),
  );

const commentsIn = (text) =>
  lexemesOf(text).flatMap(({ kind, text }) => (kind === 'comment' ? text.replace(/\s+/g, '') : []));

test('a second run changes nothing, and a dry run tells whether the first does', () => {
  holds(scrambled, fc.boolean(), (text, sorts) => {
    const once = formatted(text, { sorts });
    expect(formatted(once, { sorts })).toBe(once);
    const wouldChange = (it) => formatSource(it, { sorts, isDryRun: true }).length > 0;
    expect([wouldChange(text), wouldChange(once)]).toEqual([once !== text, false]);
  });
});

test('every comment stays', () => {
  holds(scrambled, (text) => {
    expect(commentsIn(formatted(text))).toEqual(commentsIn(text));
    expect(commentsIn(formatted(text, { sorts: true })).sort()).toEqual(commentsIn(text).sort());
  });
});

test('the layout changes no byte of the tree, and sorting nothing that `compare` sees', () => {
  holds(scrambled, (text) => {
    const [old, laidOut, sorted] = [text, formatted(text), formatted(text, { sorts: true })].map((it) => load(it).tree);
    fc.pre(old !== undefined);
    expect(JSON.stringify(bytesOfTree(laidOut))).toBe(JSON.stringify(bytesOfTree(old)));
    const typed = (tree) => ({ tree, typeOf: () => undefined });
    expect(compareTrees(typed(old), typed(sorted))).toMatchObject({ changes: [], reordered: [] });
  });
});

test('the lines outside a range stay', () => {
  holds(scrambled, fc.nat(40), fc.nat(15), fc.boolean(), (text, skipped, more, sorts) => {
    const old = text.split(/(?<=\n)/);
    const result = formatted(text, { sorts, lines: [{ first: skipped + 1, last: skipped + 1 + more }] });
    const [head, tail] = [old.slice(0, skipped).join(''), old.slice(skipped + 1 + more).join('')];
    expect([result.slice(0, head.length), result.slice(result.length - tail.length)]).toEqual([head, tail]);
  });
});

test('damaged source is formatted, or refused for a fault of its own', () => {
  holds(mutatedText(fixtures), fc.boolean(), (text, sorts) => {
    try {
      formatSource(text, { sorts });
    } catch (error) {
      expect(error).toBeInstanceOf(Unformattable);
      expect(error.message).not.toContain('bug');
    }
  });
});
