import { writtenLast } from '../../source/span.js';
import { list, nearest } from '../../source/words.js';
import type { Node } from '../../tree/model.js';
import { spanOfMissing } from '../../tree/places.js';
import { baseName } from '../../tree/values.js';
import { constantsOf, isSchema, type Schema, type Subschema } from '../dialect/schema.js';
import type { Violation } from '../validate/violations.js';
import { missingAlternatives } from './closest-branch.js';
import { namesTestedBy } from './excuses.js';
import { formsOf } from './name-patterns.js';
import type { Subject } from './subject.js';
import { describeType } from './type-wording.js';
import { alternatives, assignment, literal, quoted, type Wording } from './wording.js';

/** What the bindings know beyond the schema that failed. */
export interface Knowledge {
  /** The schemas that describe the node together with the one that failed, that one first. */
  schemas(): Schema[];
  typeOf(name: string): string | undefined;
  isUndocumented(name: string): boolean;
}

export function wordMissing(violation: Violation, { node }: Subject, knowledge: Knowledge): Wording {
  const { trigger } = violation;
  const options = missingAlternatives(violation) ?? [[violation.name ?? '']];
  const name = options[0]?.[0] ?? '';
  // Nobody thinks of the two forms of `interrupts` as a choice.
  const choices = options.filter(([first]) => first !== 'interrupts-extended' || name !== 'interrupts');
  const wanted = alternatives(choices.map((names) => names.map(quoted).join(' with ')));
  const lack =
    choices.length === 1 ? 'which is missing' : `but the node has ${choices.length === 2 ? 'neither' : 'none'}`;
  const deleted = options.flat().find((it) => node.deletions?.has(it));
  const cause = trigger === undefined || deleted ? undefined : node.properties.get(trigger);
  const add = deleted
    ? `do not delete ${quoted(deleted)}`
    : `add ${choices.length === 1 ? sample(name, knowledge) : 'one of them'}`;
  const addressless = name === 'reg' && choices.length > 1 && node.name.includes('@');
  const otherwise = trigger
    ? `, or remove ${quoted(trigger)}`
    : addressless
      ? ', or take the unit address out of the name'
      : '';
  return {
    rule: 'schema/required',
    message: `${trigger ? `${quoted(trigger)} needs` : 'the binding requires'} ${wanted}, ${lack}`,
    help: add + otherwise,
    span: cause?.span ?? spanOfMissing(node, deleted ?? name),
    property: name,
  };
}

/** The property as it might be written, as far as the binding fixes that. */
function sample(name: string, knowledge: Knowledge): string {
  const described = knowledge.schemas().flatMap(({ properties }) => properties?.[name] ?? []);
  const values = described.map(fixedValues).find((it) => it !== undefined);
  if (values) return assignment(name, values);
  const constants = described.map(constantsOf).find((it) => it.length > 0);
  if (constants) return `${quoted(name)}, with the value ${alternatives(constants.map((it) => literal(it, name)))}`;
  const type = knowledge.typeOf(name);
  if (type === undefined || described.some((it) => isSchema(it) && it.type === 'object')) return quoted(name);
  const { example } = describeType(type);
  return quoted(example === '' ? `${name};` : `${name} = ${example};`);
}

function fixedValues(schema: Subschema): unknown[] | undefined {
  if (!isSchema(schema)) return undefined;
  const items = Array.isArray(schema.items) ? schema.items.slice(0, schema.minItems) : [schema];
  const constants = items.map(constantsOf);
  return constants.length > 0 && constants.every((it) => it.length === 1) ? constants.flat() : undefined;
}

export function wordUnexpected(violation: Violation, subject: Subject, knowledge: Knowledge): Wording {
  const { node, property } = subject;
  if (!property) return wordUnexpectedChild(node, violation.keyword === 'forbidden' ? [] : knowledge.schemas());
  const { name, span } = property;
  const place = { rule: 'schema/unexpected', span, property: name };
  const message = `the binding does not allow ${quoted(name)} on this node`;
  if (violation.keyword === 'forbidden') return { ...place, message, help: 'remove it' };

  const listed = knowledge.schemas().flatMap(({ properties }) => Object.keys(properties ?? {}));
  const undocumented = knowledge.isUndocumented(name);
  const meant = nearest(
    name,
    listed.filter((it) => !node.properties.has(it)),
  );
  if (meant)
    return { ...place, message, help: `${undocumented ? 'it is undocumented: ' : ''}did you mean ${quoted(meant)}?` };
  const advice = node.children.length > 0 ? 'remove it, move it to the child that it is meant for,' : 'remove it,';
  return { ...place, message, help: `${undocumented ? 'it is undocumented: ' : ''}${advice} or add it to the binding` };
}

function wordUnexpectedChild(child: Node, schemas: Schema[]): Wording {
  const isNode = (it: Subschema): boolean =>
    isSchema(it) && (it.type === 'object' || (it.properties ?? it.patternProperties ?? it.refersTo) !== undefined);
  const nodesIn = (map: Schema['properties'] = {}): string[] =>
    Object.keys(map).filter((key) => isNode(map[key] ?? true));
  const names = schemas.flatMap(({ properties, patternProperties }) => [
    ...nodesIn(properties),
    ...nodesIn(patternProperties).flatMap((pattern) => formsOf(pattern) ?? `/${pattern}/`),
  ]);
  const meant = nearest(
    baseName(child),
    names.filter((it) => !/[</]/.test(it)),
  );
  const allowed = alternatives([...new Set(names)].map(quoted));
  return {
    rule: 'schema/unexpected',
    message: `the binding of the parent does not allow a child named ${quoted(child.name)}`,
    help: meant
      ? `did you mean ${quoted(meant)}?`
      : `${allowed ? `name it ${allowed}, or ` : ''}move it out of ${quoted(child.parent?.name || '/')}`,
    span: child.span,
  };
}

/** For a `not`, or a `oneOf` of which two branches hold: the properties that must not be there together. */
export function wordConflict({ keyword, schema, branches = [], trigger }: Violation, { node }: Subject): Wording {
  const tests =
    keyword === 'not' ? [schema.not] : (schema.oneOf ?? []).filter((_, index) => branches[index]?.length === 0);
  const names = new Set([...(keyword === 'not' && trigger ? [trigger] : []), ...tests.flatMap(namesTestedBy)]);
  const [first, ...others] = [...names].flatMap((name) => node.properties.get(name) ?? []);
  const rule = 'schema/unexpected';
  if (!first) {
    const message = 'the node has a combination of properties and children that the binding rules out';
    return { rule, message, help: 'compare the node with the binding', span: node.span };
  }
  const { span, name } = writtenLast(first, ...others);
  const all = list(
    [first, ...others].map((it) => quoted(it.name)),
    'and',
  );
  return others.length === 0
    ? {
        rule,
        message: `the binding does not allow ${all} as it is on this node`,
        help: 'remove or change it',
        span,
        property: name,
      }
    : { rule, message: `the binding does not allow ${all} together`, help: 'remove one of them', span, property: name };
}

export function wordCount({ keyword, schema }: Violation, { node }: Subject): Wording {
  const tooFew = keyword === 'minProperties';
  const limit = tooFew ? `needs at least ${schema.minProperties}` : `allows at most ${schema.maxProperties}`;
  return {
    rule: 'schema/length',
    message: `the node has too ${tooFew ? 'few' : 'many'} properties and children, the binding ${limit}`,
    help: tooFew ? 'add what the binding describes' : 'remove what is not needed',
    span: node.span,
  };
}
