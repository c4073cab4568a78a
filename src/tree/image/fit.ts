import { memoize } from '../../source/collections.js';
import { LIMITS } from '../../source/limits.js';
import { tooLarge } from '../../source/reader.js';
import { readBlob } from '../blob.js';
import { type BuiltNode, builtChild, nodesUnder } from '../built.js';
import { readCell, readString, stringsOf } from '../values.js';
import { isOverlayBlob } from './overlay-blob.js';
import { type Packed, Unpacker } from './unpacker.js';

const DATA = ['data', 'data-offset', 'data-position'];

/**
 * The trees of U-Boot's FIT image: each blob, and each list with overlays that its configurations give. An
 * overlay in such a list is checked only there. Undefined for any other blob.
 */
export function treesInFit(image: Buffer, unpacker: Unpacker): Packed[] | undefined {
  if (!image.includes('\0\0\0\x01images\0')) return undefined;
  const { root } = readBlob({ path: unpacker.path, bytes: image }, 0);
  const parts = builtChild(root, 'images')?.children ?? [];
  if (root.properties.has('compatible') || !parts.some((part) => DATA.some((name) => part.properties.has(name))))
    return undefined;
  if (bytesBesidesData(root) > LIMITS.fileBytes)
    throw unpacker.unreadable(`even without its data, ${tooLarge(LIMITS.fileBytes)}`);

  const byName = new Map(parts.map((part) => [part.name, part]));
  const blobOf = (name: string, using: Unpacker): Buffer => {
    const part = byName.get(name);
    if (!part) throw using.unreadable(`a configuration names \`${name}\`, which is not among the images`);
    return using.expand(dataOf(part, image, using), readString(part, 'compression') ?? 'none');
  };
  // A look ahead must not use up what the check may unpack.
  const ahead = new Unpacker(unpacker.path);
  const isOverlay = memoize((name) => isOverlayBlob(() => blobOf(name, ahead)));
  const stacks = stacksOf(configurationsIn(root, unpacker), isOverlay);
  const stacked = new Set(stacks.flatMap((names) => (isOverlay(names[0] ?? '') ? names : names.slice(1))));
  const alone = parts.filter((part) => readString(part, 'type') === 'flat_dt' && !stacked.has(part.name));
  const lists = distinct([...alone.map(({ name }) => [name]), ...stacks]);
  unpacker.requireFew(lists.flat().length);
  return lists.map((names) => ({
    name: `\`${names.join('` + `')}\``,
    hasBoard: !isOverlay(names[0] ?? ''),
    unpack: () => names.map((name) => blobOf(name, unpacker)),
  }));
}

function bytesBesidesData(root: BuiltNode): number {
  const properties = nodesUnder([root]).flatMap((node) => [...node.properties.values()]);
  return properties.reduce((sum, { name, value }) => sum + (name === 'data' ? 0 : value.length), 0);
}

/** The names of the blobs in each configuration that has any. */
function configurationsIn(root: BuiltNode, unpacker: Unpacker): string[][] {
  const configurations = builtChild(root, 'configurations')?.children ?? [];
  const lists = distinct(configurations.map((it) => stringsOf(it.properties.get('fdt')) ?? []));
  unpacker.requireFew(lists.flat().length);
  return lists.filter((names) => names.length > 0);
}

/**
 * The lists in which overlays are applied. With `bootm $addr#board#extras`, one of overlays only goes on top of others.
 * Which those are is known only if the image has just one to offer.
 */
function stacksOf(configurations: string[][], isOverlay: (name: string) => boolean): string[][] {
  const boards = configurations.filter(([first = '']) => !isOverlay(first));
  const onBoards = new Set(boards.flat());
  const extras = configurations.filter((names) => isOverlay(names[0] ?? '') && !names.every((it) => onBoards.has(it)));
  const added = boards.length === 1 && extras.length === 1 ? [[...boards, ...extras].flat()] : extras;
  return [...boards, ...added].filter((names) => names.length > 1);
}

function distinct(lists: string[][]): string[][] {
  return [...new Map(lists.map((names) => [names.join('\0'), names])).values()];
}

/** `mkimage -E` keeps the data after the FIT's own blob: at a position in the file, or at an offset from that blob's end. */
function dataOf(part: BuiltNode, image: Buffer, unpacker: Unpacker): Buffer {
  const offset = readCell(part, 'data-offset');
  const blobEnd = Math.ceil(image.readUInt32BE(4) / 4) * 4;
  const start = readCell(part, 'data-position') ?? (offset === undefined ? undefined : blobEnd + offset);
  if (start !== undefined) return unpacker.slice(image, start, readCell(part, 'data-size') ?? 0);
  return Buffer.from(part.properties.get('data')?.value ?? '', 'latin1');
}
