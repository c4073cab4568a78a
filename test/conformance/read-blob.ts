import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

const [BEGIN_NODE, END_NODE, PROPERTY, END] = [1, 2, 3, 9];

/** From each node's path to its properties in hex. It trusts the blob, and shares no code with what it is to judge. */
export function readBlob(file) {
  const blob = readFileSync(file);
  const stringAt = (offset) => blob.subarray(offset, blob.indexOf(0, offset));
  const names = blob.readUInt32BE(12);
  let position = blob.readUInt32BE(8);
  function take(length) {
    const bytes = blob.subarray(position, position + length);
    position += Math.ceil(length / 4) * 4;
    return bytes;
  }
  const word = () => take(4).readUInt32BE();

  const nodes = new Map();
  let path = '/';
  for (let token = word(); token !== END; token = word()) {
    if (token === BEGIN_NODE) {
      path = posix.join(
        path,
        take(stringAt(position).length + 1)
          .toString()
          .slice(0, -1),
      );
      nodes.set(path, {});
    } else if (token === END_NODE) {
      path = posix.dirname(path);
    } else if (token === PROPERTY) {
      const [length, name] = [word(), stringAt(names + word())];
      nodes.get(path)[name] = take(length).toString('hex');
    }
  }
  return nodes;
}
