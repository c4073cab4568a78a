import { locate } from '../../source/span.js';
import { addressCells, sizeCells } from '../../tree/addresses.js';
import { notMisnamed, present, sound } from '../../tree/facts.js';
import type { Node } from '../../tree/model.js';
import { spanOfMissing } from '../../tree/places.js';
import { baseName, unitAddress } from '../../tree/values.js';
import { nodeNameOf } from '../decode/value.js';
import { constantsOf, isSchema, type Subschema } from '../dialect/schema.js';
import type { Violation } from '../validate/violations.js';
import { describesNode } from './child-advice.js';
import { missingAlternatives } from './closest-branch.js';
import {
  additions,
  describedBy,
  fixedValues,
  followsFromNode,
  isOfChip,
  onlyStatement,
  undelete,
} from './missing-fixes.js';
import type { Subject } from './subject.js';
import { sampleOfType } from './type-advice.js';
import {
  alternatives,
  ifNeeded,
  type Knowledge,
  literal,
  quoted,
  remedies,
  statementOf,
  type Wording,
} from './wording.js';

export function wordMissing(violation: Violation, { node }: Subject, knowledge: Knowledge): Wording {
  const { trigger } = violation;
  const options = missingAlternatives(violation) ?? [[violation.name ?? '']];
  const name = options[0]?.[0] ?? '';
  const exempting = exemptingProperty(violation, node);
  if (exempting !== undefined) return wordExemption(name, exempting, node);
  if (name === 'device_type' && baseName(node) === 'memory' && node.properties.has('compatible'))
    return wordOtherMemory(node);
  // Nobody thinks of the two forms of `interrupts` as a choice.
  const choices = options.filter(([first]) => first !== 'interrupts-extended' || name !== 'interrupts');
  const wanted = alternatives(choices.map((names) => names.map(quoted).join(' with ')));
  const lack =
    choices.length === 1 ? 'which is missing' : `but the node has ${choices.length === 2 ? 'neither' : 'none'}`;
  const deleted = options.flat().find((it) => node.deletions?.has(it));
  const cause = trigger === undefined || deleted ? undefined : node.properties.get(trigger);
  const statement = choices.length === 1 && options[0]?.length === 1 ? onlyStatement(node, name, knowledge) : undefined;
  const addition = statement ? quoted(statement) : choices.length === 1 ? sample(node, name, knowledge) : 'one of them';
  const deletedChild = options.flat().find((it) => node.deletedChildren?.has(it));
  const gone = deleted ?? deletedChild;
  const add = gone ? `do not delete ${quoted(gone)}` : `add ${addition}`;
  const inAddress = name === 'reg' && choices.length > 1 && node.name.includes('@') && !gone;
  const stranger = violation.pointer.startsWith('/additionalProperties') && knowledge.editable && node.parent;
  const blamed = cause?.span ?? node.deletedChildren?.get(deletedChild ?? '');
  const isEvident = !knowledge.editable || followsFromNode(node, name);
  // Only a device with registers has a unit address.
  const mayBeNeedless = knowledge.mayLag && !isEvident && !(name === 'reg' && node.name.includes('@'));
  const advice = trigger ? addOrRemove(add, name, trigger, knowledge) : ifNeeded(add, mayBeNeedless && !stranger);
  // Whoever deleted it may know better than the binding, or have overlooked only the property that needs it.
  const restoring = deleted && !mayBeNeedless && !trigger ? undelete(node, deleted) : [];
  return {
    rule: 'schema/required',
    message: `${trigger ? `${quoted(trigger)} needs` : 'the binding requires'} ${wanted}, ${lack}`,
    help: remedies(
      inAddress ? 'add `reg` if it has registers; if not, take the unit address out of the name' : advice,
      stranger &&
        `move the node out of ${quoted(nodeNameOf(stranger))}, whose binding asks this of any child that it does not list`,
    ),
    ...(blamed ? { span: blamed } : placeOfMissing(node, deleted ?? name)),
    property: deleted ?? name,
    fixes: isEvident && !deleted ? additions(node, name, statement) : restoring,
    dependsOn: notMisnamed(node, name),
  };
}

