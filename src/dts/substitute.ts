import type { BodyItem, Macro } from './macro.js';
import { BLANK, isPadding, SEAM, type Token, tokenize } from './tokens.js';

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
  items.forEach((item, index) => {
    const tokens = tokensOf(call, item, item.paste || items[index + 1]?.paste === true);
    call.charge(tokens);
    const isArgument = item.parameter >= 0;
    if (item.paste && !leftIsEmpty) {
      if (isCommaBeforeRest(call, items[index - 1], item)) appendRest(result, call, item);
      else paste(result, tokens, call);
    } else {
      if (isArgument) result.push(SEAM);
      for (const token of tokens) result.push(token);
      leftIsEmpty = tokens.length === 0;
    }
    if ((isArgument || item.paste) && !items[index + 1]?.paste) result.push(SEAM);
  });
  return result;
}

function tokensOf(call: Call, item: BodyItem, isPasted: boolean): Token[] {
  if (item.optional) {
    const rest = call.expanded((call.macro.parameters?.length ?? 0) - 1);
    return rest.every(isPadding) ? [] : substitute(call, item.optional);
  }
  if (item.parameter < 0) return [item.token];
  const written = call.written[item.parameter] ?? [];
  if (item.quote) return [quote(written)];
  return isPasted ? written : call.expanded(item.parameter);
}

function quote(tokens: Token[]): Token {
  const texts = tokens
    .filter((token) => token !== SEAM)
    .filter((token, index, all) => token !== BLANK || all[index - 1] !== BLANK)
    .map(({ kind, text }) => (kind === 'quoted' ? text.replace(/["\\]/g, '\\$&') : text));
  return { kind: 'quoted', text: `"${texts.join('')}"` };
}

/** In assembler mode two tokens that make no single token just stay side by side. */
function paste(result: Token[], right: Token[], call: Call): void {
  const [left, first] = [result.at(-1), right[0]];
  if (!left || !first) return;
  const joined = tokenize(left.text + first.text);
  call.charge(joined);
  if (joined.length === 1 && joined[0]?.text.length === left.text.length + first.text.length)
    result.splice(-1, 1, joined[0]);
  else result.push(SEAM, first);
  for (const token of right.slice(1)) result.push(token);
}

function isCommaBeforeRest({ macro }: Call, left: BodyItem | undefined, right: BodyItem): boolean {
  return macro.variadic && left?.token.text === ',' && right.parameter === (macro.parameters?.length ?? 0) - 1;
}

/** GNU's `, ## __VA_ARGS__` pastes nothing; it drops the comma if there are no such arguments. */
function appendRest(result: Token[], { written }: Call, item: BodyItem): void {
  const rest = written[item.parameter];
  if (!rest || (item.parameter === 0 && rest.length === 0)) result.pop();
  for (const token of rest ?? []) result.push(token);
}
