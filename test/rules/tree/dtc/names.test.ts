import { expect, test } from 'vitest';
import { check, DTC_RULES } from '../../../helpers.js';
import { root, ruleCases } from './cases.js';

ruleCases('tree/node-name-characters', {
  valid: {
    'capitals, digits and a vendor prefix': root('acme,PMIC-2 { };'),
    'any character in the unit address': root('a@1_2.3 { };'),
    'the tables of a compiled tree': root('__symbols__ { }; __local_fixups__ { a_b { }; };'),
  },
  invalid: {
    'the first of several': [
      root('ldo_1.8v@a_b { };'),
      '/ldo_1.8v@a_b',
      'ldo_1.8v@a_b',
      'the node name `ldo_1.8v@a_b` has `_`, which is discouraged',
      'rename the node to `ldo-1-8v@a_b`, unless software looks for this name',
    ],
    'a plus': [root('v+ { };'), '/v+', 'v+', 'the node name `v+` has `+`, which is discouraged'],
  },
  fragments: { 'a label that it extends': '&i2c_0 { a { }; };' },
});

const property = (name, character) => [
  root(`a { ${name}; };`),
  '/a',
  `${name};`,
  `the property name \`${name}\` has \`${character}\`, which is discouraged`,
];

ruleCases('tree/property-name-characters', {
  valid: {
    '`device_type`': root('a { device_type = "cpu"; };'),
    'a `#` at the start or after the vendor': root('a { #things = <1>; acme,#Things = <1>; };'),
    'a label in `__symbols__`': root('__symbols__ { i2c_0 = "/"; };'),
  },
  invalid: {
    'an underscore': property('max_speed', '_'),
    'a `#` inside a word': property('num#things', '#'),
    'a second `#`': property('#a,#b', '#'),
    'what follows a `#` that is allowed': property('#a.b', '.'),
    'an alias': [root('aliases { a_b = "/"; };'), '/aliases', 'a_b = "/";', expect.stringContaining('`a_b` has `_`')],
  },
});

test.each([
  ['an alias', 'aliases { a_b = "/"; };', 'tree/alias-format'],
  ['a node that needs another name anyway', 'a_b { reg = <1 1>; };', 'tree/unit-address-reg'],
])('with both sets on, %s is reported once', (_, body, rule) => {
  expect(check(root(body), DTC_RULES)).toMatchObject([{ rule }]);
});
