import { formatExplanation, formatRuleList, formatRuleListAsJson } from '../../report/rule-text.js';
import { ALL_RULES } from '../../rules/index.js';
import { unknownRule } from '../../settings/severities.js';
import { ascending } from '../../source/collections.js';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, type Host } from '../host.js';
import { paintFor, print } from '../terminal.js';

export async function rules(_: string[], { format }: Flags, host: Host): Promise<ExitCode> {
  const sorted = ALL_RULES.toSorted((a, b) => ascending(a.id, b.id));
  await print(
    host,
    format === 'json' ? formatRuleListAsJson(sorted) : formatRuleList(sorted, paintFor(host.stdout, host)),
  );
  return EXIT.passed;
}

export async function explain([id = '']: string[], _: Flags, host: Host): Promise<ExitCode> {
  const rule = ALL_RULES.find((candidate) => candidate.id === id);
  if (!rule) throw unknownRule(id, ALL_RULES);
  await print(host, formatExplanation(rule, paintFor(host.stdout, host)));
  return EXIT.passed;
}
