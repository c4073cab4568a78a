/**
 * Bindings hold Python's regular expressions. JavaScript reads nearly all of them alike, outside its Unicode mode,
 * which refuses a needless escape such as `\,`. This rewrites the rest.
 */
export function javaScriptPattern(pattern: string): string {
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

/** A test for many patterns at once: the list of vendor prefixes has hundreds. */
export function matcherOf(patterns: readonly string[]): (text: string) => boolean {
  const namesAGroup = (pattern: string): boolean => /\\[1-9k]|\(\?P?<\w/.test(pattern);
  const plain = patterns.filter((pattern) => !namesAGroup(pattern)).map((pattern) => `(?:${pattern})`);
  const tests = [...(plain.length > 0 ? [plain.join('|')] : []), ...patterns.filter(namesAGroup)].map(regExpOf);
  return (text) => tests.some((test) => test.test(text));
}
