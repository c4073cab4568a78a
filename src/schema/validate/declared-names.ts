import { memoize, once } from '../../source/collections.js';
import { LIMITS } from '../../source/limits.js';
import type { NodeValue } from '../decode/value.js';
import { type Schema, schemasIn } from '../dialect/schema.js';
import type { Library } from './library.js';
import type { Part } from './part.js';

interface Condition {
  holds(node: NodeValue): boolean;
  /** Whether it holds for every node with this one's `compatible`. Undefined if other properties decide. */
  holdsForKind?(node: NodeValue): boolean | undefined;
  /** It leads to a branch of `oneOf` or `anyOf`, or into an `if`. */
  leadsTo?: 'alternative' | 'test';
}

/** A part that describes a node. */
export interface Applying {
  part: Part;
  /** It is in a branch, so the node may satisfy another in its place. */
  isAlternative: boolean;
}

/** A part that applies to the same node as the one it is found from, if all its conditions hold. */
interface Reached {
  /** Undefined for a reference that leads nowhere, which may declare anything. */
  part: Part | undefined;
  conditions: Condition[];
}

/** Real bindings reach a few hundred; references that branch at every step could reach any number. */
const MOST_REACHED = 20_000;

/**
 * Which names count as declared for `unevaluatedProperties`. JSON Schema forgets the names of a schema that fails;
 * we do not, or a known property with a bad value would be called unknown, and its neighbours with it.
 */
export class DeclaredNames {
  constructor(private readonly runner: Pick<Library, 'resolve' | 'passes'>) {}

  declares(part: Part, node: NodeValue, name: string): boolean {
    if (part.listing(name)) return true;
    return this.candidatesOf(part)(name).some(({ conditions }) => conditions.every(({ holds }) => holds(node)));
  }

  /** The same, for any node. */
  mayDeclare(part: Part, name: string): boolean {
    return this.candidatesOf(part)(name).length > 0;
  }

  /** The part's own binding, and those that it includes. */
  readonly bindingsReachedFrom = once((start: Part): number[] => [
    ...new Set(this.reachedFrom(start).flatMap(({ part }) => part?.binding ?? [])),
  ]);

  /** The part, and those that always apply with it through `$ref` and `allOf`. */
  readonly partsIncludedBy = once((start: Part): readonly Part[] =>
    this.reachedFrom(start).flatMap(({ part, conditions }) => (part && conditions.length === 0 ? part : [])),
  );

  /** The same for one node, with the branches that it takes. */
  partsApplyingTo(start: Part, node: NodeValue): Applying[] {
    return this.reachedFrom(start).flatMap(({ part, conditions }) =>
      part && conditions.every(({ holds, leadsTo }) => leadsTo !== 'test' && holds(node))
        ? { part, isAlternative: conditions.some(({ leadsTo }) => leadsTo === 'alternative') }
        : [],
    );
  }

  /** The same for any node with this one's `compatible`. What other properties decide counts as an alternative. */
  partsForKindOf(start: Part, node: NodeValue): Applying[] {
    return this.reachedFrom(start).flatMap(({ part, conditions }) => {
      const outcomes = conditions.map(({ holdsForKind, leadsTo }) => leadsTo !== 'test' && holdsForKind?.(node));
      return part && !outcomes.includes(false) ? { part, isAlternative: outcomes.includes(undefined) } : [];
    });
  }

  private passesAsKind(test: Part | undefined, node: NodeValue): boolean | undefined {
    if (!test || isAboutCompatible(test.schema)) return this.runner.passes(test, node);
    const fails = (part: Part): boolean => !this.runner.passes(part.at('/properties/compatible'), node.compatible);
    return this.partsIncludedBy(test).some(fails) ? false : undefined;
  }

  private readonly candidatesOf = once((start: Part) => {
    const reached = this.reachedFrom(start).toSorted((a, b) => a.conditions.length - b.conditions.length);
    const covers = (part: Part | undefined, name: string): boolean =>
      !part || part.listing(name) !== undefined || part.schema.unevaluatedProperties === true;
    return memoize((name) => reached.filter(({ part }) => covers(part, name)), 5000);
  });

  private readonly reachedFrom = once((start: Part): Reached[] => {
    const reached: Reached[] = [];
    const visit = (part: Part | undefined, conditions: Condition[], trail: Part[]): void => {
      if (!part || trail.includes(part) || reached.length > MOST_REACHED || trail.length > LIMITS.schemaDepth) return;
      reached.push({ part, conditions });
      const { refersTo } = part.schema;
      if (refersTo && !this.runner.resolve(refersTo)) reached.push({ part: undefined, conditions });
      for (const [next, condition] of this.stepsFrom(part)) {
        visit(next, condition ? [...conditions, condition] : conditions, [...trail, part]);
      }
    };
    visit(start, [], []);
    return reached;
  });

  private stepsFrom(part: Part): [Part | undefined, Condition?][] {
    const { refersTo, allOf = [], dependentSchemas = {} } = part.schema;
    const passes = (test: Part | undefined, node: NodeValue): boolean => this.runner.passes(test, node);
    const steps: [Part | undefined, Condition?][] = allOf.map((_, index) => [part.below('allOf', index)]);
    if (refersTo) steps.push([this.runner.resolve(refersTo)]);
    for (const keyword of ['anyOf', 'oneOf'] as const) {
      const branches = (part.schema[keyword] ?? []).map((_, index) => part.below(keyword, index));
      for (const branch of branches) {
        const holds = (node: NodeValue): boolean =>
          passes(branch, node) || !branches.some((other) => passes(other, node));
        const holdsForKind = (node: NodeValue): boolean | undefined => {
          const open = branches.filter((other) => this.passesAsKind(other, node) !== false);
          return open.includes(branch) && (open.length === 1 || undefined);
        };
        steps.push([branch, { holds, holdsForKind, leadsTo: 'alternative' }]);
      }
    }
    for (const name of Object.keys(dependentSchemas)) {
      steps.push([part.below('dependentSchemas', name), { holds: (node) => name in node }]);
    }
    if (part.schema.if !== undefined) {
      const test = part.at('/if');
      const holds = (node: NodeValue): boolean => passes(test, node);
      const gives =
        (wanted: boolean): Condition['holdsForKind'] =>
        (node) => {
          const outcome = this.passesAsKind(test, node);
          return outcome === undefined ? undefined : outcome === wanted;
        };
      steps.push(
        [test, { holds, leadsTo: 'test' }],
        [part.at('/then'), { holds, holdsForKind: gives(true) }],
        [part.at('/else'), { holds: (node) => !holds(node), holdsForKind: gives(false) }],
      );
    }
    return steps;
  }
}

function isAboutCompatible(test: Schema): boolean {
  return schemasIn(test).every(
    ({ properties, patternProperties, required = [], refersTo }) =>
      [...Object.keys({ ...properties, ...patternProperties }), ...required].every((it) => it === 'compatible') &&
      !refersTo,
  );
}
