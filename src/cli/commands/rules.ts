import type { Paint } from '../../report/paint.js';
import {
  formatExplanation,
  formatRuleList,
  formatRuleListAsJson,
  formatSetExplanation,
} from '../../report/rule-text.js';
import { ALL_RULES, ruleNamed } from '../../rules/index.js';
import { setNamed } from '../../rules/sets.js';
import { unknownRule } from '../../settings/severities.js';
import { ascending } from '../../source/collections.js';
import type { Flags } from '../flags.js';
import { EXIT, type ExitCode, type Host } from '../host.js';
import { paintFor, print } from '../terminal.js';

export async function rules(_: string[], { format }: Flags, host: Host): Promise<ExitCode> {
  const sorted = ALL_RULES.toSorted((a, b) => ascending(a.id, b.id));
  // A terminal that does not know its size says 0.
  const width = host.stdout.columns || undefined;
  await print(
    host,
    format === 'json' ? formatRuleListAsJson(sorted) : formatRuleList(sorted, paintFor(host.stdout, host), width),
  );
  return EXIT.passed;
}

export async function explain([id = '']: string[], _: Flags, host: Host): Promise<ExitCode> {
  await print(host, explanationOf(id, paintFor(host.stdout, host)));
  return EXIT.passed;
}

function explanationOf(id: string, paint: Paint): string {
  const set = setNamed(id);
  if (set) return formatSetExplanation(set, ALL_RULES, paint);
  const rule = ruleNamed(id);
  if (!rule) throw unknownRule(id, ALL_RULES);
  return formatExplanation(rule, paint);
}
