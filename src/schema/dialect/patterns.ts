import { addTo } from '../../source/collections.js';

/**
 * Bindings hold Python's regular expressions. JavaScript reads nearly all of them alike, outside its Unicode mode,
 * which refuses a needless escape such as `\,`. This rewrites the rest.
 */
function javaScriptPattern(pattern: string): string {
  return pattern.replace(/\\.|\(\?P<|\{,(?=\d+\})/g, (found) => REWRITES.get(found) ?? found);
}

const REWRITES = new Map([
  ['\\A', '^'],
  ['\\Z', '$'],
  ['(?P<', '(?<'],
  ['{,', '{0,'],
]);

export function regExpOf(pattern: string): RegExp {
  return new RegExp(javaScriptPattern(pattern));
}

/** The text that every match must start with, as far as that is plain to see. */
function prefixOf(pattern: string): string {
  return pattern.includes('|') ? '' : (/^\^([\w,@#-]*)(?![?*{])/.exec(pattern)?.[1] ?? '');
}

/**
 * Finds the values of the patterns that match a text. A pattern is compiled only when a text starts like it:
 * the list of vendor prefixes alone has hundreds.
 */
export function patternMatcher<Value>(patterns: Iterable<readonly [string, Value]>): (text: string) => Value[] {
  const byInitial = new Map<string, { pattern: string; prefix: string; value: Value; test?: RegExp }[]>();
  for (const [pattern, value] of patterns) {
    const prefix = prefixOf(pattern);
    addTo(byInitial, prefix.charAt(0), { pattern, prefix, value });
  }
  return (text) => {
    const values: Value[] = [];
    for (const initial of text === '' ? [''] : [text.charAt(0), '']) {
      for (const entry of byInitial.get(initial) ?? []) {
        if (!text.startsWith(entry.prefix)) continue;
        entry.test ??= regExpOf(entry.pattern);
        if (entry.test.test(text)) values.push(entry.value);
      }
    }
    return values;
  };
}
