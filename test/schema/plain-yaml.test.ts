import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPlainYaml } from '../../src/schema/dialect/plain-yaml.js';
import { comparable, readByLibrary } from './by-library.js';

const USUAL = `# SPDX-License-Identifier: BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,fan.yaml#
title: A fan, which turns # and hums

description: |
  Some text: with a colon.

    # Indented, and no comment.

properties:
  compatible:
    oneOf:
      - const: acme,fan
      - items:
          - enum: [a-b, 'it''s', "c\\\\d",
                   -1, 0x1f] # Two lines.
          -   const: acme,fan
              deprecated: true
  "#cooling-cells":
    description:
      Text over

      three lines.
  '^fan@[0-9]$': false
  folded: "^(a|\\
    b)$"
  empty:
  "^a\\\\-b$": {}
required:
- compatible
examples:
  - |
    fan {
    \tspeed = <1>;
    };
...
`;

const SAMPLES = [
  USUAL,
  ...readdirSync('schemas', { recursive: true })
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => readFileSync(`schemas/${name}`, 'latin1')),
];

test('it reads the usual forms as the library does, offsets included', () => {
  expect(comparable(readPlainYaml(USUAL))).toEqual(readByLibrary(USUAL));
});

test.each([
  'a: &x 1\nb: *x',
  'a: { b: 1 }',
  'a: 1\na: 2',
  'a: 1.5',
  'a: 010',
  'a: 0xffffffffffffffff',
  'a: |\n  text',
  'a: b: c',
  'a:\n  b: "c\\\n  d"',
  'a:\n\tb: 1',
  'a: 1\n---\nb: 2',
  '%YAML 1.1\n---\na: yes',
  '- a',
  '',
])('it leaves %j to the library', (text) => {
  expect(readPlainYaml(text)).toBeUndefined();
});

const PIECES = [
  ...' \n\t#:-,[]{}\'"|>&*!%@`\\?~.0ax\xa0\xe9\0',
  '  ',
  '\n  ',
  '\n\n',
  ': ',
  '- ',
  ' #',
  '\n...',
  '\n---',
  'null',
  '|\n',
];
const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...PIECES));

test('whatever it reads of a damaged binding, the library reads alike', () => {
  let read = 0;
  const sample = fc.oneof(fc.constant(USUAL), fc.constantFrom(...SAMPLES));
  const property = fc.property(sample, fc.array(edit, { maxLength: 3 }), (original, edits) => {
    const text = edits.reduce((it, [seed, removed, added]) => {
      const at = seed % it.length;
      return it.slice(0, at) + added + it.slice(at + removed);
    }, original);
    const value = readPlainYaml(text);
    if (value === undefined) return;
    read++;
    expect(comparable(value)).toEqual(readByLibrary(text));
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 5000) });
  expect(read).toBeGreaterThan(1000);
}, 0);
