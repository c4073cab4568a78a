import { once } from '../../tree/lookup.js';
import type { NodeValue } from '../decode/value.js';
import { matcherOf } from '../dialect/patterns.js';
import { pointerTo } from '../dialect/pointer.js';
import { isSchema, type Schema } from '../dialect/schema.js';
import { entryOf, memoize } from '../memo.js';

/** What this file needs of a library's parts. */
interface Place {
  readonly binding: number;
  readonly pointer: string;
  readonly schema: Schema | boolean;
}

interface Places {
  partAt(binding: number, pointer: string): Place | undefined;
  resolve(reference: string): Place | undefined;
  run(part: Place | undefined, data: unknown): unknown;
}

/** A schema that applies to the same node as the one it is found from, if all its conditions hold. */
interface Reached {
  /** Undefined for a reference that leads nowhere, which may declare anything. */
  schema: Schema | undefined;
  conditions: ((data: NodeValue) => boolean)[];
}

const patternTest = once((schema: Schema) => memoize(matcherOf(Object.keys(schema.patternProperties ?? {})), 5000));

/** Whether the schema itself lists the name. */
export function lists(schema: Schema, name: string): boolean {
  return entryOf(schema.properties, name) !== undefined || patternTest(schema)(name);
}

/**
 * Whether the part, or a schema that it takes in, lists the name for this node. JSON Schema forgets the names of a
 * schema that fails; we do not, or a known property with a bad value would be called unknown, and its neighbours too.
 */
export function declares(places: Places, part: Place, data: NodeValue, name: string): boolean {
  const candidates = candidatesOf(places)(part)(name);
  return candidates.some(({ conditions }) => conditions.every((holds) => holds(data)));
}

/** The part's schema, and those that always apply with it through `$ref` and `allOf`. */
export function schemasTakenInBy(places: Places, part: Place | undefined): Schema[] {
  const reached = part ? reachedFrom(places, part) : [];
  return reached.flatMap(({ schema, conditions }) => (schema && conditions.length === 0 ? schema : []));
}

const candidatesOf = once((places: Places) =>
  once((part: Place) => {
    const reached = reachedFrom(places, part).sort((a, b) => a.conditions.length - b.conditions.length);
    const covers = (schema: Schema, name: string): boolean =>
      lists(schema, name) || (schema !== part.schema && schema.unevaluatedProperties === true);
    return memoize((name) => reached.filter(({ schema }) => !schema || covers(schema, name)), 5000);
  }),
);

function reachedFrom(places: Places, start: Place): Reached[] {
  const reached: Reached[] = [];
  const unconditional = new Set<Place>();

  function visit(part: Place | undefined, conditions: Reached['conditions'], trail: Place[]): void {
    if (!part || !isSchema(part.schema) || trail.includes(part) || unconditional.has(part)) return;
    if (conditions.length === 0) unconditional.add(part);
    const { schema, binding, pointer } = part;
    const below = (...steps: (string | number)[]): Place | undefined =>
      places.partAt(binding, pointerTo(pointer, ...steps));
    const enter = (next: Place | undefined, ...more: Reached['conditions']): void =>
      visit(next, [...conditions, ...more], [...trail, part]);
    const passes = (place: Place | undefined, data: NodeValue): boolean => !places.run(place, data);

    reached.push({ schema, conditions });
    if (schema.refersTo) {
      const target = places.resolve(schema.refersTo);
      if (target) enter(target);
      else reached.push({ schema: undefined, conditions });
    }
    for (const index of schema.allOf?.keys() ?? []) enter(below('allOf', index));
    for (const keyword of ['anyOf', 'oneOf'] as const) {
      const branches = (schema[keyword] ?? []).map((_, index) => below(keyword, index));
      for (const branch of branches) {
        enter(branch, (data) => passes(branch, data) || !branches.some((other) => passes(other, data)));
      }
    }
    for (const name of Object.keys(schema.dependentSchemas ?? {})) {
      enter(below('dependentSchemas', name), (data) => name in data);
    }
    if (schema.if !== undefined) {
      const test = below('if');
      for (const keyword of ['if', 'then']) enter(below(keyword), (data) => passes(test, data));
      enter(below('else'), (data) => !passes(test, data));
    }
  }

  visit(start, [], []);
  return reached;
}
