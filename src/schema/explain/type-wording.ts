import { bytesOfCell } from '../../source/bytes.js';
import { type Fix, fixOf, removal, replacement, writtenText } from '../../source/fix.js';
import { count } from '../../source/words.js';
import { isInDefinition } from '../../tree/fixes/add-property.js';
import {
  bracketReferences,
  changeWidth,
  dropValue,
  referenceAsPath,
  unquoteNumbers,
  writtenWidth,
} from '../../tree/fixes/retype.js';
import type { Node, Property, Tree } from '../../tree/model.js';
import { looksLikeText } from '../decode/choose-type.js';
import { MALFORMED } from '../decode/value.js';
import { bitsOfType, depthOfType } from '../dialect/value-types.js';
import type { Violation } from '../validate/violations.js';
import { nodeNameOf, type Subject } from './subject.js';
import { quoted, type Wording } from './wording.js';

/** `declared` is the type that the bindings together give the property. */
export function wordType({ keyword, schema }: Violation, subject: Subject, declared: string | undefined): Wording {
  const { node, name, property } = subject;
  const rule = 'schema/type';
  if (!property || name === undefined) {
    const message = `${quoted(nodeNameOf(node))} is a node, but the binding has a property of that name`;
    return { rule, message, help: 'rename the node', span: node.span };
  }
  const place = { rule, span: property.span, property: name };
  const type = wantedType({ keyword, schema }, subject, declared);
  const { words } = describeType(type);
  const { help, fixes } = typeAdvice(subject, property, type);
  // Only the core schemas' net for any name caught it, so the type may be that of an unrelated device.
  if (keyword === 'type' && Array.isArray(schema.type) && subject.whole === MALFORMED) {
    const message = `${quoted(name)} ${describeValue(subject)}, but is documented only as ${words}`;
    return {
      ...place,
      rule: 'schema/undocumented-property',
      message,
      help: `${help}, or describe it in a binding`,
      fixes: fixes.map((fix) => ({ ...fix, certain: fix.certain && type === 'flag' })),
    };
  }
  return {
    ...place,
    message: `${quoted(name)} ${describeValue(subject)}, the binding needs ${words}`,
    help,
    fixes,
  };
}

/** What people write to turn a flag off, and to turn it on. */
const OFF = /^(\0+|(false|no|off|disabled?|0)\0)$/i;
const ON = /^(true|yes|on|enabled?|1)\0$/i;

function typeAdvice({ tree, node }: Subject, property: Property, type: string): { help: string; fixes: Fix[] } {
  const { name, value } = property;
  if (type === 'flag' && OFF.test(value)) {
    const why = 'a flag is on whenever it is there, whatever its value';
    const removing = `remove it, and use \`/delete-property/ ${name};\` if an included file sets it`;
    const statement = isInDefinition(node, property.span) ? '' : `/delete-property/ ${name};`;
    const edit = statement
      ? replacement(property.span, writtenText(property.span) ?? '', statement)
      : removal(property.span);
    return {
      help: `${why}: to turn it off, ${removing}`,
      fixes: fixOf(statement ? `write \`${statement}\`` : 'remove it', false, [edit]),
    };
  }
  const fixes = notationFixes(tree, node, property, type);
  const sample = sampleOfType(name, type, node);
  if (type === 'flag' || !fixes[0]) return { help: `write it as ${sample}`, fixes };
  return { help: fixes[0].certain ? fixes[0].title : `write it as ${sample}`, fixes };
}

function notationFixes(tree: Tree, node: Node, property: Property, type: string): Fix[] {
  const { name, value, pieces } = property;
  // The value is lost, and one such as a number of microseconds may be meant for another property.
  if (type === 'flag') return ON.test(value) || value === bytesOfCell(1) ? dropValue(property, false) : [];
  if (type.includes('string'))
    return node.name === 'aliases' || name.endsWith('-path') ? referenceAsPath(tree, property) : [];
  if (type.startsWith('phandle')) return bracketReferences(tree, property);
  const bits = bitsOfType(type);
  if (pieces[0]?.kind === 'string') return unquoteNumbers(property, bits);
  const written = writtenWidth(property);
  if (written === undefined || written === bits) return [];
  // Several narrow numbers may be the parts of one wide one.
  return changeWidth(property, bits, pieces.length === 1 || written > bits);
}

function wantedType(
  { keyword, schema }: Pick<Violation, 'keyword' | 'schema'>,
  subject: Subject,
  declared = 'uint32',
): string {
  if (keyword === 'valueType' && schema.valueType) return schema.valueType;
  if (keyword === 'typeSize') return `uint${schema.typeSize}${Array.isArray(subject.whole) ? '-array' : ''}`;
  if (schema.type === 'boolean') return 'flag';
  if (keyword !== 'type' || subject.whole === MALFORMED || subject.whole === true) return declared;
  if (schema.type === 'string') return 'string';
  return schema.type === 'array' ? 'uint32-array' : 'uint32';
}

export function sampleOfType(name: string, type: string, node: Node): string {
  // A hog is a child of its controller, so it has no reference to that.
  if (name === 'gpios' && node.properties.has('gpio-hog'))
    return '`gpios = <line flags>;`, with no reference to the controller';
  const example = node.path === '/aliases' ? '&label' : describeType(type).example;
  return quoted(example === '' ? `${name};` : `${name} = ${example};`);
}

function describeType(type: string): { words: string; example: string } {
  if (type === 'flag') return { words: 'a flag without a value', example: '' };
  if (type === 'string') return { words: 'one string', example: '"..."' };
  if (type.includes('string')) return { words: 'strings', example: '"..."' };
  if (type === 'phandle') return { words: 'one phandle', example: '<&label>' };
  if (type === 'phandle-array') return { words: 'phandles with their arguments', example: '<&label ...>' };
  const bits = bitsOfType(type);
  const [unit, prefix] = bits === 32 ? ['cell', ''] : [`${bits}-bit value`, `/bits/ ${bits} `];
  return depthOfType(type) === 0
    ? { words: `one ${unit}`, example: `${prefix}<N>` }
    : { words: `${unit}s`, example: `${prefix}<...>` };
}

function describeValue({ property, whole }: Subject): string {
  const bytes = property?.value ?? '';
  if (bytes === '') return 'has no value';
  const strings = bytes.split('\0').length - 1;
  const width = property && writtenWidth(property);
  if (width === 64) return 'is written with `/bits/ 64`';
  if (property?.pieces.every(({ kind }) => kind === 'path') && property.pieces.length > 0) return 'holds a path';
  if (
    width === undefined &&
    looksLikeText(bytes) &&
    (bytes.length > 2 || /^\d/.test(bytes) || !Array.isArray(whole) || typeof whole[0] === 'string')
  ) {
    return strings === 1 ? 'is a string' : `has ${strings} strings`;
  }
  return `has ${bytes.length % 4 === 0 ? count(bytes.length / 4, 'cell') : count(bytes.length, 'byte')}`;
}
