import type { Finding } from '../source/finding.js';
import type { Node, Tree } from '../tree/model.js';
import type { Rule } from './rule.js';

/** Runs the rules in order. `earlier` holds the findings of the bindings, which the rules do not repeat. */
export function runRules(tree: Tree, rules: readonly Rule[], earlier: readonly Finding[] = []): Finding[] {
  const findings: Finding[] = [];
  const faultyProperties = new Map<string | undefined, Set<string | undefined>>();
  const remember = ({ node, property }: Finding): void => {
    faultyProperties.set(node, (faultyProperties.get(node) ?? new Set<string | undefined>()).add(property));
  };
  const reported = (node: Node, property?: string): boolean => {
    const properties = faultyProperties.get(node.path);
    return properties !== undefined && (property === undefined || properties.has(property));
  };
  const reportedName = (node: Node): boolean => faultyProperties.get(node.path)?.has(undefined) ?? false;

  earlier.forEach(remember);
  for (const rule of rules) {
    const first = findings.length;
    rule.check({
      tree,
      reported,
      reportedName,
      report: (problem) => findings.push({ ...problem, rule: rule.id, node: problem.node.path }),
    });
    findings.slice(first).forEach(remember);
  }
  return findings;
}
