import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { pastedTextIn } from '../../schema/dialect/pasted-yaml.js';
import { bytesOfText, textOfBytes } from '../../source/bytes.js';
import { LIMITS } from '../../source/limits.js';
import { shortened } from '../../source/words.js';
import { ConfigError } from '../config.js';
import type { ConfigProblem } from './problems.js';

interface Fault {
  offset: number;
  message: string;
}

/** The YAML of a config file, which knows where each key and value stands. Bad YAML throws a `ConfigError`. */
export class ConfigDocument {
  readonly data: unknown;
  private readonly lines = new LineCounter();
  private readonly document: Document;

  constructor(
    private readonly name: string,
    private readonly text: string,
  ) {
    this.document = parseDocument(text, { lineCounter: this.lines, prettyErrors: false, stringKeys: true });
    const [fault] = [...this.unquotedGlobs(), ...this.syntaxFaults()].sort(byOffset);
    if (fault) throw this.errorOf([fault]);
    try {
      this.data = this.document.toJS();
    } catch {
      throw this.errorOf([{ offset: 0, message: 'its aliases expand to too much data' }]);
    }
  }

  errorAt(problems: readonly ConfigProblem[]): ConfigError {
    return this.errorOf(problems.map((problem) => ({ offset: this.offsetOf(problem), message: problem.message })));
  }

  private errorOf(faults: readonly Fault[]): ConfigError {
    const bytes = bytesOfText(this.text);
    const pasted = pastedTextIn(bytes);
    const cause = pasted && { ...pasted, offset: textOfBytes(bytes.slice(0, pasted.offset)).length };
    const lines = (cause ? [cause] : faults).toSorted(byOffset).map(({ offset, message }) => {
      const { line, col } = this.lines.linePos(offset);
      return `${this.name}:${line}:${col}: ${shortened(message)}`;
    });
    return new ConfigError([...new Set(lines)].slice(0, LIMITS.syntaxErrors));
  }

  /** Warnings count too: `!vendor` is only an unknown tag to YAML, and the glob would be lost. */
  private syntaxFaults(): Fault[] {
    return [...this.document.errors, ...this.document.warnings].map(({ pos, code, message }) => ({
      offset: pos[0],
      message:
        code === 'MULTIPLE_DOCS'
          ? 'a second YAML document starts here; the file must hold one'
          : `bad YAML: ${message.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`,
    }));
  }

  private unquotedGlobs(): Fault[] {
    const faults: Fault[] = [];
    visit(this.document, {
      Alias: (_, alias) => {
        if (alias.resolve(this.document)) return;
        const message = 'YAML reads a leading `*` as an alias; put the glob in quotes';
        faults.push({ offset: alias.range?.[0] ?? 0, message });
      },
    });
    return faults;
  }

  /** A value that is missing, or behind an alias, is blamed on the nearest thing that is written. */
  private offsetOf({ path, at }: ConfigProblem): number {
    let key: unknown;
    let value: unknown = this.document.contents;
    for (const step of path) {
      if (isSeq(value)) [key, value] = [value, value.items[Number(step)]];
      else if (isMap(value)) ({ key, value } = value.items.find((pair) => String(pair.key) === step) ?? { key, value });
    }
    const node = at === 'key' || !isNode(value) || (isScalar(value) && value.value === null) ? key : value;
    return (isNode(node) && node.range?.[0]) || 0;
  }
}

function byOffset(a: Fault, b: Fault): number {
  return a.offset - b.offset;
}
