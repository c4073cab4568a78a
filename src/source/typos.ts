/**
 * Whether `written` is surely a typo of `meant`: other capitals or separators, two neighbours swapped, or
 * one character wrong, missing or added. Another digit is no typo, since it names another chip, pin or channel.
 */
export function isTypoOf(written: string, meant: string): boolean {
  const [a, b] = differingParts(plain(written), plain(meant));
  if (a.length === 2 && b.length === 2) return a[0] === b[1] && a[1] === b[0];
  return a.length <= 1 && b.length <= 1 && !/\d/.test(a + b);
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[-_,.]/g, '');
}

/** What is left of each without the start and the end that they share. */
function differingParts(a: string, b: string): [string, string] {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}
