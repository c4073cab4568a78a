import { hexOfBytes } from '../source/bytes.js';
import type { Node, Tree } from '../tree/model.js';

/** `{ "<node path>": { "<property>": "<bytes in hex>" } }`, with a line for each node. */
export function formatTreeAsJson(tree: Tree): string {
  return `{\n${tree.nodes.map(formatNode).join(',\n')}\n}\n`;
}

// Written out by hand, as an object would reorder names that look like numbers and mistake `__proto__`.
function formatNode({ path, properties }: Node): string {
  const members = [...properties.values()].map(({ name, value }) => `${JSON.stringify(name)}: "${hexOfBytes(value)}"`);
  return `  ${JSON.stringify(path)}: {${members.join(', ')}}`;
}
