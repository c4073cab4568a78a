import { once } from '../../source/collections.js';
import { writtenLast } from '../../source/span.js';
import { isTypoOf } from '../../source/typos.js';
import { list, nearest } from '../../source/words.js';
import type { Node, Property } from '../../tree/model.js';
import { baseName } from '../../tree/values.js';
import { regExpOf } from '../dialect/patterns.js';
import { isSchema, type Schema, type Subschema } from '../dialect/schema.js';
import type { Violation } from '../validate/violations.js';
import { namesTestedBy } from './excuses.js';
import { formsOf } from './name-patterns.js';
import { childrenByName, nodeNameOf, type Subject } from './subject.js';
import { alternatives, type Knowledge, quoted, remedies, type Wording } from './wording.js';

const rule = 'schema/unexpected';

export function wordUnexpected(violation: Violation, { node, property }: Subject, knowledge: Knowledge): Wording {
  const place = { rule, span: (property ?? node).span, property: property?.name };
  if (violation.schema.select === true) {
    return { ...place, ...wordSpelling((property ?? node).name), rule: property ? rule : 'schema/node-name' };
  }
  const forbidden = violation.keyword === 'forbidden';
  if (property) {
    const message = `the binding does not allow ${quoted(property.name)} on this node`;
    return { ...place, message, help: forbidden ? 'remove it' : propertyHelp(node, property, knowledge) };
  }
  const message = `the binding of the parent does not allow a child named ${quoted(node.name)}`;
  return { ...place, message, help: childHelp(node, forbidden, knowledge) };
}

/** A closed binding that applies to every node is about how names are spelt. */
function wordSpelling(name: string): Pick<Wording, 'message' | 'help'> {
  const vendor = /^([a-zA-Z0-9][\w+.-]*),[\w,+.-]*(@[0-9a-fA-F,]+)?$/.exec(name)?.[1];
  if (vendor !== undefined && name.length <= 64) {
    return {
      message: `${quoted(name)} has a vendor prefix that the bindings do not know`,
      help: `correct ${quoted(vendor)}, or add it to the list of vendor prefixes`,
    };
  }
  return {
    message: `${quoted(name)} is not a well-formed name`,
    help: 'use at most 64 letters, digits and `,+-._`, start with a letter or digit, and write a unit address as hexadecimal numbers between commas',
  };
}

const holdsDevices = once((node: Node) => node.children.some((child) => child.properties.has('compatible')));

function propertyHelp(node: Node, { name }: Property, knowledge: Knowledge): string {
  const listed = knowledge.schemas().flatMap(({ properties }) => Object.keys(properties ?? {}));
  const unused = listed.filter((it) => !node.properties.has(it));
  // A board often means to override what it inherits, so a name that the node has counts too if the typo is plain.
  const inherited = knowledge.isListed(name) ? [] : [...node.properties.keys()].filter((it) => knowledge.isListed(it));
  const typos = [...listed, ...inherited].filter((it) => isTypoOf(name, it));
  const meant = nearest(name, typos) ?? nearest(name, unused) ?? respelling(name, knowledge);
  const advice = remedies(
    meant && `rename it to ${quoted(meant)}${node.properties.has(meant) ? ' in place of the present one' : ''}`,
    'remove it',
    !meant && !name.startsWith('#') && holdsDevices(node) && 'move it to the child that it is meant for',
    !meant && knowledge.editable && 'add it to the binding',
  );
  return knowledge.isUndocumented(name) ? `it is undocumented: ${advice}` : advice;
}

/** The name in lower case and with hyphens, if a pattern allows that. */
function respelling(name: string, knowledge: Knowledge): string | undefined {
  const respelt = name.toLowerCase().replaceAll('_', '-');
  const patterns = knowledge.schemas().flatMap(({ patternProperties }) => Object.keys(patternProperties ?? {}));
  return respelt !== name && patterns.some((it) => regExpOf(it).test(respelt)) ? respelt : undefined;
}

function childHelp(child: Node, forbidden: boolean, knowledge: Knowledge): string {
  const moveOut = `move it out of ${quoted(child.parent ? nodeNameOf(child.parent) : '/')}`;
  if (forbidden) {
    const needsAddress = child.properties.has('reg') && !child.name.includes('@');
    return needsAddress
      ? `add the address in its \`reg\` to the name, as in \`${child.name}@<address>\``
      : `remove it, or ${moveOut}`;
  }
  const isFree = (name: string): boolean => !child.parent || !childrenByName(child.parent).has(name);
  const names = [...new Set(knowledge.schemas().flatMap(childNamesIn))].filter(isFree);
  const base = baseName(child);
  const stem = (name: string): string => name.replace(/-?@?<\w+>-?/g, '');
  const near = nearest(base, names.map(stem)) ?? base;
  const alike = names.filter((name) => stem(name) !== '' && near.includes(stem(name)));
  // Forms with room for a name of the user's own are the likeliest to fit.
  const open = names.filter((name) => name.includes('<name>'));
  const shown = alternatives((alike.length > 0 ? alike : [...new Set([...open, ...names])]).map(quoted));
  return remedies(shown && `name it ${shown}`, moveOut, knowledge.editable && 'add it to the binding');
}

function childNamesIn({ properties = {}, patternProperties = {} }: Schema): string[] {
  const isNode = (it: Subschema | undefined): boolean =>
    isSchema(it) && (it.type === 'object' || (it.properties ?? it.patternProperties ?? it.refersTo) !== undefined);
  const patterns = Object.keys(patternProperties).filter((pattern) => isNode(patternProperties[pattern]));
  return [
    ...Object.keys(properties).filter((name) => isNode(properties[name])),
    ...patterns.flatMap((pattern) => formsOf(pattern) ?? `/${pattern}/`),
  ];
}

/** For a `not`, or a `oneOf` of which two branches hold: the properties that must not be there together. */
export function wordConflict({ keyword, schema, branches = [], trigger }: Violation, { node }: Subject): Wording {
  const held = (schema.oneOf ?? []).filter((_, index) => branches[index]?.length === 0);
  const names = keyword === 'not' ? [trigger ?? [], namesTestedBy(schema.not)].flat() : held.flatMap(namesTestedBy);
  const present = (name: string): Pick<Node, 'name' | 'span'> | [] =>
    node.properties.get(name) ?? node.children.find((child) => child.name === name) ?? [];
  const [first, ...others] = [...new Set(names)].flatMap(present);
  if (!first) {
    const message = 'the node has a combination of properties and children that the binding rules out';
    return { rule, message, help: 'change the node to fit just one of the forms in the binding', span: node.span };
  }
  const { span, name } = writtenLast(first, ...others);
  const all = list(
    [first, ...others].map((it) => quoted(it.name)),
    'and',
  );
  return {
    rule,
    message: `the binding does not allow ${all} ${others.length > 0 ? 'together' : 'as it is on this node'}`,
    help: others.length > 0 ? 'remove one of them' : 'remove or change it',
    span,
    property: name,
  };
}
