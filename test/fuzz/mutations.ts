import fc from 'fast-check';

const TOKEN = /\s+|\/\/.*|\/\*[\s\S]*?\*\/|"[^"\n]*"|&?[\w#][\w,@#-]*|[\s\S]/g;

const SPARE_TOKENS = [
  ...'{ } ; < > [ ] ( ) = , & : " \' \\ / # /* */ // ## ? @ &{/} \u00a0 \u201c é \0 \r __proto__ constructor'.split(
    ' ',
  ),
  ...'/delete-node/ /delete-property/ /omit-if-no-ref/ /bits/ /incbin/ /include/ /plugin/ /memreserve/'.split(' '),
  ...['\n#if 0\n', '\n#else\n', '\n#endif\n', '\n#define ', '\n#include ', '\\\n', '// dtcheck-disable-next x\n'],
];
const SPARE_NUMBERS = ['0', '1', '2', '3', '4', '7', '0x200', '0x10000', '0xffffffff', '', '1 1'];
const SPARE_VALUES = ['', ' = <>', ' = <0>', ' = <0xffffffff>', ' = <1 2 3>', ' = "okay"', ' = "disabled"', ' = [01]'];

/** Numbers from fast-check lean towards the ends of their range, and places in a file should not. */
const fraction = fc.noBias(fc.nat(9999)).map((value) => value / 10_000);
const at = (list, where) => Math.floor(list.length * where);

function editTokens(text, edit) {
  const tokens = text.match(TOKEN) ?? [];
  edit(tokens);
  return tokens.join('');
}

function editMatch(text, pattern, where, replace) {
  const matches = [...text.matchAll(pattern)];
  const match = matches[at(matches, where)];
  return match ? text.slice(0, match.index) + replace(match) + text.slice(match.index + match[0].length) : text;
}

/** The first three break the syntax; the rest mostly keep it, so that the bindings and rules get to run. */
const TEXT_EDITS = [
  (text, a) => editTokens(text, (tokens) => tokens.splice(at(tokens, a), 1)),
  (text, a, b) => editTokens(text, (tokens) => tokens.splice(at(tokens, a), 0, tokens[at(tokens, b)] ?? '')),
  (text, a, b) => editTokens(text, (tokens) => tokens.splice(at(tokens, a), 0, SPARE_TOKENS[at(SPARE_TOKENS, b)])),
  (text, a, b) =>
    editMatch(text, /(?<=[< ])(?:0x[\da-f]+|\d+|[A-Z_]{5,})\b/g, a, () => SPARE_NUMBERS[at(SPARE_NUMBERS, b)]),
  (text, a, b) =>
    editMatch(text, /([\w,#-]+) = [^;]*;/g, a, ([, name]) => `${name}${SPARE_VALUES[at(SPARE_VALUES, b)]};`),
  (text, a) => editMatch(text, /^\s*[\w,#-]+(?: = [^;]*)?;/gm, a, () => ''),
  (text, a) => editMatch(text, /"okay"|"disabled"/g, a, ([old]) => (old === '"okay"' ? '"disabled"' : '"okay"')),
  (text, a, b) => {
    const references = text.match(/&\w+/g) ?? [];
    return editMatch(text, /&\w+/g, a, () => references[at(references, b)]);
  },
];

const BYTE_EDITS = [
  (bytes, a, b) => Buffer.from(bytes).fill(b * 256, at(bytes, a), Math.min(bytes.length, at(bytes, a) + 1)),
  (bytes, a, b) => Buffer.from(bytes).fill(b < 0.5 ? 0 : 0xff, at(bytes, a), Math.min(bytes.length, at(bytes, a) + 4)),
  (bytes, a, b) =>
    Buffer.from(bytes).fill(
      b * 10,
      Math.min(bytes.length, at(bytes, a) | 3),
      Math.min(bytes.length, (at(bytes, a) | 3) + 1),
    ),
  (bytes, a) => bytes.subarray(0, at(bytes, a)),
];

function mutated(originals, edits) {
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fraction, fraction), { minLength: 1, maxLength: 3 });
  return fc
    .tuple(originals, steps)
    .map(([original, all]) => all.reduce((it, [edit, a, b]) => edit(it, a, b), original));
}

export const mutatedText = (texts) => mutated(texts, TEXT_EDITS);
export const mutatedBytes = (buffers) => mutated(buffers, BYTE_EDITS);
