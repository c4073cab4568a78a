import { copyWith } from '../source/collections.js';
import type { Finding } from '../source/finding.js';
import { FindingLimit } from '../source/finding-limit.js';
import type { Span } from '../source/span.js';
import type { Node, Tree } from '../tree/model.js';
import { spanOfMissing } from '../tree/places.js';
import { groupByCause, isOptional } from './causes.js';
import { VENDOR_BLOCKS } from './index.js';
import type { CauseGroup, EffectRule, Problem, Rule, RuleContext } from './rule.js';

/** Stops a rule that has reached the limit. */
const ENOUGH = Symbol('enough');

/** Runs the rules, and groups what they and the bindings have found by cause. */
export function runRules(
  tree: Tree,
  rules: readonly (Rule | EffectRule)[],
  ofBindings: readonly Finding[] = [],
  limit = new FindingLimit(),
  isSharedLine: RuleContext['isSharedLine'] = () => false,
): CauseGroup[] {
  const given = { tree, isSharedLine };
  const found = rules.flatMap((rule) => ('check' in rule ? findingsOf(given, rule, limit, rule.check) : []));
  const groups = groupByCause([...refined(tree, ofBindings), ...found]);
  const effects = rules.flatMap((rule) =>
    'checkEffects' in rule
      ? findingsOf(given, rule, limit, (context) => rule.checkEffects(context, withoutOptional(groups)))
      : [],
  );
  return [...groups, ...effects.map((finding): CauseGroup => [finding])];
}

function refined(tree: Tree, ofBindings: readonly Finding[]): readonly Finding[] {
  if (ofBindings.length === 0) return ofBindings;
  return VENDOR_BLOCKS.reduce((findings, block) => block.refine?.(tree, findings) ?? findings, ofBindings);
}

function withoutOptional(groups: readonly CauseGroup[]): CauseGroup[] {
  return groups.flatMap(([cause, ...others]): CauseGroup[] =>
    isOptional(cause) ? [] : [[cause, ...others.filter((other) => !isOptional(other))]],
  );
}

function spanOfProperty(node: Node, name: string): Span {
  return node.properties.get(name)?.span ?? spanOfMissing(node, name);
}

function findingsOf(
  { tree, isSharedLine }: Omit<RuleContext, 'report'>,
  rule: Pick<Rule, 'id' | 'breaks'>,
  limit: FindingLimit,
  check: Rule['check'],
): Finding[] {
  const findings: Finding[] = [];
  const report = (problem: Problem): void => {
    if (!limit.admits(rule.id)) throw ENOUGH;
    const { node, property } = problem;
    const breaks = problem.breaks ?? (property === undefined ? undefined : rule.breaks?.(node, property));
    const span = problem.span ?? (property === undefined ? node.span : spanOfProperty(node, property));
    findings.push(copyWith(problem, { rule: rule.id, node: node.path, span, breaks }));
  };
  try {
    check({ report, tree, isSharedLine });
  } catch (error) {
    if (error !== ENOUGH) throw error;
  }
  return findings;
}
