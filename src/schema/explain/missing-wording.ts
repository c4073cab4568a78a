import { spanOfMissing } from '../../tree/places.js';
import { constantsOf, isSchema, type Subschema } from '../dialect/schema.js';
import type { Violation } from '../validate/violations.js';
import { missingAlternatives } from './closest-branch.js';
import { nodeNameOf, type Subject } from './subject.js';
import { sampleOfType } from './type-wording.js';
import { alternatives, assignment, type Knowledge, literal, quoted, remedies, type Wording } from './wording.js';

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
  const inAddress = name === 'reg' && choices.length > 1 && node.name.includes('@');
  const stranger = violation.pointer.startsWith('/additionalProperties') && knowledge.editable && node.parent;
  return {
    rule: 'schema/required',
    message: `${trigger ? `${quoted(trigger)} needs` : 'the binding requires'} ${wanted}, ${lack}`,
    help: remedies(
      add,
      trigger && `remove ${quoted(trigger)}`,
      inAddress && 'take the unit address out of the name',
      stranger &&
        `move the node out of ${quoted(nodeNameOf(stranger))}, whose binding asks this of any child that it does not list`,
    ),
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
  return sampleOfType(name, type);
}

function fixedValues(schema: Subschema): unknown[] | undefined {
  if (!isSchema(schema)) return undefined;
  const items = Array.isArray(schema.items) ? schema.items.slice(0, schema.minItems) : [schema];
  const constants = items.map(constantsOf);
  return constants.length > 0 && constants.every((it) => it.length === 1) ? constants.flat() : undefined;
}
