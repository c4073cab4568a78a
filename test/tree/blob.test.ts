import { expect, it } from 'vitest';
import { blobOf } from '../blob.js';
import { bytesOfTree, place, treeOf } from '../helpers.js';

const source = treeOf('/ { a = "text"; l: n@1 { b = [01 02 03]; c; }; };');
const read = (blob) => treeOf(blob, {}, { name: 'board.dtb' });

function patched(offset, value) {
  const blob = blobOf(source);
  blob.writeUInt32BE(value, offset);
  return blob;
}

it('reads the tree, with no lines', () => {
  const tree = read(blobOf(source));
  expect(bytesOfTree(tree)).toEqual(bytesOfTree(source));
  expect(place(tree.root.span)).toEqual({ file: 'board.dtb' });
});

it('takes labels from the symbols', () => {
  const tree = read(blobOf(source, { symbols: true }));
  expect(bytesOfTree(tree)).toEqual(bytesOfTree(source));
  expect(tree.byLabel.get('l').path).toBe('/n@1');
});

it.each([
  [Buffer.from('/dts-v1/;'), 'it is not a device tree blob, which starts with 0xd00dfeed'],
  [blobOf(source).subarray(0, 20), 'the blob is truncated: it ends in its header, after 20 bytes'],
  [blobOf(source).subarray(0, 90), 'the blob is truncated: its header gives 138 bytes, but it has 90'],
  [patched(20, 3), 'the blob has version 3, not 16 or 17'],
  [patched(8, 0xfffffff0), 'the blob is corrupt: its header points outside it'],
  [patched(64, 7), 'the blob is corrupt near byte 68: the tag 0x7 is out of place'],
  [patched(68, 0xffffffff), 'the blob is corrupt near byte 76: it runs past its end'],
  [patched(72, 0x7fffffff), 'the blob is corrupt near byte 76: a name has no end'],
  [patched(64, 9), 'the blob is corrupt near byte 68: the tree ends too soon'],
])('refuses a damaged blob: %#', (blob, reason) => {
  expect(() => read(blob)).toThrow(`cannot read /src/board.dtb: ${reason}`);
});

it('knows a blob by its content, whatever its name', () => {
  expect(bytesOfTree(treeOf(blobOf(source), {}, { name: 'fdt' }))).toEqual(bytesOfTree(source));
});
