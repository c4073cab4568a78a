import { expect, test } from 'vitest';
import { packFindings, unpackFindings } from '../../src/run/finding-columns.js';

const place = { file: '/a.dts', line: 3, column: 1 };
const inSource = {
  rule: 'schema/value',
  severity: 'error',
  message: 'a "line"\nand \ud800 another',
  help: 'some advice',
  ...place,
  endLine: 4,
  endColumn: 2,
  node: '/fan',
  property: 'speed',
  schema: 'fan.yaml',
  boards: [],
  notes: [{ message: 'it is also set', ...place }],
  fixes: [{ title: 'drop it', certain: true, edits: [{ ...place, endLine: 3, endColumn: 9, text: '' }] }],
  lineText: '',
  value: '3',
  age: 'new',
};
const nowhere = { line: null, column: null, endLine: null, endColumn: null, lineText: null };
const bare = { ...inSource, ...nowhere, help: null, notes: [], fixes: [], value: undefined, age: 'old' };

test.each([
  ['one finding', [inSource]],
  ['a bare finding after a full one', [inSource, bare]],
  ['a full finding after a bare one', [bare, inSource, bare]],
])('%s comes back as it was, from one line of JSON', (_, findings) => {
  const json = packFindings(findings);
  expect(json).not.toContain('\n');
  expect(unpackFindings(json)).toStrictEqual(findings);
  expect(Object.keys(unpackFindings(json)[0])).toEqual(Object.keys(inSource));
});

test('a value that findings share is written once', () => {
  expect(packFindings([inSource, { ...inSource, line: 9 }]).match(/some advice/g)).toHaveLength(1);
});
