import type { Finding } from '../source/finding.js';
import type { Tree } from '../tree/model.js';
import { groupByCause, isOptional } from './causes.js';
import type { CauseGroup, EffectRule, Problem, Rule } from './rule.js';

/** Runs the rules, and groups what they and the bindings have found by cause. */
export function runRules(
  tree: Tree,
  rules: readonly (Rule | EffectRule)[],
  ofBindings: readonly Finding[] = [],
): CauseGroup[] {
  const found = rules.flatMap((rule) => ('check' in rule ? findingsOf(tree, rule, rule.check) : []));
  const groups = groupByCause([...ofBindings, ...found]);
  const effects = rules.flatMap((rule) =>
    'checkEffects' in rule
      ? findingsOf(tree, rule, (context) => rule.checkEffects(context, withoutOptional(groups)))
      : [],
  );
  return [...groups, ...effects.map((finding): CauseGroup => [finding])];
}

function withoutOptional(groups: readonly CauseGroup[]): CauseGroup[] {
  return groups.flatMap(([cause, ...others]): CauseGroup[] =>
    isOptional(cause) ? [] : [[cause, ...others.filter((other) => !isOptional(other))]],
  );
}

function findingsOf(tree: Tree, rule: Pick<Rule, 'id' | 'breaks'>, check: Rule['check']): Finding[] {
  const findings: Finding[] = [];
  const report = (problem: Problem): void => {
    const { node, property } = problem;
    const breaks = problem.breaks ?? (property === undefined ? undefined : rule.breaks?.(node, property));
    findings.push({ ...problem, rule: rule.id, node: node.path, breaks });
  };
  check({ tree, report });
  return findings;
}
