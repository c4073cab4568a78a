import type { BodyItem, Macro } from './macro.js';
import { BLANK, DROPPED_BLANK, isPadding, SEAM, type Token, tokenize } from './tokens.js';

/** The arguments of one macro call. */
export interface Call {
  macro: Macro;
  /** A variadic argument that is left out altogether has no entry. */
  written: Token[][];
  expanded(parameter: number): Token[];
  /** Counts text against the limit on expansion. */
  charge(tokens: readonly Token[]): void;
}

/** The macro's body with the arguments put in, and `#` and `##` carried out. */
export function substitute(call: Call, items: BodyItem[] = call.macro.body.items): Token[] {
  const result: Token[] = [];
  let leftIsEmpty = false;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const isLeftOfPaste = items[index + 1]?.paste === true;
    if (!item) break;
    if (item.parameter < 0 && !item.paste && !item.optional) {
      result.push(item.token);
      leftIsEmpty = false;
      continue;
    }
    const tokens = tokensOf(call, item, item.paste || isLeftOfPaste);
    call.charge(tokens);
    if (item.paste && !leftIsEmpty) {
      if (isCommaBeforeRest(call, items[index - 1], item)) appendRest(result, call, item);
      else paste(result, tokens, call);
    } else {
      if (item.parameter >= 0) result.push(SEAM);
      for (const token of tokens) result.push(token);
      leftIsEmpty = tokens.length === 0;
    }
    if ((item.parameter >= 0 || item.paste) && !isLeftOfPaste) result.push(SEAM);
  }
  return result;
}

function tokensOf(call: Call, item: BodyItem, isPasted: boolean): Token[] {
  if (item.optional) {
    const rest = call.expanded((call.macro.parameters?.length ?? 0) - 1);
    return rest.every(isPadding) ? [] : substitute(call, item.optional);
  }
  if (item.parameter < 0) return item.paste && item.spaced ? [DROPPED_BLANK, item.token] : [item.token];
  const written = call.written[item.parameter] ?? [];
  if (item.quote) return [quote(written)];
  return isPasted ? written : call.expanded(item.parameter);
}

function quote(tokens: Token[]): Token {
  const texts = tokens
    .filter((token) => token.kind !== 'seam')
    .filter((token, index, all) => token !== BLANK || all[index - 1] !== BLANK)
    .map(({ kind, text }) => (kind === 'quoted' ? text.replace(/["\\]/g, '\\$&') : text));
  return { kind: 'quoted', text: `"${texts.join('')}"` };
}

/** In assembler mode two tokens that make no single token just stay side by side. */
function paste(result: Token[], right: Token[], call: Call): void {
  const start = right[0] === DROPPED_BLANK ? 1 : 0;
  const first = right[start];
  const left = first && result.pop();
  if (!left || !first) return;
  const joined = tokenize(left.text + first.text);
  call.charge(joined);
  const [single] = joined;
  if (single?.text === left.text + first.text) result.push(SEAM, single);
  else result.push(SEAM, left, start > 0 ? BLANK : SEAM, first);
  if (right.length > start + 1 && result.at(-1) === single) result.push(SEAM);
  for (const token of right.slice(start + 1)) result.push(token);
}

function isCommaBeforeRest({ macro }: Call, left: BodyItem | undefined, right: BodyItem): boolean {
  return macro.variadic && left?.token.text === ',' && right.parameter === (macro.parameters?.length ?? 0) - 1;
}

/** GNU's `, ## __VA_ARGS__` pastes nothing; it drops the comma if there are no such arguments. */
function appendRest(result: Token[], { written }: Call, item: BodyItem): void {
  const rest = written[item.parameter];
  if (!rest || (item.parameter === 0 && rest.length === 0)) result.length -= result.at(-2) === BLANK ? 2 : 1;
  for (const token of rest ?? []) result.push(token === DROPPED_BLANK ? BLANK : token);
}
