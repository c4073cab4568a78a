import { asList, copyWith } from '../../source/collections.js';
import { schemaAt, splitReference, stepsOf } from '../dialect/pointer.js';
import type { Binding } from '../dialect/read-binding.js';
import { isSchema, membersOf, type Schema, type Subschema } from '../dialect/schema.js';
import { describesList, describesString } from '../dialect/value-shorthand.js';
import { isMatrixType } from '../dialect/value-types.js';

/** The least and most rows, then the least and most cells in a row. A most of 0 means any number. */
export type Shape = [number, number, number, number];

/** What one binding says of the type of a property. */
export interface Declaration {
  /** A regular expression, if `pattern` is set. */
  name: string;
  pattern?: true;
  /** Undefined where the binding only names the property. */
  type?: string;
  /** The property whose type this one has. */
  like?: string;
  shape?: Shape;
  /** The name is that of a child. */
  node?: true;
  /** Made under a condition or among definitions, so it counts only if no other gives a type. */
  weak?: true;
}

type Subject = Pick<Declaration, 'name' | 'pattern' | 'weak'>;

/** References may chain without end. What lies deeper is still found among the definitions. */
const DEEPEST = 200;

export function declarationsOf({ id, schema: root }: Binding): Declaration[] {
  const found: Declaration[] = [];
  const visited = new Set<Schema>();

  function visitNode(schema: Subschema | undefined, weak: true | undefined, depth = 0): void {
    if (!isSchema(schema) || visited.has(schema)) return;
    visited.add(schema);
    for (const [name, entry] of Object.entries(schema.properties ?? {})) {
      if (!name.startsWith('$')) visitProperty(entry, { name, weak }, new Set(), depth);
    }
    for (const [name, entry] of Object.entries(schema.patternProperties ?? {})) {
      visitProperty(entry, { name, pattern: true, weak }, new Set(), depth);
    }
    for (const below of [schema.additionalProperties, ...membersOf(schema)]) visitNode(below, weak, depth + 1);
    const { then, else: otherwise, dependentSchemas, $defs, definitions } = schema;
    later.push(then, otherwise);
    for (const map of [dependentSchemas, $defs, definitions]) for (const it of Object.values(map ?? {})) later.push(it);
  }

  function visitProperty(schema: Subschema | undefined, subject: Subject, followed: Set<Schema>, depth: number): void {
    if (schema === true && !subject.pattern) found.push(subject);
    if (!isSchema(schema) || schema.forbidden || followed.has(schema) || depth > DEEPEST) return;
    followed.add(schema);
    const [target, pointer] = splitReference(schema.refersTo ?? '');
    if (target === id) visitProperty(schemaAt(root, pointer), subject, followed, depth + 1);
    for (const member of membersOf(schema)) visitProperty(member, subject, followed, depth + 1);
    if (describesNode(schema) && !subject.pattern) found.push({ name: subject.name, node: true });
    if (describesNode(schema)) visitNode(schema, subject.weak, depth + 1);
    else
      declare(schema, subject, target !== id && pointer.includes('/properties/') ? stepsOf(pointer).at(-1) : undefined);
  }

  function declare(schema: Schema, subject: Subject, like: string | undefined): void {
    const type = typeOf(schema, subject.name);
    if (type) found.push(copyWith(subject, { type, shape: isMatrixType(type) ? shapeOf(schema) : undefined }));
    else if (like && like !== subject.name) found.push(copyWith(subject, { like }));
    else if (!subject.pattern) found.push(subject);
  }

  const later: (Subschema | undefined)[] = [];
  visitNode(root, undefined);
  for (const schema of later) visitNode(schema, true);
  return [...new Map(found.map((it) => [JSON.stringify(it), it])).values()];
}

function describesNode(schema: Schema): boolean {
  const parts = schema.properties ?? schema.patternProperties ?? schema.additionalProperties;
  return schema.type === 'object' || parts !== undefined || schema.refersTo?.endsWith('#') === true;
}

function typeOf(schema: Schema, name: string): string | undefined {
  if (schema.valueType) return schema.valueType.replace('non-unique-', '');
  if (schema.type === 'boolean') return 'flag';
  if (schema.items === undefined) return undefined;
  if (describesString(asList(schema.items)[0])) return 'string-array';
  if (name.endsWith('-microvolt')) return 'int32-matrix';
  return name.endsWith('-hz') && !name.startsWith('opp') ? 'uint32-matrix' : undefined;
}

function shapeOf(schema: Schema): Shape | undefined {
  if (!describesList(schema)) return undefined;
  const [row] = asList(schema.items);
  const cells: [number, number] = row === undefined ? [0, 0] : lengthsOf(row);
  return [...lengthsOf(schema), ...cells];
}

function lengthsOf(schema: Subschema): [number, number] {
  if (!isSchema(schema)) return [1, 0];
  return [schema.minItems ?? 1, Array.isArray(schema.items) ? schema.items.length : (schema.maxItems ?? 0)];
}
