import { expect, test, vi } from 'vitest';
import { device, deviceBinding, messages, openFiles, TYPES } from './bindings.js';

test('after many distinct nodes the bindings are loaded anew, and give the same findings', () => {
  const { check, store } = openFiles(deviceBinding(`label: { $ref: '${TYPES}/string', const: one }`));
  const release = vi.spyOn(store, 'release');
  const before = check(device('label = "four";'));
  expect(messages(before)).toHaveLength(1);
  for (const letter of 'abc') check(device(`label = "${letter.repeat(2 ** 20)}";`));
  expect(release).toHaveBeenCalledOnce();
  expect(check(device('label = "four";'))).toEqual(before);
});
