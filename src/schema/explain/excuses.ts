import { once } from '../../source/collections.js';
import type { Node } from '../../tree/model.js';
import { isGarbledKind, UNKNOWN, UNTYPED } from '../decode/value.js';
import { isSchema, type Schema, type Subschema, schemasIn } from '../dialect/schema.js';
import { bitsOfType } from '../dialect/value-types.js';
import { isNumber } from '../dialect/wide-numbers.js';
import type { Condition, Violation } from '../validate/violations.js';
import { NODE_NAME, type Subject } from './subject.js';

export interface Circumstances {
  subjectAt(path: readonly string[], reshaped?: unknown): Subject;
  /** Whether a node may leave out what a board adds when it turns the node on. */
  mayBeIncomplete(node: Node): boolean;
  typesOf(name: string): readonly string[];
  /** Whether references may lead nowhere, and so hold for any node. */
  lacksSchemas: boolean;
}

/** Whether a violation says nothing sure about the board. */
export function isExcused(violation: Violation, around: Circumstances): boolean {
  const { keyword, branches, conditions, path } = violation;
  const subject = around.subjectAt(path);
  const { node, name, whole } = subject;
  if (conditions.some((condition) => isUndecided(condition, around))) return true;
  // dtc gives a `phandle` to each node that is referred to, so no binding can refuse it.
  if ((name ?? violation.name) === 'phandle' && node.properties.get('phandle')?.pieces.length === 0) return true;
  if (name === NODE_NAME) return node.external;
  if (keyword !== 'forbidden' && isUnreadable(whole)) return true;
  // To Ajv a bigint is no integer.
  if (keyword === 'type' && typeof subject.value === 'bigint' && /integer|number/.test(`${violation.schema.type}`))
    return true;
  if (hasWidthOfItsOwn(violation, subject, around)) return true;
  if (around.mayBeIncomplete(node) && comesOfIncompleteness(violation)) return true;
  if (!branches) return node.open && ['required', 'dependentRequired', 'minProperties'].includes(keyword);

  const failed = branches.filter((branch) => branch.length > 0);
  // What another file adds may rule out all but one of the forms that the node now fits.
  const mayNarrow =
    node.open && name === undefined && !violation.schema.oneOf?.every((it) => isSchema(it) && it.required);
  if (failed.length < branches.length) return mayNarrow || mayReferToNothing(violation.schema, around);
  return failed.some((branch) => branch.every((it) => isExcused(it, around)));
}

function mayReferToNothing(schema: Subschema, { lacksSchemas }: Circumstances): boolean {
  return lacksSchemas && schemasIn(schema).some((it) => it.refersTo);
}

function isUnreadable(value: unknown): boolean {
  return value === UNKNOWN || value === UNTYPED;
}

/** A type given by name beats one given by pattern, as the 64 bits of `opp-hz` beat the 32 of all that ends in `-hz`. */
function hasWidthOfItsOwn({ keyword, pointer, schema }: Violation, subject: Subject, around: Circumstances): boolean {
  const { name = '', whole, bits } = subject;
  if (keyword !== 'valueType' || !/^\/patternProperties\/[^/]*$/.test(pointer)) return false;
  const numeric = isNumber([whole].flat(2)[0]);
  const declaredSo = around.typesOf(name).every((type) => bitsOfType(type) === bits);
  return numeric && declaredSo && bits !== bitsOfType(schema.valueType ?? '');
}

/** What is declared may depend on a property that is missing, so dt-schema excuses undeclared names too. */
function comesOfIncompleteness({ keyword, branches }: Violation): boolean {
  if (!branches) return keyword === 'required' || keyword === 'unevaluatedProperties';
  return branches.every((branch) => branch.length > 0) && branches.flat().some(comesOfIncompleteness);
}

/** An `if` on a value that cannot be read, or on a property that another file may add, could go either way. */
function isUndecided({ test, path }: Condition, around: Circumstances): boolean {
  if (mayReferToNothing(test, around)) return true;
  return namesTestedBy(test).some((name) => {
    const { node, whole } = around.subjectAt([...path, name]);
    return whole === undefined ? node.open : isUnreadable(whole) || isGarbledKind(name, whole);
  });
}

export function namesTestedBy(test: Subschema | undefined): readonly string[] {
  return isSchema(test) ? namesIn(test) : [];
}

const namesIn = once((test: Schema): readonly string[] => {
  const parts = [test.not, test.allOf, test.anyOf, test.oneOf].flat().flatMap(namesTestedBy);
  return [...new Set([...Object.keys(test.properties ?? {}), ...(test.required ?? []), ...parts])];
});