/** `clock-names` means nothing without `clocks`, but a driver may read `clock-output-names` on a node that is no clock. */
function addOrRemove(add: string, name: string, trigger: string, { editable }: Knowledge): string {
  const stem = trigger.replace(/-(names|controller)$/, '');
  const remove = `remove ${quoted(trigger)}`;
  if (!editable || trigger.startsWith('#') || name.includes(stem)) return remedies(add, remove);
  return `${add} if this device needs it; if not, ${remove} unless the driver reads it`;
}

/**
 * A board that enables a node must complete it. But what only the chip decides is missing from the file that defines
 * the node, and so is one mistake however many boards enable it.
 */
function placeOfMissing(node: Node, name: string): Pick<Wording, 'span' | 'notes'> {
  const span = spanOfMissing(node, name);
  if (!isOfChip(name) || node.deletions?.has(name) || locate(span).file === locate(node.span).file) return { span };
  return { span: node.span, notes: [{ message: 'the node is enabled', span }] };
}

/** The root's binding takes every `memory` node for RAM, and with a `device_type` Linux would too. */
function wordOtherMemory({ span }: Node): Wording {
  return {
    rule: 'schema/required',
    message: 'the binding takes a `memory` node for RAM, and requires `device_type`',
    help: 'rename the node if it is a ROM or another device; only for RAM, add `device_type = "memory";`',
    span,
    property: 'device_type',
  };
}

/** A binding may ask less of a node with some value, such as `device_type = "cpu"`. A node of that name is meant to have it. */
function exemptingProperty({ conditions }: Violation, node: Node): string | undefined {
  const tested = conditions.flatMap(({ test }) => Object.entries((isSchema(test.not) && test.not.properties) || {}));
  return tested.find(([, schema]) => fixedValues(schema)?.join() === baseName(node))?.[0];
}

function wordExemption(missing: string, name: string, node: Node): Wording {
  const value = baseName(node);
  const statement = statementOf(name, [value]);
  const written = node.properties.get(name);
  const isDeleted = node.deletions?.has(name);
  return {
    rule: 'schema/required',
    message: `the node lacks ${quoted(statement)}, so the binding does not take it for a ${value}`,
    help: isDeleted ? `do not delete ${quoted(name)}` : `${written ? 'write' : 'add'} ${quoted(statement)}`,
    span: written?.span ?? spanOfMissing(node, name),
    property: missing,
    fixes: isDeleted ? undelete(node, name) : written ? [] : additions(node, name, statement),
    dependsOn: [...present(node, name), ...sound(node, name)],
  };
}

/** The property as it might be written, as far as the binding fixes that. */
function sample(node: Node, name: string, knowledge: Knowledge): string {
  const described = describedBy(name, knowledge);
  const isNode = (it: Subschema): boolean => describesNode(it) && (!knowledge.typeOf(name) || !isValueReference(it));
  if (described.some(isNode) || /^ports?$|@/.test(name)) return `a child node \`${name} { ... };\``;
  if (name === 'ranges') return '`ranges`, to map the addresses of its children to those of its parent';
  const address =
    name === 'reg' && sizeCells(node.parent) === 0 && addressCells(node.parent) === 1 && unitAddress(node);
  if (address && /^[\da-f]+$/.test(address))
    return `\`reg = <${address.length > 1 || address > '9' ? '0x' : ''}${address}>;\``;
  const constants = described.map(constantsOf).find((it) => it.length > 0);
  if (constants) return `${quoted(name)}, with the value ${alternatives(constants.map((it) => literal(it, name)))}`;
  const type = knowledge.typeOf(name);
  return type === undefined ? quoted(name) : sampleOfType(name, type, node);
}

/** A reference leads to the schema of a node as well as to that of a value. Most of the former are the graph's. */
function isValueReference(schema: Subschema): boolean {
  return isSchema(schema) && schema.type !== 'object' && schema.refersTo?.includes('graph.yaml') === false;
}
