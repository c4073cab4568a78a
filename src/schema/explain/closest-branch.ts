import { distance } from 'fastest-levenshtein';
import { once } from '../../source/collections.js';
import type { Property } from '../../tree/model.js';
import { offsetIn, packOffsets } from '../dialect/offsets.js';
import { constantsOf, isSchema, type Schema, stringsIn } from '../dialect/schema.js';
import type { Violation } from '../validate/violations.js';
import type { Subject } from './subject.js';

type SubjectAt = (path: readonly string[], reshaped?: unknown) => Subject;

/** Replaces a choice whose branches all fail by what the closest of them fails. */
export function narrowChoice(violation: Violation, subjectAt: SubjectAt): Violation[] {
  const { branches } = violation;
  if (!branches || branches.some((branch) => branch.length === 0) || missingAlternatives(violation)) return [violation];
  const narrowed = branches.map((branch) => branch.flatMap((it) => narrowChoice(it, subjectAt)));
  const costs = narrowed.map((branch) => costOfBranch(violation, branch, subjectAt));
  const closest = narrowed[costs.indexOf(costs.reduce((a, b) => Math.min(a, b)))] ?? [];
  return withAllConstants(closest, narrowed) ?? closest;
}

/** For a choice among properties of which the node has none, the names that each branch asks for. */
export function missingAlternatives({ branches = [], path }: Violation): string[][] | undefined {
  const isMissing = (it: Violation): boolean => it.keyword === 'required' && it.path.length === path.length;
  if (branches.length < 2 || !branches.every((branch) => branch.length > 0 && branch.every(isMissing)))
    return undefined;
  return branches.map((branch) => branch.map(({ name = '' }) => name));
}

/** Where branches differ from the closest only in the constant at one place, any of those constants would do. */
function withAllConstants([only, ...rest]: Violation[], branches: Violation[][]): Violation[] | undefined {
  if (!only || rest.length > 0 || !isMismatch(only)) return undefined;
  const alike = branches.flatMap((branch) => (branch.length === 1 ? branch : []));
  const mismatches = alike.filter((it) => isMismatch(it) && it.path.join('/') === only.path.join('/'));
  if (mismatches.length < 2) return undefined;
  const constants = new Set(mismatches.flatMap(({ schema }) => constantsOf(schema)));
  const schema = { enum: [...constants], $at: packOffsets(offsetIn(only.schema, only.keyword), []) };
  return [{ ...only, keyword: 'enum', schema, list: undefined }];
}

function isMismatch({ keyword }: Violation): boolean {
  return keyword === 'const' || keyword === 'enum';
}

const stringsOfList = once((list: Schema) => new Set(stringsIn(list)));

/**
 * In a choice among forms of a node, a property that the form knows is a smaller mistake than one that it does not,
 * whatever is wrong with its value. Only `compatible` tells the forms apart.
 */
function costOfBranch(choice: Violation, branch: readonly Violation[], subjectAt: SubjectAt): number {
  const isOfNode = subjectAt(choice.path).name === undefined;
  const byProperty = new Map<Property, number>();
  let total = 0;
  for (const violation of branch) {
    const cost = costOf(violation, subjectAt);
    const { property } = subjectAt(violation.path);
    if (!isOfNode || !property || violation.keyword === 'forbidden' || cost >= WRONG_KIND) total += cost;
    else if (property.name === 'compatible') total += cost + OTHER_DEVICE;
    else byProperty.set(property, (byProperty.get(property) ?? 0) + cost);
  }
  for (const cost of byProperty.values()) total += (ONE_CHANGE * cost) / (cost + 1);
  return total;
}

const ONE_CHANGE = 2;
const OTHER_DEVICE = 20;
const WRONG_TYPE = 100;
const WRONG_KIND = 1000;

/** Roughly, how much of the source would have to change. */
function costOf(violation: Violation, subjectAt: SubjectAt): number {
  const { keyword, schema, path, list } = violation;
  const { value, name } = subjectAt(path, violation.reshaped);
  const length = Array.isArray(value) ? value.length : 0;
  switch (keyword) {
    case 'type':
      // A branch that wants a node in place of a property, or the reverse, is about something else.
      return schema.type === 'object' || name === undefined ? WRONG_KIND : WRONG_TYPE;
    case 'valueType':
      return WRONG_TYPE;
    case 'additionalProperties':
    case 'unevaluatedProperties': {
      // A child would have to go with all that it holds.
      const { node, name } = subjectAt([...path, violation.name ?? '']);
      return ONE_CHANGE + (name === undefined ? node.properties.size + node.children.length : 0);
    }
    case 'minItems':
      return (schema.minItems ?? 0) - length;
    case 'maxItems':
      return 2 * (length - (schema.maxItems ?? 0));
  }
  if (typeof value !== 'string') return ONE_CHANGE;
  // A string that the branch knows is only in the wrong place.
  if (isSchema(list) && stringsOfList(list).has(value)) return 0.5;
  const unlike = (it: unknown): number => distance(value, String(it)) / Math.max(value.length, String(it).length, 1);
  return ONE_CHANGE + constantsOf(schema).reduce((least: number, it) => Math.min(least, unlike(it)), 1);
}
