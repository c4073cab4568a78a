import { basename } from 'node:path';
import { bytesOfText } from '../source/bytes.js';
import { LIMITS } from '../source/limits.js';
import { locate, type Span } from '../source/span.js';
import { count, mebibytes } from '../source/words.js';
import { Fault, LimitExceeded } from './faults.js';
import type { Includes } from './includes.js';
import type { Macro, Macros } from './macro.js';
import { substitute } from './substitute.js';
import { costOf, isPadding, SEAM, type Token, trimArgument } from './tokens.js';

/** The text after a macro's name, from which a call takes its arguments. */
export interface Following {
  /** Moves past a `(` if that is the next token. */
  acceptBracket(): boolean;
  next(): Token | undefined;
}

/** Tokens being read: the input, or the replacement of `macro`. */
interface Frame {
  tokens: Token[];
  at: number;
  macro: Macro | undefined;
}

/** One run over a list of tokens. */
interface Pass {
  frames: Frame[];
  following: Following | undefined;
  depth: number;
}

/** Macros whose value depends on where they are used. `predefined.ts` defines them, so that `#ifdef` sees them. */
const COMPUTED = new Set([
  '__FILE__',
  '__FILE_NAME__',
  '__BASE_FILE__',
  '__LINE__',
  '__INCLUDE_LEVEL__',
  '__COUNTER__',
]);

/**
 * Expands macros for one board. Expansion ends because a macro is switched off while its own replacement is
 * being read, and a name met in that state is frozen for good.
 */
export class Expander {
  private readonly active = new Set<Macro>();
  private spent = 0;
  private counter = 0;
  private inCondition = false;
  private use: Span;

  constructor(
    private readonly macros: Macros,
    private readonly includes: Pick<Includes, 'main' | 'depth'>,
  ) {
    this.use = { origin: includes.main.origin, start: 0, end: 0 };
  }

  /** `use` is where the tokens stand, for errors. */
  expand(tokens: Token[], use: Span, following?: Following): Token[] {
    // A directive among the arguments of a call is expanded in the middle of that call.
    const outer = this.use;
    this.use = use;
    try {
      return this.run(tokens, following, 0);
    } catch (error) {
      this.active.clear();
      throw error;
    } finally {
      this.use = outer;
    }
  }

  /** The same for the expression of an `#if`, where the operand of `defined` stays as it is. */
  expandCondition(tokens: Token[], use: Span): Token[] {
    this.inCondition = true;
    try {
      return this.expand(tokens, use);
    } finally {
      this.inCondition = false;
    }
  }

  private run(tokens: Token[], following: Following | undefined, depth: number): Token[] {
    const pass: Pass = { frames: [{ tokens, at: 0, macro: undefined }], following, depth };
    const result: Token[] = [];
    let afterDefined = false;
    for (let token = this.next(pass); token; token = this.next(pass)) {
      const macro = token.kind === 'name' && !afterDefined ? this.macros.get(token.text) : undefined;
      if (this.inCondition && token.kind === 'name') afterDefined = token.text === 'defined';
      if (!macro) result.push(token);
      else if (this.active.has(macro)) result.push(freeze(token));
      else if (macro.parameters && !this.acceptBracket(pass)) result.push(token);
      else {
        this.enter(macro, pass);
        result.push(SEAM);
      }
    }
    return result;
  }

  private next({ frames }: Pass): Token | undefined {
    const frame = frames[frames.length - 1];
    if (!frame) return undefined;
    if (frame.at < frame.tokens.length) return frame.tokens[frame.at++];
    frames.pop();
    if (frame.macro) this.active.delete(frame.macro);
    return SEAM;
  }

  private enter(macro: Macro, pass: Pass): void {
    const depth = pass.depth + pass.frames.length;
    if (depth > LIMITS.macroDepth) {
      throw new LimitExceeded(this.use, `macros nest more than ${LIMITS.macroDepth} deep`);
    }
    const written = macro.parameters ? this.readArguments(macro, pass) : [];
    const tokens = COMPUTED.has(macro.name) ? [this.compute(macro)] : this.replace(macro, written, depth);
    pass.frames.push({ tokens, at: 0, macro });
    this.active.add(macro);
  }

