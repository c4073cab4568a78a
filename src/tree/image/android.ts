import type { Packed, Unpacker } from './unpacker.js';

export const ANDROID_MAGIC = 0xd7b7ab1e;
const HEADER_BYTES = 32;
const ENTRY_BYTES = 32;
/** By the low four bits of an entry's flags, which version 1 added. */
const COMPRESSIONS = ['none', 'zlib', 'gzip', 'lz4'];

/** The entries of the table that Android keeps in dtbo.img and dtb.img, numbered from 0 as `androidboot.dtbo_idx` is. */
export function treesInAndroidTable(image: Buffer, unpacker: Unpacker): Packed[] {
  if (image.length < HEADER_BYTES) throw unpacker.unreadable('the image is truncated: it ends in its header');
  const field = (start: number, index: number): number => image.readUInt32BE(start + index * 4);
  const [entryBytes, entries, first, version] = [field(0, 3), field(0, 4), field(0, 5), field(0, 7)];
  unpacker.requireFew(entries);
  if (entryBytes < ENTRY_BYTES || first + entries * entryBytes > image.length)
    throw unpacker.unreadable('the image is corrupt: its table of entries does not fit in it');
  return Array.from({ length: entries }, (_, index) => {
    const entry = first + index * entryBytes;
    const method = version === 0 ? 0 : field(entry, 4) & 0xf;
    const packed = (): Buffer => unpacker.slice(image, field(entry, 1), field(entry, 0));
    return {
      name: `entry ${index}`,
      unpack: () => [unpacker.expand(packed(), COMPRESSIONS[method] ?? `method ${method}`)],
    };
  });
}
