import type { Example, RuleInfo } from '../rules/rule.js';
import { list } from '../source/words.js';
import { type Paint, paintOfSeverity } from './paint.js';
import { joinLines } from './phrases.js';
import { plainJson } from './plain-text.js';

const PARAGRAPH_WIDTH = 80;

/** `dtcheck rules`: a line for each rule. */
export function formatRuleList(rules: readonly RuleInfo[], paint: Paint): string {
  const idWidth = Math.max(...rules.map((rule) => rule.id.length));
  return joinLines(
    rules.map(({ id, severity, summary }) => {
      const level = paintOfSeverity(severity, paint)(severity.padEnd('warning'.length));
      return `${paint.bold(id.padEnd(idWidth))}  ${level}  ${summary}`;
    }),
  );
}

export function formatRuleListAsJson(rules: readonly RuleInfo[]): string {
  return `${plainJson(rules.map(({ id, severity, summary }) => ({ id, severity, summary })))}\n`;
}

/** `dtcheck explain`. */
export function formatExplanation(rule: RuleInfo, paint: Paint): string {
  const paragraphs = [`${paint.bold(rule.id)}: ${rule.summary}`, wrap(rule.why), wrap(factsOf(rule))];
  const examples = partsOf(rule.example).map(
    ({ title, code }) => `${paint.bold(`${title}:`)}\n\n${code.replace(/^(?=.)/gm, '    ').replaceAll('\t', '    ')}`,
  );
  return `${[...paragraphs, ...examples].join('\n\n')}\n`;
}

export function explainAsMarkdown(rule: RuleInfo): string {
  const examples = partsOf(rule.example).map(
    ({ title, language, code }) => `${title}:\n\n\`\`\`${language}\n${code}\n\`\`\``,
  );
  return [rule.why, factsOf(rule), ...examples].join('\n\n');
}

function factsOf({ severity, fatal, dtc }: RuleInfo): string {
  const level = fatal ? 'Always an error: a board with this finding cannot be checked.' : `Default: ${severity}.`;
  const checks = dtc?.map((check) => `\`${check}\``) ?? [];
  return checks.length === 0 ? level : `${level} Mirrors dtc's ${list(checks, 'and')}.`;
}

function partsOf(example: Example): { title: string; language: string; code: string }[] {
  return [
    { title: 'With this binding', language: 'yaml', code: example.binding },
    { title: 'Given', language: 'dts', code: example.common },
    {
      title: example.fileName ? `Wrong, in ${example.fileName}` : 'Wrong',
      language: example.language ?? 'dts',
      code: example.wrong,
    },
    { title: 'Right', language: example.language ?? 'dts', code: example.right },
  ].flatMap(({ code, ...part }) => (code ? { ...part, code: code.replace(/^\n+/, '').trimEnd() } : []));
}

function wrap(paragraph: string): string {
  const lines: string[] = [];
  for (const word of paragraph.trim().split(/\s+/)) {
    const line = lines.at(-1);
    if (line === undefined || line.length + 1 + word.length > PARAGRAPH_WIDTH) lines.push(word);
    else lines[lines.length - 1] = `${line} ${word}`;
  }
  return lines.join('\n');
}
