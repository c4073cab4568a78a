import { describe, expect, it } from 'vitest';
import { load, plain, preprocess } from '../helpers.js';

const output = (source, files) => preprocess(source, files).replace(/\s+/g, ' ').trim();

describe('a test for a macro', () => {
  it.each([
    ['#ifdef A', 'yes', 'no'],
    ['#ifndef A', 'no', 'yes'],
    ['# ifndef /* why */ A', 'no', 'yes'],
    ['#if 0\n#elifdef A', 'yes', 'no'],
    ['#if 0\n#elifndef A', 'no', 'yes'],
  ])('%j', (directive, defined, notDefined) => {
    const source = `${directive}\nyes\n#else\nno\n#endif`;
    expect(output(`#define A 0\n${source}`)).toBe(defined);
    expect(output(source)).toBe(notDefined);
    expect(output(`#define A 0\n#undef A\n${source}`)).toBe(notDefined);
  });

  it('guards a header against a second include', () => {
    const files = { 'a.h': '#ifndef A_H\n#define A_H\nonce\n#include "a.h"\n#endif\nalways' };
    expect(output('#include "a.h"\n#include "a.h"', files)).toBe('once always always always');
  });

  it('lets a board override a default', () => {
    const soc = '#ifndef RATE\n#define RATE 1\n#endif\nRATE';
    expect([output(soc), output(`#define RATE 2\n${soc}`)]).toEqual(['1', '2']);
  });

  it('pairs each `#endif` with its own `#ifndef` in a branch that is skipped', () => {
    expect(output('#if 0\n#ifndef A\na\n#else\nb\n#endif\nc\n#endif\nd')).toBe('d');
  });
});

it.each([
  ['(1 + 2) * 3 == 9', true],
  ['((0)) || (1 && (0))', false],
  ['(1 ? -1 : 0U) > 0', true],
  ['(0U < 1) - 2 < 0', true],
  ['!0U - 2 < 0', true],
  ['-8 >> 1U == -4', true],
  ['0 && 1 % 0', false],
  ['(6 & 3) == 2 && (6 | 3) == 7 && (6 ^ 3) == 5 && ~0 == -1', true],
  ['1 <= 1 && 1 >= 1 && +1 != 2', true],
  ['1 < 1 || 1 > 1', false],
  ['0b101 == 5 && 5ULL == 5l', true],
  ["'\\n' == 10", true],
])('#if %s', (condition, holds) => {
  expect(output(`#if ${condition}\nyes\n#else\nno\n#endif`)).toBe(holds ? 'yes' : 'no');
});

it.each([
  ['#ifndef\n#endif', '`#ifndef` needs a macro name'],
  ['#ifndef A', '`#ifndef` has no `#endif`'],
  ['#if (1\n#endif', 'expected `)` in the condition, found the end of the line'],
  ['#if defined(A\n#endif', 'expected `)` in the condition, found the end of the line'],
  ['#if defined 1\n#endif', 'expected a macro name in the condition, found `1`'],
  ['#if 1 ? 2\n#endif', 'expected `:` in the condition, found the end of the line'],
  ['#if 1 && 1 / 0\n#endif', 'the condition divides by zero'],
])('refuses %j', (source, message) => {
  expect(load(`${source}\n/ { };`).findings.map(plain)).toMatchObject([
    { rule: 'syntax/preprocessor', at: '1:1', message },
  ]);
});

it.each(['#defines', '#iffy', '#includes', '#elsewhere'])('takes %s for a property, not a directive', (name) => {
  expect(output(`${name} = <1>;`)).toBe(`${name} = <1>;`);
});
