import { decodeSource } from '../../source/source-file.js';
import type { Located } from '../boards/unit.js';
import type { Snapshot } from '../files/snapshot.js';

/**
 * For a board that has no earlier tree to compare with. The change had no hand in a finding that lies, with its
 * notes, in unchanged files, on a line that uses no macro from an edited file. `read` is all that the board reads.
 */
export function inheritanceTest(
  read: readonly string[],
  edited: ReadonlySet<string>,
  files: Snapshot,
): (finding: Located) => boolean {
  const isEdited = (file: string): boolean => edited.has(file) || edited.has(files.targetOf(file));
  const texts = read.filter(isEdited).map((file) => decodeSource(files.peek(file) ?? Buffer.of()));
  const macros = new Set(
    texts.flatMap((text) => [...text.matchAll(/#[ \t]*define[ \t]+(\w+)/g)].map(([, name]) => name)),
  );
  return ({ file, notes, lineText }) =>
    !isEdited(file) &&
    !notes.some((note) => isEdited(note.file)) &&
    !lineText?.match(/\w+/g)?.some((word) => macros.has(word));
}
