import { readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { UnreadableFile } from '../source/reader.js';
import { attempt, isDirectory, realPath } from './disk.js';

export interface Listing {
  files: string[];
  unreadable: UnreadableFile[];
}

/** Whether a walk enters no directory, those of the project, or also `node_modules` and those behind links. */
type Reach = 'shallow' | 'deep' | 'linked';

/** The wanted files under a directory, sorted. It enters no hidden directory. `onLink` sees each link first. */
export function walk(
  top: string,
  wanted: (name: string) => boolean,
  reach: Reach = 'deep',
  onLink?: (path: string) => void,
): Listing {
  const listing: Listing = { files: [], unreadable: [] };
  // A set, so that a loop of links ends.
  const directories = new Set([top]);
  for (const directory of directories) {
    try {
      for (const entry of attempt(directory, () => readdirSync(directory, { withFileTypes: true })) ?? []) {
        if (reach === 'linked' ? isHidden(entry.name) : isPassedOver(entry.name)) continue;
        const path = directory.endsWith(sep) ? directory + entry.name : directory + sep + entry.name;
        if (entry.isSymbolicLink() && (wanted(entry.name) || isDirectory(path))) onLink?.(path);
        if (entry.isDirectory()) {
          if (reach !== 'shallow') directories.add(path);
        } else if (reach === 'linked' && entry.isSymbolicLink() && isDirectory(path)) directories.add(realPath(path));
        else if (wanted(entry.name)) listing.files.push(path);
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
  return isHidden(name) || name === 'node_modules';
}

export function isHidden(name: string): boolean {
  return name.startsWith('.');
}
