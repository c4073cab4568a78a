import { type MessagePort, workerData } from 'node:worker_threads';
import { Snapshot } from '../../files/snapshot.js';
import { summarize } from '../../schema/catalog/summary.js';
import { readBindingFile } from './binding-files.js';
import { Cache, digest } from './cache.js';
import { schemaKeeper } from './compiled-files.js';

// The entry of the thread that `SecondReader` starts. It sends the digest and the summary of each file.
const { paths, port, cacheDirectory }: { paths: string[]; port: MessagePort; cacheDirectory?: string } = workerData;
const schemaCache = cacheDirectory === undefined ? undefined : new Cache(cacheDirectory);
const disk = new Snapshot();
for (const path of paths) {
  const content = readBindingFile(path, disk);
  if (typeof content === 'string') continue;
  const id = digest(content);
  port.postMessage(JSON.stringify([id, summarize(content, schemaKeeper(schemaCache, id))]));
}
