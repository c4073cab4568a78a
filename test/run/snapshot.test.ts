import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Revision } from '../../src/files/revision.js';
import { Snapshot } from '../../src/files/snapshot.js';
import { LIMITS } from '../../src/source/limits.js';
import { project } from './project.js';

const textOf = (content) => content && Buffer.from(content.bytes).toString();

test('a file reached through a linked directory has its real name', () => {
  const { path } = project({ 'arch/soc.dtsi': 'x', 'prefixes/arm': { link: '../arch' } });
  expect(new Snapshot().read(path('prefixes/arm/soc.dtsi')).path).toBe(path('arch/soc.dtsi'));
});

test('a linked file keeps its own name', () => {
  const { path } = project({ 'a/real.h': 'x', 'b/link.h': { link: '../a/real.h' } });
  const files = new Snapshot();
  expect(files.read(path('b/link.h'))).toEqual({ path: path('b/link.h'), bytes: Buffer.from('x') });
  expect(files.targetOf(path('b/link.h'))).toBe(path('a/real.h'));
});

test.each(['missing', 'no/such/directory', 'file/below', 'dangling', 'nul\0name', 'x'.repeat(5000)])(
  'there is no file %#',
  (name) => {
    const { path } = project({ file: '', dangling: { link: 'missing' } });
    expect(new Snapshot().read(path(name))).toBeUndefined();
  },
);

test.each([
  ['fifo', 'not a regular file'],
  ['to-fifo', 'not a regular file'],
  ['device', 'not a regular file'],
  ['directory', 'it is a directory'],
  ['loop', 'form a loop'],
  ['loop/below', 'form a loop'],
  ['huge', 'larger than the limit of 32 MiB'],
])('refuses %s', (name, reason) => {
  const { path } = project({
    'to-fifo': { link: 'fifo' },
    device: { link: '/dev/null' },
    'directory/file': '',
    loop: { link: 'loop2' },
    loop2: { link: 'loop' },
    huge: '',
  });
  execFileSync('mkfifo', [path('fifo')]);
  truncateSync(path('huge'), LIMITS.fileBytes + 1);
  expect(() => new Snapshot().read(path(name))).toThrow(reason);
});

test('overrides replace, hide and add files, also behind links', () => {
  const { root, path } = project({ edited: 'disk', hidden: 'disk', link: { link: 'edited' } });
  const overrides = new Map([
    [path('edited'), Buffer.from('new')],
    [path('hidden'), null],
    [path('gone/stored'), { id: 'a', link: false, bytes: Buffer.from('blob') }],
    [path('old-link'), { id: 'b', link: true, bytes: Buffer.from('gone/stored') }],
    [path('old-directory'), { id: 'c', link: true, bytes: Buffer.from('gone') }],
  ]);
  const files = new Revision({ root, cwd: root, overrides, tracked: new Set() });
  const names = ['edited', 'link', 'hidden', 'gone/stored', 'old-link', 'old-directory/stored'];
  expect(names.map((name) => textOf(files.read(path(name))))).toEqual([
    'new',
    'new',
    undefined,
    'blob',
    'blob',
    'blob',
  ]);
});

test('a link to a pipe, as the shell makes for <(...), is not called missing', () => {
  const { path } = project({ 63: { link: 'pipe:[1234]' } });
  expect(() => new Snapshot().read(path('63'))).toThrow('it is a pipe; use `-`');
});
