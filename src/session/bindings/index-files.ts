import { realPath, statOf } from '../../files/disk.js';
import type { Snapshot } from '../../files/snapshot.js';
import { buildCatalog, type Catalog, type CatalogInput } from '../../schema/catalog/catalog.js';
import type { Declaration } from '../../schema/catalog/declarations.js';
import { type FileSummary, summarize } from '../../schema/catalog/summary.js';
import { isBindingName, readBindingFile } from './binding-files.js';
import { type Cache, digest } from './cache.js';
import { STANDARD_PROPERTIES } from './compiled.js';
import { CompiledFiles } from './compiled-files.js';

export interface Index {
  catalog: Catalog;
  /** Of each file's content. All that is cached of a file is found by this, so no entry can be out of date. */
  digests: string[];
}

/** A file changed this recently could change again without its times showing it. */
const SETTLING_MS = 2000;

/**
 * The index of a list of files, with as little work as the cache allows: none of them is read if their sizes and
 * times are as before, and only those are parsed whose content is new. `name` is the same from run to run.
 */
export function indexFiles(
  paths: readonly string[],
  files: Snapshot,
  core: CatalogInput['core'],
  name: string,
  cache: Cache,
): Index {
  const stamp = stampOf(paths, files);
  const [knownStamp, knownKey] = cache.read(`stamp ${name}`)?.split(' ') ?? [];
  const unchanged = stamp !== undefined && stamp === knownStamp ? cache.read(`index ${knownKey}`) : undefined;
  if (unchanged !== undefined) return JSON.parse(unchanged);

  const contents = paths.map((path) => readBindingFile(path, files));
  const digests = contents.map(digest);
  const key = digest(`${core.installed} ${core.own} ${digests.join()}`);
  const index = cache.obtain(`index ${key}`, () => {
    const compiled = new CompiledFiles(digests, (file) => contents[file] ?? '', cache);
    const catalog = buildCatalog({
      summaries: summariesOf(contents, digests, name, cache),
      core,
      schemaOf: (file) => compiled.schemaOf(file),
      standard: (JSON.parse(STANDARD_PROPERTIES) as Declaration[]).filter(({ pattern }) => !pattern),
    });
    compiled.save();
    return JSON.stringify({ catalog, digests });
  });
  if (stamp !== undefined) cache.write(`stamp ${name}`, `${stamp} ${key}`);
  return JSON.parse(index);
}

/** Undefined where the files' attributes cannot vouch for their content. */
function stampOf(paths: readonly string[], { overrides }: Snapshot): string | undefined {
  const settled = Date.now() - SETTLING_MS;
  const numbers = new Float64Array(paths.length * 4);
  const mayBeReplaced = [...overrides.keys()].some(isBindingName);
  let at = 0;
  for (const path of paths) {
    const attributes =
      overrides.has(path) || (mayBeReplaced && overrides.has(realPath(path))) ? undefined : statOf(path);
    if (!attributes?.isFile() || attributes.ctimeMs > settled) return undefined;
    numbers[at++] = attributes.size;
    numbers[at++] = attributes.mtimeMs;
    numbers[at++] = attributes.ctimeMs;
    numbers[at++] = attributes.ino;
  }
  return digest(paths.join('\0')) + digest(new Uint8Array(numbers.buffer));
}

function summariesOf(contents: (Uint8Array | string)[], digests: string[], name: string, cache: Cache): FileSummary[] {
  const known = new Map<string | undefined, FileSummary>(JSON.parse(cache.read(`summaries ${name}`) ?? '[]'));
  const summaries = contents.map((content, file): FileSummary => {
    if (typeof content === 'string') return { kind: 'broken', reason: content, offset: 0 };
    return known.get(digests[file]) ?? summarize(content);
  });
  cache.write(`summaries ${name}`, JSON.stringify(summaries.map((summary, file) => [digests[file], summary])));
  return summaries;
}
