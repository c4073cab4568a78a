import { join } from 'node:path';
import { memoize } from '../source/collections.js';
import { LIMITS } from '../source/limits.js';
import { UnreadableFile } from '../source/reader.js';
import { cut } from '../source/words.js';
import type { Kernel } from './kernel.js';
import type { Snapshot } from './snapshot.js';
import type { Target } from './target.js';

const ASSIGNMENT = /^\s*([^\s#:+=]+)-dtbs\s*(\+|::?|\?)?=(.*)$/;

/**
 * The boards that Kbuild puts together in a directory, by the name of each, from lines such as
 * `name-dtbs := base.dtb first.dtbo second.dtbo`. Those that need make's variables, or whose sources are
 * neither there nor in the kernel, are left out.
 */
export function compositesIn(directory: string, files: Snapshot, kernel?: Kernel): Map<string, Target> {
  const path = join(directory, 'Makefile');
  const makefile = files.peek(path);
  const parts = partsByName(makefile ? Buffer.from(makefile).toString() : '');
  const sourceOf = memoize((blob): string | undefined => {
    const stem = join(directory, blob.replace(/\.dtbo?$/, ''));
    // Before Linux 6.2 an overlay's source was a `.dts` too.
    const sources = blob.endsWith('.dtbo') ? [`${stem}.dtso`, `${stem}.dts`] : [`${stem}.dts`];
    const own = sources.map((source) => files.nameOf(source)).find((source) => files.peek(source));
    const ofKernel = own || !kernel?.serves(stem) ? [] : kernel.boardsNamed(blob);
    return own ?? (ofKernel.length === 1 ? ofKernel[0] : undefined);
  });

  const composites = new Map<string, Target>();
  for (const name of parts.keys()) {
    const sources = flatten(name, parts, path).map(sourceOf);
    const [entry, ...overlays] = sources.filter((source) => source !== undefined);
    if (entry && overlays.length > 0 && !sources.includes(undefined)) composites.set(name, { entry, overlays });
  }
  return composites;
}

function partsByName(makefile: string): Map<string, string[]> {
  const parts = new Map<string, string[]>();
  for (const line of makefile.replace(/\\\r?\n/g, ' ').split(/\r?\n/)) {
    const [, name, operator, value] = ASSIGNMENT.exec(line) ?? [];
    if (name === undefined || value === undefined) continue;
    const words = value.replace(/#.*/, '').match(/\S+/g) ?? [];
    const known = operator === '+' ? (parts.get(name) ?? []) : [];
    // One too many is enough to refuse the list.
    parts.set(name, [...known, ...words].slice(0, LIMITS.compositeParts + 1));
  }
  return parts;
}

/** A base may itself be put together from parts. */
function flatten(name: string, parts: ReadonlyMap<string, string[]>, makefile: string): string[] {
  const seen = new Set<string>();
  let blobs = [`${name}.dtb`];
  for (let base = name; parts.has(base) && !seen.has(base); base = blobs[0]?.replace(/\.dtb$/, '') ?? '') {
    seen.add(base);
    blobs = [...(parts.get(base) ?? []), ...blobs.slice(1)];
    if (Math.max(blobs.length, seen.size) > LIMITS.compositeParts)
      throw new UnreadableFile(makefile, `\`${cut(name)}-dtbs\` has more than ${LIMITS.compositeParts} parts`);
  }
  return blobs;
}
