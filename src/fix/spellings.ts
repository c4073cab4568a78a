import { firstWordOf, type ScannedFile } from '../dts/scan.js';
import { type Bytes, bytesOfText } from '../source/bytes.js';
import type { Naming } from '../source/fix.js';
import { OPENS_CONDITIONAL } from '../syntax/directives.js';
import { replaceNonCode } from '../syntax/search.js';

// Finds a name in text that is not parsed. A pattern may match too much, since that only costs a certain fix.

const START = String.raw`(?<![\w,.+#@-])`;
const END = String.raw`(?![\w,.+#@-])`;

/** How a source, a compiled overlay or a binding has each kind of name. Of a symbol, only a definition counts. */
const FORMS: Record<Naming['kind'], (name: string) => string> = {
  node: (name) => String.raw`${START}${name}(@[\w,]*)?(\s*[{;\0]|["']?:)|[/^]${name}(@|${END})`,
  property: (name) => String.raw`${START}${name}(\s*[=;\0]|["']?:)`,
  string: (name) => String.raw`"${name}"|(const:|-|\[|,)\s+'?${name}'?\s*($|[,\]#])|\[${name}\b`,
  symbol: (name) => String.raw`\b${name}:|#\s*define\s+${name}\b`,
};

/** Tells the texts that have the name, other than in a comment. */
export function spellingTest(kind: Naming['kind'], name: string): (text: Bytes) => boolean {
  const list = escapedParts(name).join(String.raw`"\s*,\s*"`);
  const pattern = new RegExp(FORMS[kind](list), 'm');
  // A string may hold a path or the target of an override, but it defines no symbol.
  const searched = (written: string, isComment: boolean): string => (isComment || kind === 'symbol' ? ' ' : written);
  const hint = hintAt([{ kind, name }]);
  return (text) => hint.test(text) && pattern.test(replaceNonCode(text, searched));
}

/** Quickly rules out most of the texts that have none of the names. Nearly all have `interrupt` within a longer one. */
export function hintAt(names: readonly { kind: Naming['kind']; name: string }[]): RegExp {
  const hints = names.map(({ kind, name }) => {
    const [longest = ''] = escapedParts(name).sort((a, b) => b.length - a.length);
    // A comment may follow it.
    return kind === 'property' ? String.raw`${longest}(?=\s*[=;\0/]|["']?:)` : longest;
  });
  return new RegExp([...new Set(hints)].join('|'));
}

/** The name may be a list of strings. */
function escapedParts(name: string): string[] {
  return bytesOfText(name)
    .split('\0')
    .map((part) => part.replace(/\W/g, '\\$&'));
}

/** The macros of a file and all its branches, any of which another build may bring into play. */
export function conditionalText(file: ScannedFile): Bytes {
  let depth = hasIncludeGuard(file) ? -1 : 0;
  const parts = file.sections.filter((section) => {
    if (section.kind === 'text') return depth > 0;
    if (OPENS_CONDITIONAL.has(section.name)) depth++;
    if (section.name === 'endif') depth--;
    return section.name === 'define';
  });
  return parts.map(({ start, end }) => file.origin.text.slice(start, end)).join('\n');
}

function hasIncludeGuard({ sections }: ScannedFile): boolean {
  const [test, definition] = sections;
  if (test?.kind !== 'directive' || definition?.kind !== 'directive') return false;
  return test.name === 'ifndef' && definition.name === 'define' && firstWordOf(test) === firstWordOf(definition);
}
