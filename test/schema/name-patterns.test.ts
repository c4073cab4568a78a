import { expect, test } from 'vitest';
import { formsOf } from '../../src/schema/explain/name-patterns.js';

test.each([
  ['^(i2c|spi)@[0-9a-f]+$', ['i2c@<address>', 'spi@<address>']],
  ['^usb(@.*)?', ['usb', 'usb@<address>']],
  ['(^led-[0-9a-f]$|led)', ['led-<number>', 'led']],
  ['^(cpu|cluster)-', ['cpu-<name>', 'cluster-<name>']],
  ['-pins$', ['<name>-pins']],
  ['^port@[0-3]$', ['port@<address>']],
  ['^(?!x)a{2}$', undefined],
])('%s', (pattern, forms) => {
  expect(formsOf(pattern)).toEqual(forms);
});
