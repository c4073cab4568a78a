import type { ErrorObject } from 'ajv';
import { copyWith } from '../../source/collections.js';
import { pointerTo, stepInto, stepsOf } from '../dialect/pointer.js';
import { isSchema, type Schema } from '../dialect/schema.js';
import type { PartFailure } from './library.js';

/** A constraint that a node fails. It holds no place in the board, so it is the same for all equal nodes. */
export interface Violation {
  keyword: string;
  /** From the node that was validated: names of children, then of a property, then indexes into its value. */
  path: readonly string[];
  /** The schema that has the keyword, and where that is. */
  schema: Schema;
  binding: number;
  pointer: string;
  /** The property or child that is missing, or is not allowed. */
  name?: string;
  /** The property whose presence brings the constraint. */
  trigger?: string;
  /** The schema of the list, where the value is one of its items. */
  list?: Schema;
  /** The property's value, where the schema saw it in another form than it was decoded to. */
  reshaped?: unknown;
  /** The `if`s that led here. */
  conditions: readonly Condition[];
  /** For a failed choice, what each branch fails; none for a branch that holds. */
  branches?: Violation[][];
}

export interface Condition {
  test: Schema;
  /** The path of the node that was tested. */
  path: readonly string[];
}

type Start = Pick<Violation, 'path' | 'conditions' | 'trigger' | 'list' | 'reshaped'>;

/** Turns Ajv's flat list of errors into violations, with references followed and each choice holding its branches. */
export function violationsOf({ part, errors }: PartFailure, start: Start = { path: [], conditions: [] }): Violation[] {
  const found: { schemaPath: string; violations: Violation[] }[] = [];
  for (const error of errors) {
    if (error.keyword === 'if') continue;
    // Errors within a keyword come just before that keyword's own.
    const prefix = `${error.schemaPath}/`;
    const inner = found.splice(found.findLastIndex(({ schemaPath }) => !schemaPath.startsWith(prefix)) + 1);
    const violation = follow(error, part, start);
    if (error.keyword === 'oneOf' || error.keyword === 'anyOf') {
      const branches = (violation.schema[error.keyword] ?? []).map((): Violation[] => []);
      for (const { schemaPath, violations } of inner) {
        const branch = branches[Number.parseInt(schemaPath.slice(prefix.length), 10)];
        for (const it of violations) branch?.push(it);
      }
      // Ajv stops at the second branch of a `oneOf` that holds.
      violation.branches = branches.slice(0, (error.params.passingSchemas?.[1] ?? branches.length) + 1);
    }
    found.push({ schemaPath: error.schemaPath, violations: expand(error, violation) });
  }
  return found.flatMap(({ violations }) => violations);
}

/** Walks the error's path through the schema, noting what it passes. */
function follow(error: ErrorObject, part: PartFailure['part'], start: Start): Violation {
  const path = [...start.path, ...stepsOf(error.instancePath)];
  const steps = stepsOf(decodeURIComponent(error.schemaPath)).slice(0, -1);
  let { conditions, trigger, list, reshaped } = start;
  let { schema } = part;
  for (let at = 0; at < steps.length; at++) {
    const keyword = steps[at] ?? '';
    if (keyword === 'items') list = schema;
    if (keyword === 'dependentSchemas') trigger = steps[at + 1];
    if ((keyword === 'then' || keyword === 'else') && isSchema(schema.if)) {
      conditions = [...conditions, { test: schema.if, path: start.path }];
    }
    const next = stepInto(schema, keyword);
    const holdsSeveral = Array.isArray(next) || keyword === 'dependentSchemas';
    schema = (holdsSeveral ? stepInto(next, steps[++at] ?? '') : next) as Schema;
  }
  const { binding } = part;
  const pointer = pointerTo(part.pointer, ...steps);
  return { keyword: error.keyword, path, schema, binding, pointer, conditions, trigger, list, reshaped };
}

function expand({ keyword, params }: ErrorObject, violation: Violation): Violation[] {
  const { found } = params;
  switch (keyword) {
    case 'refersTo':
    case 'part':
      return violationsOf(found, violation);
    case 'members':
    case 'onlyDeclared':
      return (found as PartFailure[]).flatMap((failure) => memberViolations(failure, violation));
    case 'wideEnum':
      return [copyWith(violation, { keyword: 'const' in violation.schema ? 'const' : 'enum' })];
    case 'required':
      return (found as string[]).map((name) => copyWith(violation, { name }));
    case 'dependentRequired':
      return [copyWith(violation, { name: params.missingProperty, trigger: params.property })];
    case 'propertyNames':
      return [copyWith(violation, { name: params.propertyName })];
    case 'valueType':
    case 'uniqueItems':
      if (found === true) return [violation];
      return [copyWith(violation, { keyword: 'uniqueItems', path: [...violation.path, String(found)] })];
    default:
      return [violation];
  }
}

/** A name that a closed schema leaves out is a fault of the node, where any other is one of the member. */
function memberViolations(failure: PartFailure, holder: Violation): Violation[] {
  const { part, name = '', reshaped } = failure;
  const keyword = part.pointer.slice(holder.pointer.length + 1);
  const closed = part.schema.forbidden && (keyword === 'additionalProperties' || keyword === 'unevaluatedProperties');
  return closed
    ? [copyWith(holder, { keyword, name })]
    : violationsOf(failure, copyWith(holder, { path: [...holder.path, name], reshaped, trigger: undefined }));
}
