import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sharedName } from '../../src/dts/shared-names.js';

test('a name is the text at its place, whatever was seen before', () => {
  // "Aa" and "BB" have one hash, and an object treats the others as special keys.
  const name = fc.oneof(fc.constantFrom('Aa', 'BB', '__proto__', '0', '00', '4294967295'), fc.string({ minLength: 1 }));
  fc.assert(
    fc.property(fc.array(name), (names) => {
      expect(names.map((it) => sharedName(`{${it};`, 1, it.length + 1))).toEqual(names);
    }),
    { seed: 1, numRuns: 500 },
  );
});
