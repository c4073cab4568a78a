import type { Finding, RuleSeverity } from '../source/finding.js';
import type { Node, Tree } from '../tree/model.js';

/** All that users read about a rule: `dtcheck rules`, `dtcheck explain`, SARIF and docs/rules.md come from it. */
export interface RuleInfo {
  id: string;
  severity: RuleSeverity;
  /** One line, with no full stop, saying what is reported. */
  summary: string;
  /** A short paragraph of Markdown: what goes wrong if the finding is ignored. */
  why: string;
  example: Example;
  /** The checks of dtc that the rule mirrors. */
  dtc?: readonly string[];
  /** A board with such a finding cannot be checked, so the rule is always an error and cannot be silenced. */
  fatal?: boolean;
  /** The finding is a conflict between nodes that its message names. Which is blamed hangs on their order alone. */
  mutual?: boolean;
}

/** The tests run both sides as a board: `wrong` must give the rule's finding and `right` must give none at all. */
export interface Example {
  /** Put before either side, after `/dts-v1/;`, and shown once. */
  common?: string;
  wrong: string;
  right: string;
  /** A binding to pass with `--schemas`, where the rule needs one. */
  binding?: string;
  /** Set where the two sides are bindings, to pass with `--schemas`; `common` is then the whole board. */
  language?: 'yaml';
  /** The name to save it under, where it is not a board but a `.dtsi` or an overlay. */
  fileName?: string;
}

/** A rule that reads the tree. The others, under `syntax/` and `schema/`, are reported by the stage of that name. */
export interface Rule extends RuleInfo {
  check(context: RuleContext): void;
}

export interface RuleContext {
  tree: Tree;
  report(problem: Problem): void;
  /**
   * Whether a binding or an earlier rule has a finding on this property, or on any part of the node if no
   * property is given. One cause gets one finding, so a rule skips what is already reported.
   */
  reported(node: Node, property?: string): boolean;
  /** Whether there is such a finding on no property of the node, as one about its name is. */
  reportedName(node: Node): boolean;
}

export interface Problem extends Pick<Finding, 'message' | 'help' | 'span' | 'property' | 'notes'> {
  /** The deepest node at fault. */
  node: Node;
}
