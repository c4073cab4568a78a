import { memoize } from '../../source/collections.js';
import { UsageError } from '../../source/usage-error.js';
import { cut } from '../../source/words.js';
import { re2Library } from '../libraries.js';
import { longestSafeText } from './backtracking.js';

export interface Pattern {
  test(text: string): boolean;
}

/** Those of Linux have up to a few hundred characters. */
const LONGEST_PATTERN = 10_000;

const REWRITES = new Map([
  ['\\A', '^'],
  ['\\Z', '$'],
  ['(?P<', '(?<'],
  ['{,', '{0,'],
]);

/**
 * Bindings hold Python's regular expressions. JavaScript reads nearly all of them alike, outside its Unicode mode,
 * which refuses a needless escape such as `\,`. This rewrites the rest.
 */
function translated(pattern: string): { source: string; flags: string } {
  const [prefix = '', inline = ''] = /^\(\?([aimsux]+)\)/.exec(pattern) ?? [];
  const ignored = inline.includes('x') ? /\\.|\[(?:\\.|[^\]\\])*\]|(\s+|#.*)/g : /\\.|(\(\?#[^)]*\))/g;
  const source = pattern
    .slice(prefix.length)
    .replace(ignored, (found, gap) => (gap ? '' : found))
    .replace(/\\.|\(\?P<|\(\?P=(\w+)\)|\{,(?=\d+\})/g, (found, name) =>
      name ? `\\k<${name}>` : (REWRITES.get(found) ?? found),
    );
  return { source, flags: [...'ims'].filter((flag) => inline.includes(flag)).join('') };
}

function tryCompiling(compile: () => Pattern): Pattern | undefined {
  try {
    return compile();
  } catch {
    return undefined;
  }
}

const nativeOf = memoize((pattern) => {
  const { source, flags } = translated(pattern);
  const native = tryCompiling(() => new RegExp(source, flags));
  return native && { native, longest: longestSafeText(source) };
});

/** RE2 takes linear time, but is slow to load and has neither lookahead nor back-references. */
const linearOf = memoize((pattern) => {
  const { source, flags } = translated(pattern);
  const { RE2JS } = re2Library();
  return tryCompiling(() => RE2JS.compile(flags === '' ? source : `(?${flags})${source}`, RE2JS.LOOKBEHINDS));
});

export function faultOfPattern(pattern: string): 'invalid' | 'slow' | undefined {
  if (pattern.length > LONGEST_PATTERN) return 'invalid';
  const longest = nativeOf(pattern)?.longest;
  if (longest || linearOf(pattern)) return undefined;
  return longest === undefined ? 'invalid' : 'slow';
}

export function tooSlow(pattern: string): string {
  return `the pattern \`${cut(pattern)}\` cannot be matched in linear time; write it without lookahead or back-references`;
}

/** Its `test` throws `UsageError` for a text on which no engine is sure to be quick. */
export const regExpOf = memoize((pattern): Pattern => {
  const { native, longest = 0 } = nativeOf(pattern) ?? {};
  return {
    test(text) {
      const engine = native && text.length < longest ? native : linearOf(pattern);
      if (!engine) throw new UsageError(`for a text of ${text.length} characters, ${tooSlow(pattern)}`);
      return engine.test(text);
    },
  };
});
