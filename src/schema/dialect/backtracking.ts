/** The steps that a backtracking engine may take for one match, which is a few milliseconds. */
const MOST_STEPS = 2_000_000;

/** A part of a pattern can match a text of length n in at most `choices * n ** degree` ways. */
interface Ways {
  choices: number;
  degree: number;
}

/** A group that is being read: what its earlier alternatives add up to, and the one in hand. */
interface Group {
  start: number;
  earlier: Ways;
  current: Ways;
}

const CHARACTER = String.raw`\\[^]|\[(?:\\[^]|[^\]\\])*\]`;
const TOKEN = new RegExp(
  String.raw`(${CHARACTER}|\((?:\?(?:[:=!]|<[=!]|<\w+>))?|[^])(?:([*+?]|\{\d+(?:,\d*)?\})\??)?`,
  'g',
);
/** As in `(,[0-9a-f]+)` or `([-_][a-z]+)`. If no separator is in the class, a text splits into these in only one way. */
const SEPARATED = /^\((?:\?:)?(?:\\?([-,_.:@])|\[(-?[,_.:@]*)\])(\?)?(\[[^\]]*\]|\\d)[*+]\)$/;
/**
 * With an optional separator, as in `^opp(-?[0-9]+)*$`, a text splits in 2 ** n ways. This degree admits at most
 * 18 characters, and up to there n ** 5 is more than that.
 */
const LOOSELY_SEPARATED: Ways = { choices: 1, degree: 5 };

/**
 * The longest text on which JavaScript's engine is sure to be quick with a pattern. It is 0 where the work could
 * grow exponentially, which takes a repeated group that can match one text in several ways.
 */
export function longestSafeText(pattern: string): number {
  const open = (start: number): Group => ({
    start,
    earlier: { choices: 0, degree: 0 },
    current: { choices: 1, degree: 0 },
  });
  const outer: Group[] = [];
  let group = open(0);
  const anchor = pattern.indexOf('^');
  let isAnchored = /^(\((\?:)?)*\^/.test(pattern);
  for (const { 1: token = '', 2: repeat, index } of pattern.matchAll(TOKEN)) {
    let ways = repeated({ choices: 1, degree: /^\\[1-9k]/.test(token) ? 1 : 0 }, repeat);
    if (token.startsWith('(')) {
      outer.push(group);
      group = open(index);
      continue;
    }
    if (token === '|') {
      isAnchored &&= pattern[index + 1] === '^' || group.start > anchor;
      group = { ...open(group.start), earlier: either(group) };
      continue;
    }
    if (token === ')') {
      const separator = repeat && repeat !== '?' && separatorOf(pattern.slice(group.start, index + 1));
      if (separator === 'optional' && repeat === '*') ways = LOOSELY_SEPARATED;
      else if (separator !== 'required') ways = repeated(either(group), repeat);
      isAnchored &&= group.start > anchor || !repeat;
      group = outer.pop() ?? group;
    }
    group.current = { choices: group.current.choices * ways.choices, degree: group.current.degree + ways.degree };
  }
  const { choices, degree } = either(group);
  const power = degree + (isAnchored ? 0 : 1);
  return power === Infinity || choices > MOST_STEPS ? 0 : (MOST_STEPS / choices) ** (1 / power);
}

function either({ earlier, current }: Group): Ways {
  return { choices: earlier.choices + current.choices, degree: Math.max(earlier.degree, current.degree) };
}

function repeated({ choices, degree }: Ways, repeat: string | undefined): Ways {
  if (repeat === undefined) return { choices, degree };
  if (repeat === '?') return { choices: choices + 1, degree };
  if (choices > 1 || degree > 0) return { choices, degree: Infinity };
  return { choices, degree: /^\{\d+\}$/.test(repeat) ? 0 : 1 };
}

function separatorOf(group: string): 'required' | 'optional' | undefined {
  const [, one, several = '', optional, items] = SEPARATED.exec(group) ?? [];
  if (items === undefined || /^\((\?:)?\./.test(group) || new RegExp(items).test(one ?? several)) return undefined;
  return optional ? 'optional' : 'required';
}