  private replace(macro: Macro, written: Token[][], depth: number): Token[] {
    const { fixed, cost } = macro.body;
    this.spend(cost);
    if (fixed) return fixed;
    const done: Token[][] = [];
    const expanded = (parameter: number): Token[] => {
      const tokens = written[parameter] ?? [];
      done[parameter] ??= tokens.some(({ kind }) => kind === 'name') ? this.run(tokens, undefined, depth + 1) : tokens;
      return done[parameter];
    };
    return substitute({ macro, written, expanded, charge: (tokens) => this.spend(costOf(tokens)) });
  }

  private compute({ name }: Macro): Token {
    if (name === '__COUNTER__') return { kind: 'number', text: String(this.counter++) };
    if (name === '__INCLUDE_LEVEL__') return { kind: 'number', text: String(this.includes.depth) };
    const { file, range } = locate(this.use);
    if (name === '__LINE__') return { kind: 'number', text: String(range?.line ?? 1) };
    const path = name === '__BASE_FILE__' ? this.includes.main.path : name === '__FILE_NAME__' ? basename(file) : file;
    return { kind: 'quoted', text: bytesOfText(JSON.stringify(path)) };
  }

  /** Looks past padding, and past the ends of replacements, for the `(` of a call. */
  private acceptBracket(pass: Pass): boolean {
    let token: Token | undefined;
    for (let index = pass.frames.length - 1; index >= 0 && !token; index--) token = peek(pass.frames[index]);
    if (token ? token.text !== '(' : !pass.following?.acceptBracket()) return false;
    while (isPadding(this.next(pass)));
    return true;
  }

  private readArguments(macro: Macro, pass: Pass): Token[][] {
    const wanted = macro.parameters?.length ?? 0;
    const written: Token[][] = [];
    let argument: Token[] = [];

    for (let depth = 0; depth >= 0; ) {
      const token = this.next(pass) ?? pass.following?.next();
      if (!token) throw this.fault(macro, `the call of \`${macro.name}\` has no closing \`)\``);
      if (token.text === '(') depth++;
      else if (token.text === ')') depth--;
      const takesRest = macro.variadic && written.length === wanted - 1;
      if (depth < 0 || (token.text === ',' && depth === 0 && !takesRest)) {
        written.push(trimArgument(argument));
        argument = [];
      } else argument.push(this.isActive(token) ? freeze(token) : token);
      this.spend(1);
    }

    const given = wanted === 0 && written.length === 1 && written[0]?.length === 0 ? 0 : written.length;
    if (given === wanted || (macro.variadic && given === wanted - 1)) return written;
    const takes = macro.variadic ? `at least ${count(wanted - 1, 'argument')}` : count(wanted, 'argument');
    throw this.fault(macro, `\`${macro.name}\` takes ${takes}, but is given ${given}`);
  }

  private isActive({ kind, text }: Token): boolean {
    const macro = kind === 'name' && this.active.size > 0 ? this.macros.get(text) : undefined;
    return macro !== undefined && this.active.has(macro);
  }

  private spend(bytes: number): void {
    this.spent += bytes;
    if (this.spent <= LIMITS.macroBytes) return;
    const help = 'look for a macro that multiplies its text at each level';
    throw new LimitExceeded(this.use, `macros expand to more than ${mebibytes(LIMITS.macroBytes)}`, help);
  }

  private fault(macro: Macro, message: string): Fault {
    const notes = [{ message: `\`${macro.name}\` is defined`, span: macro.definition }];
    return new Fault({ rule: 'syntax/preprocessor', message, span: this.use, notes });
  }
}

function freeze({ text }: Token): Token {
  return { kind: 'frozen', text };
}

function peek(frame: Frame | undefined): Token | undefined {
  if (!frame) return undefined;
  let { at } = frame;
  while (isPadding(frame.tokens[at])) at++;
  return frame.tokens[at];
}
