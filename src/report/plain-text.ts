/** C0, DEL and C1, the controls of bidirectional text, and Unicode's own line breaks. */
const CONTROL = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/u;
/** CI runners obey `##[` anywhere in a line of the log, and `::` at its start. One character of each is matched. */
const LOG_COMMAND = /\[(?<=##\[)|:(?=:)(?<=^\s*:)/u;
const UNSAFE = new RegExp(`${CONTROL.source}|${LOG_COMMAND.source}`, 'gu');

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Users' text as one line that cannot move the cursor, reorder its neighbours or command a CI runner. */
export function plainText(text: string): string {
  return text.replace(UNSAFE, visibleEscape);
}

/** Indented JSON that is as safe to print as `plainText`, and parses to the same value. */
export function plainJson(value: unknown): string {
  // JSON.stringify has escaped the line feeds inside strings, so those that are left are its own.
  return JSON.stringify(value, null, 2).replace(UNSAFE, (character) =>
    character === '\n' ? character : `\\u${hexDigits(character, 4)}`,
  );
}

function visibleEscape(character: string): string {
  if (character > '\xff') return `\\u${hexDigits(character, 4)}`;
  return SHORT_ESCAPES[character] ?? `\\x${hexDigits(character, 2)}`;
}

function hexDigits(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, '0');
}
