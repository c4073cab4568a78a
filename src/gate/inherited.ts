import type { Snapshot } from '../files/snapshot.js';
import type { Located } from '../session/outcome.js';
import { decodeSource } from '../source/source-file.js';
import { locate } from '../source/span.js';
import type { Loaded } from '../tree/load.js';
import { nodeAt } from '../tree/lookup.js';

/**
 * For a board that has no earlier tree to compare with. The change had no hand in a finding that lies, with its
 * notes, in unchanged files, on a line that uses no macro from an edited file, unless an edited file gave its node,
 * or that node's parent, the `compatible` by which it is judged.
 */
export function inheritanceTest(
  { tree, files: read }: Loaded,
  isEdited: (file: string) => boolean,
  files: Snapshot,
): (finding: Located) => boolean {
  const texts = read.filter(isEdited).map((file) => decodeSource(files.peek(file) ?? Buffer.of()));
  const macros = new Set(
    texts.flatMap((text) => [...text.matchAll(/#[ \t]*define[ \t]+(\w+)/g)].map(([, name]) => name)),
  );
  // After a line marker, a finding in an edited file bears the name of another.
  if (texts.some((text) => /^[ \t]*#[ \t]*(line[ \t]+)?\d+[ \t]+"/m.test(text))) return () => false;
  const isRecast = (path: string | null): boolean => {
    const node = tree && path !== null ? nodeAt(tree, path) : undefined;
    // Every board names itself at the root, which says nothing of the nodes under it.
    const devices = [node, node?.parent].filter((device) => device?.parent);
    const compatibles = devices.flatMap((device) => device?.properties.get('compatible') ?? []);
    return compatibles.some(({ span }) => isEdited(locate(span).file));
  };
  return ({ file, notes, lineText, node }) =>
    !isEdited(file) &&
    !isRecast(node) &&
    !notes.some((note) => isEdited(note.file)) &&
    !lineText?.match(/\w+/g)?.some((word) => macros.has(word));
}
