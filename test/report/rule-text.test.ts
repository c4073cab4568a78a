import { expect, test } from 'vitest';
import { createPaint } from '../../src/report/paint.js';
import { formatExplanation, formatRuleList } from '../../src/report/rule-text.js';

const RULE = {
  id: 'tree/size',
  severity: 'off',
  summary: 'A wrong size',
  why: `${'word '.repeat(17)}end.`,
  dtc: ['reg_format'],
  example: { common: '\n/ { };\n', wrong: 'a {\n\tb;\n};', right: 'a { };' },
} as const;

test('the list has aligned columns', () => {
  expect(formatRuleList([RULE, { ...RULE, id: 'a/b', severity: 'warning' }], createPaint(false))).toBe(
    'tree/size  off      A wrong size\na/b        warning  A wrong size\n',
  );
});

test('an explanation wraps its reason and indents its examples', () => {
  expect(formatExplanation(RULE, createPaint(false))).toBe(`\
tree/size: A wrong size

${'word '.repeat(15)}word
word end.

Default: off. Mirrors dtc's \`reg_format\`.

Given:

    / { };

Wrong:

    a {
        b;
    };

Right:

    a { };
`);
});

test('an example that is no board names its file', () => {
  const example = { fileName: 'cape.dtso', wrong: 'a;', right: 'b;' };
  expect(formatExplanation({ ...RULE, example }, createPaint(false))).toContain('Wrong, in cape.dtso:\n\n    a;');
});
