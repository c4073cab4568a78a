import { expect, it } from 'vitest';
import { blobOf } from '../blob.js';
import { bytesOfTree, treeOf } from '../helpers.js';

const read = (blob) => treeOf(blob, {}, { name: 'board.dtb' });
const node = (name, children = [], properties = []) => ({ name, children, properties });
const blobWith = (root) => blobOf({ root, byLabel: new Map() });
const flag = (name) => ({ name, value: '' });

/** The root's tag is at byte 56, that of its child at 64, and the two ends at 72 and 76. */
function withTags(offset, ...tags) {
  const blob = blobWith(node('', [node('n')]));
  for (const [index, tag] of tags.entries()) blob.writeUInt32BE(tag, offset + index * 4);
  return blob;
}

const [BEGIN_NODE, END_NODE, PROPERTY, NOP] = [1, 2, 3, 4];

it.each([
  ['an end with no node', withTags(64, END_NODE, END_NODE), '72: the tag 0x2 is out of place'],
  ['a second root', withTags(64, END_NODE, BEGIN_NODE), '72: the tag 0x1 is out of place'],
  ['a property before the root', withTags(56, PROPERTY), '60: the tag 0x3 is out of place'],
  ['a child with no name', blobWith(node('', [node('')])), '68: a node has no valid name'],
  ['a slash in a name', blobWith(node('', [node('a/b')])), '68: a node has no valid name'],
  ['a repeated property', blobWith(node('', [], [flag('a'), flag('a')])), '88: a node has one property twice'],
])('refuses %s', (_, blob, reason) => {
  expect(() => read(blob)).toThrow(`cannot read /src/board.dtb: the blob is corrupt near byte ${reason}`);
});

it('passes over a node that a bootloader has blanked out', () => {
  expect(bytesOfTree(read(withTags(64, NOP, NOP, NOP)))).toEqual({ '/': {} });
});

it('takes nodes 256 deep, and no deeper', () => {
  const chain = (depth) => node('n', depth > 1 ? [chain(depth - 1)] : []);
  const blob = (depth) => blobWith(node('', [chain(depth - 1)]));
  expect(read(blob(256)).nodes).toHaveLength(256);
  expect(() => read(blob(257))).toThrow('its nodes nest more than 256 deep');
});

it('passes over a symbol that names no node', () => {
  const symbols = [{ name: 'gone', value: '/none\0' }, flag('empty'), { name: 'kept', value: '/n\0' }];
  const tree = read(blobWith(node('', [node('n'), node('__symbols__', [], symbols)])));
  expect([...tree.byLabel].map(([label, { path }]) => [label, path])).toEqual([['kept', '/n']]);
});
