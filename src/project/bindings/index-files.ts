import { relative, sep } from 'node:path';
import type { Snapshot } from '../../files/snapshot.js';
import { buildCatalog, type Catalog, type CatalogInput } from '../../schema/catalog/catalog.js';
import type { Declaration } from '../../schema/catalog/declarations.js';
import { summarizeText } from '../../schema/catalog/text-bindings.js';
import { decodeSource } from '../../source/source-file.js';
import { readBindingFile } from './binding-files.js';
import { type Cache, digest } from './cache.js';
import { STANDARD_PROPERTIES } from './compiled.js';
import { CompiledFiles } from './compiled-files.js';
import { FileRecords } from './file-records.js';
import { Stamps } from './stamps.js';

export interface Indexed {
  catalog: Catalog;
  /** Of each file's content. All that is cached of a file is found by this, so no entry can be out of date. */
  digests: string[];
  paths: readonly string[];
  /** Stands for the places and the content of them all. */
  version: string;
}

/** The files under one path. */
export interface Listed {
  top: string;
  paths: readonly string[];
  /** The `.txt` bindings. */
  texts: readonly string[];
}

export interface Means {
  files: Snapshot;
  cache: Cache;
  /** The most threads to use. */
  jobs?: number | undefined;
  /** The run is going to need most of the bindings. */
  isLarge?: boolean | undefined;
}

/** The index of these files, in this order. If their sizes and times are all as before, none of them is read. */
export function indexFiles(
  lists: readonly Listed[],
  starts: CatalogInput['starts'],
  { files, cache, jobs, isLarge }: Means,
): Indexed {
  const stamped = lists.map((list) => ({ ...list, stamps: new Stamps(list.paths, files) }));
  const roles = JSON.stringify(starts);
  const textPaths = lists.flatMap((list) => list.texts);
  const tops = lists.map(({ top }) => top).join('\0');
  const textStamp = stampOfAll(tops, [new Stamps(textPaths, files)]);
  const stamp =
    textStamp &&
    stampOfAll(
      roles + textStamp,
      stamped.map(({ stamps }) => stamps),
    );
  const stampKey = `stamp ${tops}`;
  const paths = lists.flatMap((list) => list.paths);
  const [knownStamp, knownKey, knownVersion] = cache.read(stampKey)?.split(' ') ?? [];
  const unchanged = stamp !== undefined && stamp === knownStamp ? cache.read(`index ${knownKey}`) : undefined;
  if (unchanged !== undefined) return { paths, version: knownVersion, ...JSON.parse(unchanged) };

  const records = stamped.map((list) => new FileRecords(list.top, list.paths, list.stamps, files, cache));
  const digests = records.flatMap((it) => it.digests);
  const texts = textSummaries(lists, textStamp, { files, cache });
  const key = digest(`${roles} ${digests.join()}`, texts.json);
  const build = (): string => {
    const compiled = new CompiledFiles(digests, (file) => readBindingFile(paths[file] ?? '', files), cache);
    const catalog = buildCatalog({
      summaries: records.flatMap((it) => it.summaries(jobs, isLarge && cache.directory ? cache : undefined)),
      texts: JSON.parse(texts.json),
      starts,
      schemaOf: (file) => compiled.schemaOf(file),
      standard: (JSON.parse(STANDARD_PROPERTIES) as Declaration[]).filter(({ pattern }) => !pattern),
    });
    return JSON.stringify({ catalog, digests });
  };
  // An index for each key that is typed in an editor would push all else out of the cache.
  const isUnsaved = paths.some((path) => files.overrides.get(path) instanceof Uint8Array);
  const index = isUnsaved ? build() : cache.obtain(`index ${key}`, build);
  const version = digest(key, paths.join('\0'));
  if (!isUnsaved) cache.obtain(`version ${version}`, () => JSON.stringify({ key, paths }));
  const isWhole = texts.isWhole && records.every(({ unread }) => unread.size === 0);
  if (stamp !== undefined && isWhole) cache.write(stampKey, `${stamp} ${key} ${version}`);
  return { paths, version, ...JSON.parse(index) };
}

/** What `indexFiles` once gave. Undefined if the cache no longer has it. */
export function earlierIndex(version: string, cache: Cache): Indexed | undefined {
  const { key, paths } = JSON.parse(cache.read(`version ${version}`) ?? '{}');
  const index = key && cache.read(`index ${key}`);
  return index && { paths, version, ...JSON.parse(index) };
}

/** Undefined unless the stamp of each file vouches for its content. */
function stampOfAll(context: string, lists: readonly Stamps[]): string | undefined {
  const stamps = lists.map((it) => it.ofAll());
  return stamps.includes(undefined) ? undefined : digest(`${context} ${stamps.join()}`);
}

/** They are quick to read, so a change to one reads them all. It is not whole if one could not be read. */
function textSummaries(
  lists: readonly Listed[],
  stamp: string | undefined,
  { files, cache }: Means,
): { json: string; isWhole: boolean } {
  const known = stamp && cache.read(`texts ${stamp}`);
  if (known) return { json: known, isWhole: true };
  const summaries = lists.flatMap(({ top, texts }) =>
    texts.map((path) => {
      const content = readBindingFile(path, files);
      const name = relative(top, path).replaceAll(sep, '/');
      return typeof content === 'string' ? undefined : summarizeText(name, decodeSource(content));
    }),
  );
  const json = JSON.stringify(summaries.filter((it) => it !== undefined));
  const isWhole = !summaries.includes(undefined);
  if (stamp && isWhole && summaries.length > 0) cache.write(`texts ${stamp}`, json);
  return { json, isWhole };
}
