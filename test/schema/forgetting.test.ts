import { expect, test, vi } from 'vitest';
import { device, deviceBinding, messages, openFiles, TYPES } from './bindings.js';

test('after many distinct nodes those are dropped, and later the bindings too, with the same findings', () => {
  const { check, store } = openFiles(deviceBinding(`label: { $ref: '${TYPES}/string', const: one }`));
  const release = vi.spyOn(store, 'release');
  const fill = (letters) => {
    for (const letter of letters) check(device(`label = "${letter.repeat(2 ** 20)}";`));
  };
  const before = check(device('label = "four";'));
  expect(messages(before)).toHaveLength(1);

  fill('abc');
  expect(check(device('label = "four";'))).toEqual(before);
  expect(release).not.toHaveBeenCalled();

  fill('defghi');
  expect(release).toHaveBeenCalledOnce();
  expect(check(device('label = "four";'))).toEqual(before);
});
