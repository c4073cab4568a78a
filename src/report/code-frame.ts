import { eastAsianWidth } from 'get-east-asian-width';
import { plainText } from './plain-text.js';

const TAB_WIDTH = 4;
/** Of a longer line, this many characters around the span are shown. */
const SHOWN = 120;
const SHOWN_BEFORE = 40;
const CUT = '...';
const NOT_ASCII = /[^ -~]/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** A source line that is safe to print, and where to underline it, in terminal cells. */
export interface CodeFrame {
  text: string;
  indent: number;
  width: number;
}

/** `start` and `end` are indexes into `line`. Only the part that is shown is read, however long the line is. */
export function frameLine(line: string, start: number, end: number): CodeFrame {
  const from = characterStart(line, Math.max(0, Math.min(start - SHOWN_BEFORE, line.length - SHOWN)));
  const to = characterStart(line, Math.min(line.length, from + SHOWN));
  const shownUpTo = (index: number): string => display((from > 0 ? CUT : '') + line.slice(from, Math.min(index, to)));
  const indent = widthOf(shownUpTo(start));
  return {
    text: (shownUpTo(to) + (to < line.length ? CUT : '')).trimEnd(),
    indent,
    width: Math.max(1, widthOf(shownUpTo(end)) - indent),
  };
}

/** Steps back from the second half of a surrogate pair. */
function characterStart(text: string, index: number): number {
  return (text.charCodeAt(index) & 0xfc00) === 0xdc00 ? Math.max(0, index - 1) : index;
}

function display(text: string): string {
  const rest = text.replace(/^\t+/, '');
  const indent = ' '.repeat(TAB_WIDTH * (text.length - rest.length));
  if (!rest.includes('\t')) return indent + plainText(rest);
  return (
    indent +
    rest
      .split('\t')
      .map(plainText)
      .reduce((shown, part) => shown + ' '.repeat(TAB_WIDTH - (widthOf(shown) % TAB_WIDTH)) + part)
  );
}

/** In terminal cells. */
export function widthOf(text: string): number {
  if (!NOT_ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    // Terminals give the soft hyphen a cell, unlike the other format characters.
    if (character === '\xad' || !ZERO_WIDTH.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}
