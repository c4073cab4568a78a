import { type Fix, fixOf, removal } from '../../source/fix.js';
import { additionBefore, additionToDefinition, isInDefinition } from '../../tree/fixes/add-property.js';
import type { Node } from '../../tree/model.js';
import { baseName } from '../../tree/values.js';
import { constantsOf, isSchema, type Subschema } from '../dialect/schema.js';
import { bitsOfType } from '../dialect/value-types.js';
import { describesNode } from './child-advice.js';
import { hasEntriesFor } from './list-help.js';
import { type Knowledge, quoted, statementOf } from './wording.js';

/** Each of these makes a node a provider only together with the other. */
const PARTNERS = new Map(
  [
    ['interrupt-controller', '#interrupt-cells'],
    ['gpio-controller', '#gpio-cells'],
  ].flatMap(([flag, cells]) => [[flag, cells] as const, [cells, flag] as const]),
);

/** Whether a property with one possible value only states what the node already implies. */
export function isImplied(node: Node, name: string, statement = ''): boolean {
  const partner = PARTNERS.get(name);
  if (partner) return node.properties.has(partner);
  if (name.endsWith('-names')) return hasEntriesFor(node, name, statement.split('", "').length);
  return statement.includes('"') ? name === 'device_type' : name !== 'ranges' && name !== 'dma-coherent';
}

/** It belongs where the node is defined. A board that may not edit that file can add it where it enables the node. */
export function additions(node: Node, statement: string | undefined, certain: boolean): Fix[] {
  if (statement === undefined) return [];
  const title = `add ${quoted(statement)}`;
  const status = node.properties.get('status')?.span;
  const inBoard =
    status && node.enabled && !isInDefinition(node, status) ? additionBefore(status, statement) : undefined;
  return [
    ...fixOf(title, certain, [additionToDefinition(node, statement)]),
    ...fixOf(`${title} where the node is enabled`, certain, [inBoard]),
  ];
}

/** Only suggested: whoever wrote the directive may have meant to turn the device off. */
export function undelete(node: Node, name: string): Fix[] {
  const directive = node.deletions?.get(name);
  return fixOf(`remove \`/delete-property/ ${name};\``, false, [directive && removal(directive)]);
}

export function describedBy(name: string, knowledge: Knowledge): Subschema[] {
  return knowledge.schemas().flatMap(({ properties }) => properties?.[name] ?? []);
}

/** The property as it must be written, if it has one possible value. */
export function onlyStatement(node: Node, name: string, knowledge: Knowledge): string | undefined {
  const described = describedBy(name, knowledge);
  const values = described.map(fixedValues).find((it) => it !== undefined);
  if (values?.[0] === true) return `${name};`;
  const type = knowledge.typeOf(name) ?? 'uint32';
  if (values) return typeof values[0] === 'string' || bitsOfType(type) === 32 ? statementOf(name, values) : undefined;
  // The Devicetree Specification fixes these.
  if (name === 'device_type' && /^(cpu|memory)$/.test(baseName(node))) return statementOf(name, [baseName(node)]);
  return type === 'flag' && !described.some(describesNode) ? `${name};` : undefined;
}

export function fixedValues(schema: Subschema): unknown[] | undefined {
  if (!isSchema(schema)) return undefined;
  const items = Array.isArray(schema.items) ? schema.items.slice(0, schema.minItems) : [schema];
  const constants = items.map(constantsOf);
  return constants.length > 0 && constants.every((it) => it.length === 1) ? constants.flat() : undefined;
}
