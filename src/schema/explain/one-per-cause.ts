import type { Finding } from '../../source/finding.js';
import { nearest } from '../../source/words.js';
import { addTo } from '../../tree/lookup.js';
import { isCoreSchema } from '../catalog/core.js';
import { quoted } from './wording.js';

/** Of the findings on one property, the first in this order says best what to change. */
const PRECEDENCE = ['unexpected', 'node-name', 'type', 'length', 'value'].map((name) => `schema/${name}`);

/**
 * Keeps one finding for each property, however many bindings and keywords it fails. Among equals the first stays,
 * which is that of the most specific binding.
 */
export function onePerCause(findings: readonly Finding[], isUndocumented: (name: string) => boolean): Finding[] {
  const byCause = new Map<string, Finding>();
  for (const finding of findings) {
    const { node, property, rule } = finding;
    const cause = `${node}\0${property === undefined || rule === 'schema/undocumented' ? ruleCause(rule) : property}`;
    const known = byCause.get(cause);
    if (!known || rankOf(finding) < rankOf(known)) byCause.set(cause, finding);
  }
  const byNode = new Map<string | undefined, Finding[]>();
  for (const finding of byCause.values()) addTo(byNode, finding.node, finding);
  return [...byNode.values()].flatMap((group) => joinMisspellings(group, isUndocumented));
}

/** A device's own binding says more than a core schema, and any binding more than the lack of one. */
function rankOf({ rule, schema = '' }: Finding): number {
  const tier = rule === 'schema/undocumented-property' ? 2 : isCoreSchema(schema) ? 1 : 0;
  return tier * 10 + PRECEDENCE.indexOf(rule);
}

/** A name that the parent refuses and the node's own binding too is mended by one renaming. */
function ruleCause(rule: string): string {
  return rule === 'schema/node-name' ? 'schema/unexpected' : rule;
}

/** A required property with a slip in its name is both missing and unknown. */
function joinMisspellings(findings: Finding[], isUndocumented: (name: string) => boolean): Finding[] {
  const missing = findings.filter(({ rule }) => rule === 'schema/required');
  if (missing.length === 0 || missing.length === findings.length) return findings;
  const unmatched = new Map(missing.map((finding) => [finding.property ?? '', finding]));
  const others = findings
    .filter(({ rule }) => rule !== 'schema/required')
    .map((finding) => {
      const { rule, property = '' } = finding;
      const unknown =
        (rule === 'schema/unexpected' || rule === 'schema/undocumented-property') && isUndocumented(property);
      const meant = unknown ? nearest(property, unmatched.keys()) : undefined;
      const required = unmatched.get(meant ?? '');
      if (meant === undefined || !required) return finding;
      unmatched.delete(meant);
      const help = `rename ${quoted(property)}, which is undocumented, to ${quoted(meant)}`;
      return { ...required, span: finding.span, help };
    });
  return [...unmatched.values(), ...others];
}
