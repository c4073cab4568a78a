import { expect, test } from 'vitest';
import { plainJson, plainText } from '../../src/report/plain-text.js';

test.each([
  ['serial@200 "é" 板 \\x', 'serial@200 "é" 板 \\x'],
  ['a\tb\r\nc', 'a\\tb\\r\\nc'],
  ['\x1b[31m\x00\x07', '\\x1b[31m\\x00\\x07'],
  ['\x7f\x85\x9b', '\\x7f\\x85\\x9b'],
  ['\u202e\u2066\u200f\u061c', '\\u202e\\u2066\\u200f\\u061c'],
  ['\u2028\u2029', '\\u2028\\u2029'],
  ['a ##[error]b a[1] ## [', 'a ##\\x5berror]b a[1] ## ['],
  [' ::error::a', ' \\x3a:error::a'],
])('plainText case %#', (text, shown) => {
  expect(plainText(text)).toBe(shown);
});

test('plainJson escapes what JSON leaves alone, and keeps the value', () => {
  const value = { text: 'é\n\x1b\x7f\x9b\u202e##[' };
  expect(plainJson(value)).toBe('{\n  "text": "é\\n\\u001b\\u007f\\u009b\\u202e##\\u005b"\n}');
  expect(JSON.parse(plainJson(value))).toEqual(value);
});
