import { writtenWidth } from '../../fix/edits/retype.js';
import { count } from '../../source/words.js';
import { readable } from '../../tree/facts.js';
import { looksLikeText } from '../decode/choose-type.js';
import { MALFORMED, nodeNameOf } from '../decode/value.js';
import type { Violation } from '../validate/violations.js';
import type { Subject } from './subject.js';
import { describeType, typeAdvice } from './type-advice.js';
import { type Knowledge, quoted, unlessNeeded, type Wording } from './wording.js';

export function wordType(violation: Violation, subject: Subject, knowledge: Knowledge): Wording {
  const { keyword, schema } = violation;
  const { node, name, property } = subject;
  const rule = 'schema/type';
  if (!property || name === undefined) {
    const message = `${quoted(nodeNameOf(node))} is a node, but the binding has a property of that name`;
    const mayBeLookedUp = knowledge.editable && !node.properties.has('compatible') && node.parent?.parent;
    const help = `rename the node${mayBeLookedUp ? ', unless a driver looks for it by that name' : ''}`;
    return { rule, message, help, span: node.span };
  }
  const place = { span: property.span, property: name };
  const type = wantedType(violation, subject, knowledge.typeOf(name) ?? 'uint32');
  const { words } = describeType(type);
  const { help, fixes } = typeAdvice(subject, property, type);
  const found = `${quoted(name)} ${describeValue(subject)}`;
  // Only the core schemas' net for any name caught it, so the type may be that of an unrelated device.
  if (keyword === 'type' && Array.isArray(schema.type) && subject.whole === MALFORMED) {
    return {
      rule: 'schema/undocumented-property',
      message: `${found}, but is documented only as ${words}`,
      help: `describe it in a binding if the driver reads it as it is; if not, ${help}`,
      dependsOn: readable(node, name),
      ...place,
    };
  }
  const message = `${found}, the binding needs ${words}`;
  // Nobody writes `/bits/ 8` by accident, and a driver that reads a byte would then get 0.
  const isDeliberate = knowledge.editable && (writtenWidth(property) ?? 32) < 32 && !fixes[0]?.certain;
  // A driver may read as a flag what its binding calls a number.
  const mayBeFlag = knowledge.mayLag && property.value === '';
  return {
    rule,
    message,
    help: unlessNeeded(help, isDeliberate || mayBeFlag),
    fixes: isDeliberate ? [] : fixes,
    ...place,
  };
}

/** `declared` is the type that the bindings together give the property. */
function wantedType({ keyword, schema }: Violation, subject: Subject, declared: string): string {
  if (keyword === 'valueType' && schema.valueType) return schema.valueType;
  if (keyword === 'typeSize') return `uint${schema.typeSize}${Array.isArray(subject.whole) ? '-array' : ''}`;
  if (schema.type === 'boolean') return 'flag';
  if (keyword !== 'type' || subject.whole === MALFORMED || subject.whole === true) return declared;
  if (schema.type === 'string') return 'string';
  return schema.type === 'array' ? 'uint32-array' : 'uint32';
}

function describeValue({ property, whole }: Subject): string {
  const bytes = property?.value ?? '';
  if (bytes === '') return 'has no value';
  const strings = bytes.split('\0').length - 1;
  const width = property && writtenWidth(property);
  if (width === 64) return 'is written with `/bits/ 64`';
  if (property?.pieces.every(({ kind }) => kind === 'path') && property.pieces.length > 0) return 'holds a path';
  const kinds = new Set(property?.pieces.map(({ kind }) => kind));
  if (kinds.has('string') && kinds.has('number')) return 'mixes strings and numbers';
  if (
    width === undefined &&
    looksLikeText(bytes) &&
    (bytes.length > 2 || /^\d/.test(bytes) || !Array.isArray(whole) || typeof whole[0] === 'string')
  ) {
    return strings === 1 ? 'is a string' : `has ${strings} strings`;
  }
  return `has ${bytes.length % 4 === 0 ? count(bytes.length / 4, 'cell') : count(bytes.length, 'byte')}`;
}
