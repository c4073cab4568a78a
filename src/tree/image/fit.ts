import { readBlob } from '../blob.js';
import { type BuiltNode, builtChild } from '../built.js';
import { readCell, readString, stringsOf } from '../values.js';
import type { Packed, Unpacker } from './unpacker.js';

const DATA = ['data', 'data-offset', 'data-position'];

/**
 * The trees of U-Boot's FIT image: each blob, and each list of a base and overlays that a configuration has. An
 * overlay in such a list is checked only there. Undefined for any other blob.
 */
export function treesInFit(image: Buffer, unpacker: Unpacker): Packed[] | undefined {
  if (!image.includes('\0\0\0\x01images\0')) return undefined;
  const { root } = readBlob({ path: unpacker.path, bytes: image }, 0);
  const parts = builtChild(root, 'images')?.children ?? [];
  if (root.properties.has('compatible') || !parts.some((part) => DATA.some((name) => part.properties.has(name))))
    return undefined;

  const byName = new Map(parts.map((part) => [part.name, part]));
  const configurations = builtChild(root, 'configurations')?.children ?? [];
  const stacks = configurations.map((it) => stringsOf(it.properties.get('fdt')) ?? []).filter((it) => it.length > 1);
  const stacked = new Set(stacks.flatMap((names) => names.slice(1)));
  const alone = parts.filter((part) => readString(part, 'type') === 'flat_dt' && !stacked.has(part.name));
  const lists = new Map([...alone.map(({ name }) => [name]), ...stacks].map((names) => [names.join('` + `'), names]));
  unpacker.requireFew([...lists.values()].flat().length);
  const blobOf = (name: string): Buffer => {
    const part = byName.get(name);
    if (!part) throw unpacker.unreadable(`a configuration names \`${name}\`, which is not among the images`);
    return unpacker.expand(dataOf(part, image, unpacker), readString(part, 'compression') ?? 'none');
  };
  return [...lists].map(([name, names]) => ({ name: `\`${name}\``, unpack: () => names.map(blobOf) }));
}

/** `mkimage -E` keeps the data after the FIT's own blob: at a position in the file, or at an offset from that blob's end. */
function dataOf(part: BuiltNode, image: Buffer, unpacker: Unpacker): Buffer {
  const offset = readCell(part, 'data-offset');
  const blobEnd = Math.ceil(image.readUInt32BE(4) / 4) * 4;
  const start = readCell(part, 'data-position') ?? (offset === undefined ? undefined : blobEnd + offset);
  if (start !== undefined) return unpacker.slice(image, start, readCell(part, 'data-size') ?? 0);
  return Buffer.from(part.properties.get('data')?.value ?? '', 'latin1');
}
