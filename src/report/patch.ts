import { structuredPatch } from 'diff';
import { type Bytes, bytesOfText } from '../source/bytes.js';

const CONTEXT_LINES = 3;

/**
 * One file's part of a patch, byte for byte. It has no `diff --git` line, with which `git apply` would take the name
 * from the top of the repository and not from the working directory.
 */
export function formatPatch(name: string, old: Bytes, content: Bytes): Bytes {
  const { hunks } = structuredPatch('', '', old, content, undefined, undefined, { context: CONTEXT_LINES });
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]);
  return [`--- ${quotedPath(`a/${name}`)}`, `+++ ${quotedPath(`b/${name}`)}`, ...lines, ''].join('\n');
}

/** As git quotes a name that has unusual characters. */
function quotedPath(path: string): Bytes {
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return /^[!#-[\]-~]*$/.test(path) ? path : `"${bytesOfText(path).replace(/[^ !#-[\]-~]/g, octal)}"`;
}
