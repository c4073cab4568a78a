import { bytesOfText } from '../../source/bytes.js';
import { type Edit, type Fix, fixOf, partOf, replacement, writtenText } from '../../source/fix.js';
import type { Span } from '../../source/span.js';
import type { Property } from '../model.js';
import { spanOfString } from '../places.js';

export function renameProperty({ name, span }: Property, meant: string, certain: boolean): Fix[] {
  return fixOf(`rename \`${name}\` to \`${meant}\``, certain, [replacement(partOf(span, 0, name.length), name, meant)]);
}

/** Puts `text`, as source has it, in place of one string of a value. */
export function stringEdit(property: Property, index: number, old: string, text: string): Edit | undefined {
  return replacement(spanOfString(property, index), bytesOfText(`"${old}"`), text);
}

export function replaceString(property: Property, index: number, old: string, meant: string, certain: boolean): Fix[] {
  const text = JSON.stringify(meant);
  return fixOf(`write ${text}`, certain, [stringEdit(property, index, old, text)]);
}

/** Only suggested, since the number that is there is lost. */
export function replaceNumber(span: Span, text: string): Fix[] {
  const old = writtenText(span) ?? '';
  return /^\d\w*$/.test(old) ? fixOf(`write ${text}`, false, [replacement(span, old, text)]) : [];
}
