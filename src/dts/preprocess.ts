import { dirname } from 'node:path';
import { textOfBytes } from '../source/bytes.js';
import { BoardText } from './board-text.js';
import { evaluateCondition } from './condition.js';
import { Expander } from './expand.js';
import { findingOf, preprocessorFault } from './faults.js';
import { FileCursor } from './file-cursor.js';
import type { Includes, Request } from './includes.js';
import type { Log } from './log.js';
import { Macro, type Macros } from './macro.js';
import { oddCharacterIn } from './odd-characters.js';
import { type Directive, firstWordOf, type ScannedFile, type Text } from './scan.js';
import { spell } from './spelling.js';
import { type Token, tokenize } from './tokens.js';

const HEADER_NAME = /^(?:"([^"]+)"|<([^>]+)>)/;
const HAS_INCLUDE = /\b__has_include(_next)?\s*\(([^()]*)\)/g;

/** The C preprocessor, as the kernel runs it: `cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp`. */
export class Preprocessor {
  readonly output: BoardText;
  /** A string in the output may run over several lines. */
  hasOpenString = false;
  private readonly expander: Expander;
  private readonly readOnce = new Set<string>();

  constructor(
    private readonly includes: Includes,
    private readonly macros: Macros,
    private readonly log: Log,
    layer: number,
  ) {
    this.output = new BoardText(layer, includes.main.origin);
    this.expander = new Expander(macros, includes);
  }

  read(file: ScannedFile): void {
    if (this.readOnce.has(file.path)) return;
    for (const finding of file.findings) this.log.error(finding);
    this.hasOpenString ||= file.hasOpenString;
    const cursor = new FileCursor(file, {
      run: (directive) => this.attempt(directive, () => this.run(directive, file)),
      holds: (directive) => this.attempt(directive, () => this.holds(directive, file)) ?? false,
    });
    while (cursor.nextText()) this.copyText(cursor);
    this.output.endLine();
  }

  /** Reads a file that the build includes, with no directive that asks for it. */
  force(name: string): void {
    const { main } = this.includes;
    try {
      this.include({
        name,
        directories: this.includes.beside(main.path),
        span: { origin: main.origin, start: 0, end: 0 },
      });
    } catch (error) {
      this.log.error(findingOf(error));
    }
  }

  private include(request: Request): void {
    this.output.endLine();
    this.includes.enter(request, (included) => this.read(included));
  }

  /** Copies the cursor's text with its macros expanded. A call may carry the cursor on to a later text. */
  private copyText(cursor: FileCursor): void {
    const { origin, words, wordStarts } = cursor.file;
    for (let text: Text | undefined; text !== cursor.text; ) {
      text = cursor.text;

      for (let index = text.firstWord; index < text.endWord && text === cursor.text; index++) {
        const macro = this.macros.get(words[index] ?? '');
        const start = wordStarts[index] ?? 0;
        if (!macro || start < cursor.at) continue;
        this.output.copy(origin, cursor.at, start);
        cursor.at = start + macro.name.length;
        this.expandUse(macro, start, cursor);
      }
    }
    this.output.copy(origin, cursor.at, cursor.text.end);
  }

  private expandUse(macro: Macro, start: number, cursor: FileCursor): void {
    const { origin } = cursor.file;
    try {
      const text =
        macro.body.text ??
        spell(this.expander.expand([{ kind: 'name', text: macro.name }], { origin, start, end: cursor.at }, cursor));
      this.output.insert(text, origin, start, cursor.at, macro.name);
      this.includes.trace?.expanded({ origin, start, end: cursor.at }, macro, text);
    } catch (error) {
      this.log.error(findingOf(error));
    }
  }

  private run(directive: Directive, file: ScannedFile): void {
    switch (directive.name) {
      case 'define':
        directive.macro ??= new Macro(directive, directive.rest);
        this.macros.set(directive.macro.name, directive.macro);
        break;
      case 'undef':
        this.macros.delete(macroNameOf(directive));
        break;
      case 'include':
      case 'include_next':
        this.include(this.request(restOf(directive), directive, file, directive.name === 'include_next'));
        break;
      case 'pragma':
        if (restOf(directive) === 'once') this.readOnce.add(file.path);
        break;
      case 'error':
        if (this.includes.unknownOptions?.excusesError(directive, file)) break;
        this.log.error({ rule: 'syntax/preprocessor', message: messageOf(directive), span: directive });
        break;
      case 'warning':
        this.log.warn({ rule: 'syntax/warning-directive', message: messageOf(directive), span: directive });
    }
  }

  private holds(directive: Directive, file: ScannedFile): boolean {
    const { name } = directive;
    this.includes.unknownOptions?.noteCondition(directive, file, this.macros);
    if (name.endsWith('def')) return this.macros.has(macroNameOf(directive)) !== name.endsWith('ndef');
    const text = restOf(directive).replace(HAS_INCLUDE, (_, next: string | undefined, header: string) =>
      this.includes.find(this.request(header.trim(), directive, file, next !== undefined)) ? '1' : '0',
    );
    return evaluateCondition(this.expander.expandCondition(tokenize(text), directive), this.macros, directive);
  }

  private request(written: string, directive: Directive, file: ScannedFile, isNext: boolean): Request {
    const [, quoted, angled] =
      HEADER_NAME.exec(written) ?? HEADER_NAME.exec(this.expandHeaderName(tokenize(written), directive)) ?? [];
    const name = quoted ?? angled;
    if (!name) throw preprocessorFault(directive, '`#include` needs a file name in "quotes" or <angle brackets>');
    const directories = quoted ? this.includes.beside(file.path) : this.includes.beside();
    const request = { name: textOfBytes(name), directories, span: directive };
    if (!isNext) return request;
    const used = directories.findLastIndex((directory) => `${dirname(file.path)}/`.startsWith(`${directory}/`));
    return { ...request, directories: directories.slice(used + 1) };
  }

  private expandHeaderName(tokens: Token[], directive: Directive): string {
    const texts = this.expander.expand(tokens, directive).map((token) => token.text);
    return texts.join('').trim();
  }

  /** Reports a directive's fault and goes on. A pasted character in it is the likelier cause, so it is named. */
  private attempt<Result>(directive: Directive, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      const finding = findingOf(error);
      this.log.error((finding.rule === 'syntax/preprocessor' && oddCharacterIn(directive, directive.rest)) || finding);
      return undefined;
    }
  }
}

/** The text after the directive's name, without its comments. */
function restOf({ origin, rest, end }: Directive): string {
  return spell(tokenize(origin.text, rest, end));
}

function macroNameOf(directive: Directive): string {
  const name = firstWordOf(directive);
  if (!name) throw preprocessorFault(directive, `\`#${directive.name}\` needs a macro name`);
  return name;
}

function messageOf(directive: Directive): string {
  return `#${directive.name} ${textOfBytes(restOf(directive))}`.trim();
}
