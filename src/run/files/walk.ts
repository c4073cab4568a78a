import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UnreadableFile } from '../../source/reader.js';
import { attempt } from './disk.js';

export interface Listing {
  files: string[];
  unreadable: UnreadableFile[];
}

/** The wanted files under a directory, sorted. It enters no hidden directory, `node_modules` or linked directory. */
export function walk(top: string, wanted: (name: string) => boolean, depth: 'deep' | 'shallow' = 'deep'): Listing {
  const listing: Listing = { files: [], unreadable: [] };
  const directories = [top];
  for (const directory of directories) {
    try {
      for (const entry of attempt(directory, () => readdirSync(directory, { withFileTypes: true })) ?? []) {
        if (isPassedOver(entry.name)) continue;
        if (!entry.isDirectory() && wanted(entry.name)) listing.files.push(join(directory, entry.name));
        if (entry.isDirectory() && depth === 'deep') directories.push(join(directory, entry.name));
      }
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      listing.unreadable.push(error);
    }
  }
  listing.files.sort();
  return listing;
}

/** Such directories hold tools' files, such as the copies of sources that quilt keeps in `.pc`. */
export function isPassedOver(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}
