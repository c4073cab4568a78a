// The kernel's levels of warning, as flags of dtc and as rules. The flags are written out and not derived from the
// sets, so that a wrong set shows up as a difference.
import { parseArgs } from 'node:util';
import { resolveSeverities } from '../../../src/settings/severities.js';
import { DTC_RULES } from '../../helpers.js';
import { filesOf } from './boards.js';

/** `graph_child_address` belongs here too, but dtc 1.8.1 refuses the name. */
const OFF_WITHOUT_W1 = ['unit_address_vs_reg', 'avoid_unnecessary_addr_size', 'alias_paths', 'simple_bus_reg'];
const ON_WITH_W1 = ['unique_unit_address_if_enabled'];
const OFF_WITHOUT_W2 = ['unique_unit_address'];
const ON_WITH_W2 = ['node_name_chars_strict', 'property_name_chars_strict'];

/** The rules for what dtc checks when it has no `-W` flags. */
export const PLAIN_RULES = DTC_RULES.filter(({ dtc }) => ![...ON_WITH_W1, ...ON_WITH_W2].includes(dtc[0]));

/** `-W 1`, `-W 2` or `-W 12` is the kernel's `W=`, and `--every 30` takes every 30th board. */
export function readArguments() {
  const options = { level: { type: 'string', short: 'W' }, every: { type: 'string', default: '1' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const boardsOf = (linux) => filesOf(linux, '.dts').filter((_, index) => index % Number(values.every) === 0);
  return { positionals, level: values.level, boardsOf };
}

/** What Linux 6.12 passes at that level. */
export function flagsAt(level) {
  if (level === undefined) return [];
  const flags = (digit, on, off) => (level.includes(digit) ? on.map((it) => `-W${it}`) : off.map((it) => `-Wno-${it}`));
  return [...flags('1', ON_WITH_W1, OFF_WITHOUT_W1), ...flags('2', ON_WITH_W2, OFF_WITHOUT_W2)];
}

export async function rulesAt(level) {
  if (level === undefined) return PLAIN_RULES;
  const settings = [...level].map((digit) => ({ rule: `kernel-w${digit}`, severity: 'warning' }));
  const severities = await resolveSeverities(DTC_RULES, settings);
  return DTC_RULES.filter(({ id }) => severities.get(id) !== 'off');
}
