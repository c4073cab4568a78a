import { chmodSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { Snapshot } from '../../src/files/snapshot.js';
import { ownCoreDirectory } from '../../src/project/bindings/built-in.js';
import { Cache } from '../../src/project/bindings/cache.js';
import * as compiled from '../../src/project/bindings/compiled.js';
import { Stamps } from '../../src/project/bindings/stamps.js';
import * as summary from '../../src/schema/catalog/summary.js';
import * as libraries from '../../src/schema/libraries.js';
import * as compiler from '../../src/schema/validate/compile.js';
import { UnreadableFile } from '../../src/source/reader.js';
import { binding, CORE, device, deviceBinding, directoryOf, messages, open, TYPES } from './bindings.js';

const limited = (maximum) => deviceBinding(`n: { $ref: '${TYPES}/uint32', maximum: ${maximum} }`)['dev.yaml'];

function project() {
  const directory = directoryOf({ ...CORE, 'dev.yaml': limited(3), 'bad.yaml': binding('bad.yaml', 'required: a') });
  const cache = join(directoryOf(), 'cache');
  const run = (options = { cache }) => {
    const bindings = open([directory], options);
    return [...bindings.problems, ...bindings.check(device('n = <5>;'))];
  };
  return { directory, cache, run, entries: () => readdirSync(cache).map((name) => join(cache, name)) };
}

/** Files that were just written are not trusted by their times. */
function letFilesSettle() {
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
}

test('cold, warm and no cache give the same findings, and a warm one needs neither yaml nor Ajv', () => {
  const { run } = project();
  const expected = run({});
  expect(expected).toHaveLength(2);
  const spies = [vi.spyOn(libraries, 'yamlLibrary'), vi.spyOn(compiler, 'compileOutline')];
  expect(run()).toEqual(expected);
  for (const spy of spies) expect(spy).toHaveBeenCalled();
  vi.clearAllMocks();
  expect(run()).toEqual(expected);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});

test('a change is noticed, although the size and the time of the file stay as they were', async () => {
  const { run, directory } = project();
  const file = join(directory, 'dev.yaml');
  utimesSync(file, 1, 1);
  letFilesSettle();
  expect(run()).toHaveLength(2);
  await new Promise((resolve) => setTimeout(resolve, 20));
  writeFileSync(file, limited(7));
  utimesSync(file, 1, 1);
  expect(run()).toHaveLength(1);
});

test('a binding that is added is noticed', () => {
  const { run, directory } = project();
  letFilesSettle();
  run();
  writeFileSync(
    join(directory, 'new.yaml'),
    binding('new.yaml', 'properties: { $nodename: { const: dev } }\nrequired: [x]'),
  );
  expect(run()).toHaveLength(3);
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['empty', () => ''],
  ['altered', (bytes) => bytes.toString().replaceAll('3', '7')],
])('entries that are %s are made again', (_, damage) => {
  const { run, entries } = project();
  letFilesSettle();
  const expected = run();
  for (const entry of entries()) writeFileSync(entry, damage(readFileSync(entry)));
  expect(run()).toEqual(expected);
});

test('a binding that could not be read is read again by the next run', () => {
  const { run, directory } = project();
  letFilesSettle();
  const { read } = Snapshot.prototype;
  const failing = vi.spyOn(Snapshot.prototype, 'read').mockImplementation(function (path) {
    if (path === join(directory, 'dev.yaml')) throw new UnreadableFile(path, 'input/output error');
    return read.call(this, path);
  });
  expect(messages(run())).toContain('the binding is ignored, because input/output error');
  failing.mockRestore();
  expect(messages(run())).toContain('`n` is 5, the binding allows at most 3');
});

test('our core schemas have another index when they are named than when they are implied', () => {
  const clashing = directoryOf({ 'chosen.yaml': binding('chosen.yaml', 'properties: { a: true }') });
  const cache = join(directoryOf(), 'cache');
  letFilesSettle();
  expect(open([clashing, ownCoreDirectory()], { cache }).problems).toHaveLength(1);
  expect(open([clashing], { cache }).problems).toEqual([]);
});

test('a cache that cannot be written changes nothing', () => {
  const { run, directory } = project();
  expect(run({ cache: join(directory, 'dev.yaml/cache') })).toEqual(run());
});

test('another version of dtcheck does not read the entries', () => {
  const cache = new Cache(directoryOf());
  cache.write('key', 'text');
  const stamp = vi.spyOn(compiled, 'ENGINE_STAMP', 'get').mockReturnValue('other');
  const underOther = cache.read('key');
  stamp.mockRestore();
  expect([underOther, cache.read('key')]).toEqual([undefined, 'text']);
});

test('the oldest entries go when the cache is too large, and no other file does', () => {
  const directory = directoryOf({ 'notes.txt': 'x'.repeat(500) });
  const cache = new Cache(directory, 300);
  cache.write('old', 'x'.repeat(200));
  for (const name of readdirSync(directory)) utimesSync(join(directory, name), 1, 1);
  cache.write('new', 'x'.repeat(200));
  cache.trim();
  expect([cache.read('old'), cache.read('new')?.length]).toEqual([undefined, 200]);
  expect(readdirSync(directory)).toContain('notes.txt');
});

describe.skipIf(process.platform === 'win32')('since it holds code', () => {
  test('only its owner can read or write it', () => {
    const { run, cache, entries } = project();
    run();
    expect(new Set([cache, ...entries()].map((path) => statSync(path).mode & 0o077))).toEqual(new Set([0]));
  });

  test('it is not used if others can write to it', () => {
    const directory = directoryOf();
    new Cache(directory).write('key', 'text');
    chmodSync(directory, 0o777);
    expect(new Cache(directory).read('key')).toBeUndefined();
  });
});

test('an entry that another Node wrote is not used', () => {
  const cache = new Cache(project().cache);
  cache.write('key', 'text');
  const version = vi.spyOn(process, 'version', 'get').mockReturnValue('v99.0.0');
  const underOther = cache.read('key');
  version.mockRestore();
  expect([underOther, cache.read('key')]).toEqual([undefined, 'text']);
});

test('in a second checkout, an edit has only that binding read again', () => {
  const files = { 'bindings/dt-core.yaml': CORE['dt-core.yaml'], 'bindings/dev.yaml': limited(3) };
  const cache = join(directoryOf(), 'cache');
  open([join(directoryOf(files), 'bindings')], { cache });
  const summarize = vi.spyOn(summary, 'summarize');
  const { check } = open([join(directoryOf({ ...files, 'bindings/dev.yaml': limited(7) }), 'bindings')], { cache });
  expect(summarize).toHaveBeenCalledOnce();
  expect(check(device('n = <5>;'))).toEqual([]);
});

test('a binding that changes while it is in use is not compiled under its old digest', () => {
  const { directory, cache } = project();
  const { check } = open([directory], { cache });
  writeFileSync(join(directory, 'dev.yaml'), limited(7));
  expect(() => check(device('n = <5>;'))).toThrow('a binding changed while it was in use');
});

test('two runs that compile other parts of one binding both keep theirs', () => {
  const limit = (maximum) => `{ $ref: '${TYPES}/uint32', maximum: ${maximum} }`;
  const directory = directoryOf({ ...CORE, ...deviceBinding(`m: ${limit(3)}, n: ${limit(4)}`) });
  const cache = join(directoryOf(), 'cache');
  const runs = ['m', 'n'].map((name) => ({ name, bindings: open([directory], { cache }) }));
  for (const { name, bindings } of runs) bindings.check(device(`${name} = <5>;`));
  const compile = vi.spyOn(compiler, 'compileOutline');
  expect(open([directory], { cache }).check(device('m = <5>; n = <5>;'))).toHaveLength(2);
  expect(compile).not.toHaveBeenCalled();
});

test('bindings that differ only in their names and conditions share their code', () => {
  const cache = join(directoryOf(), 'cache');
  const lacking = (name) => {
    const conditions = `required: [${name}]\nallOf: [{ if: { required: [${name}] }, then: false }]`;
    const text = binding('dev.yaml', `properties: { compatible: { const: 'acme,dev' } }\n${conditions}`);
    return open([directoryOf({ ...CORE, 'dev.yaml': text })], { cache }).check(device(''));
  };
  lacking('m');
  const compile = vi.spyOn(compiler, 'compileOutline');
  expect(lacking('n')).toMatchObject([{ rule: 'schema/required', property: 'n' }]);
  expect(compile).not.toHaveBeenCalled();
});

test('the times of a file vouch for it only once it has settled', () => {
  const paths = [join(project().directory, 'dev.yaml')];
  vi.spyOn(Date, 'now').mockReturnValue(statSync(paths[0]).ctimeMs + 1000);
  const early = new Stamps(paths, new Snapshot());
  expect([early.of(0), early.ofAll()]).toEqual([undefined, undefined]);
  vi.restoreAllMocks();
  letFilesSettle();
  const late = new Stamps(paths, new Snapshot());
  expect([late.of(0), late.ofAll()]).toEqual([expect.any(String), expect.any(String)]);
});

test('an unsaved binding leaves no index in the cache', () => {
  const { directory, cache } = project();
  const write = vi.spyOn(Cache.prototype, 'write');
  const indexes = () => write.mock.calls.filter(([key]) => key.startsWith('index '));
  open([directory], { cache, overrides: [[join(directory, 'dev.yaml'), Buffer.from(limited(7))]] });
  expect(indexes()).toHaveLength(0);
  open([directory], { cache });
  expect(indexes()).toHaveLength(1);
});
