import { addTo, ascending } from '../source/collections.js';
import type { Fact, Finding } from '../source/finding.js';
import { compareSpans } from '../source/span.js';
import { factKey } from '../tree/facts.js';
import { ruleNamed } from './index.js';
import type { CauseGroup } from './rule.js';

/**
 * Groups findings by what they declare, and by nothing else: not by their order, nor by any setting. So turning a rule
 * on or off changes at most which finding stands for a group.
 */
export function groupByCause(findings: readonly Finding[]): CauseGroup[] {
  const ranked = findings.toSorted(byRank);
  const breakers = new Breakers(ranked);
  const causes = new Map<Finding, Finding>();
  const roots = new Map<Finding, Finding>();
  // From the back, so that of findings that explain one another the best ranked is left as the cause.
  for (const finding of ranked.toReversed()) {
    const cause = breakers.causeOf(finding, (other) => rootOf(other, roots) !== finding);
    if (!cause) continue;
    causes.set(finding, cause);
    roots.set(finding, cause);
  }
  const effects = new Map<Finding, Finding[]>();
  for (const finding of ranked) if (causes.has(finding)) addTo(effects, rootOf(finding, roots), finding);
  return ranked
    .filter((finding) => !causes.has(finding))
    .map((root): CauseGroup => {
      const distance = (it: Finding): number => (it.node === root.node ? 0 : 2) + (causes.get(it) === root ? 0 : 1);
      return [root, ...(effects.get(root) ?? []).sort((a, b) => distance(a) - distance(b))];
    });
}

/** It shortens the chain that it has followed, so that a long one is followed only once. */
function rootOf(finding: Finding, roots: Map<Finding, Finding>): Finding {
  const chain: Finding[] = [];
  let root = finding;
  for (let next = roots.get(root); next; next = roots.get(root)) {
    chain.push(root);
    root = next;
  }
  for (const link of chain) roots.set(link, root);
  return root;
}

/** For each fact, the findings that break it, best ranked first. */
class Breakers {
  private readonly byFact = new Map<string, Finding[]>();

  constructor(ranked: readonly Finding[]) {
    for (const finding of ranked) {
      for (const key of finding.breaks?.map(factKey) ?? []) {
        // Two of each rule are enough to find one that is not the finding itself, and keep each search short.
        if (this.byFact.get(key)?.at(-2)?.rule !== finding.rule) addTo(this.byFact, key, finding);
      }
    }
  }

  causeOf(finding: Finding, isEligible: (other: Finding) => boolean): Finding | undefined {
    const mayExplain = (other: Finding): boolean => (isOptional(finding) || !isOptional(other)) && isEligible(other);
    const breaking = (facts: readonly Fact[] = []): Finding | undefined => this.first(facts, mayExplain);
    const cases = finding.cases?.map(breaking) ?? [];
    return (
      breaking(finding.dependsOn) ??
      (cases.includes(undefined) ? undefined : cases[0]) ??
      this.first(finding.breaks ?? [], (other) => saysItBetter(other, finding) && mayExplain(other))
    );
  }

  private first(facts: readonly Fact[], fits: (other: Finding) => boolean): Finding | undefined {
    for (const fact of facts) {
      const found = this.byFact.get(factKey(fact))?.find(fits);
      if (found) return found;
    }
    return undefined;
  }
}

/** For two findings that break one fact. A rule does not repeat itself, and the bindings declare their repeats. */
function saysItBetter(other: Finding, finding: Finding): boolean {
  if (other.rule === finding.rule || (isOfBinding(other) && isOfBinding(finding)) || byRank(other, finding) > 0)
    return false;
  const broken = new Set(finding.breaks?.map(factKey));
  return !other.dependsOn?.some((fact) => broken.has(factKey(fact)));
}

/** The finding that knows the node best comes first. Names and places only settle ties. */
function byRank(a: Finding, b: Finding): number {
  return (
    tierOf(a) - tierOf(b) ||
    ascending(a.rule, b.rule) ||
    compareSpans(a.span, b.span) ||
    ascending(a.node ?? '', b.node ?? '')
  );
}

function tierOf(finding: Finding): number {
  if (isOfBinding(finding)) return 0;
  if (isOptional(finding)) return 4;
  if (finding.rule.startsWith('tree/')) return 3;
  return ruleNamed(finding.rule)?.severity === 'error' ? 1 : 2;
}

export function isOfBinding({ rule }: Finding): boolean {
  return rule.startsWith('schema/');
}

/** A rule that is off by default runs only when it is turned on, so no other rule's findings may hang on it. */
export function isOptional({ rule }: Finding): boolean {
  return ruleNamed(rule)?.severity === 'off';
}
