import { expect, test } from 'vitest';
import { globMatcher } from '../../src/files/globs.js';
import { project } from './project.js';

test.each([
  ['vendor', 'vendor/deep/a.dts', true],
  ['vendor/', 'vendor/a.dts', true],
  ['./vendor/**', 'vendor/.hidden/a.dts', true],
  ['vendor', 'vendor2/a.dts', false],
  ['*.dts', 'a.dts', true],
  ['*.dts', 'sub/a.dts', false],
  ['**/old', 'x/y/old/a.dts', true],
  ['**/*-{a,b}.dts', 'x/board-b.dts', true],
  ['../other/*.dts', '../other/a.dts', true],
  ['**', '../other/a.dts', false],
  ['linked/*.dts', 'vendor/a.dts', true],
])('%s on %s', async (glob, file, expected) => {
  const { path } = project({ 'top (1)/vendor/a.dts': '', 'top (1)/linked': { link: 'vendor' } });
  expect((await globMatcher([glob], path('top (1)')))(path(`top (1)/${file}`))).toBe(expected);
});

test('a glob with many stars ends on a long name', async () => {
  const matches = await globMatcher([`${'*a'.repeat(12)}*b`], '/top');
  expect(['a', 'b'].map((end) => matches(`/top/${'a'.repeat(200)}${end}`))).toEqual([false, true]);
});
