import { isInDefinition } from '../../fix/edits/add-property.js';
import { respellProperty } from '../../fix/edits/respell-property.js';
import { compareSpans, writtenLast } from '../../source/span.js';
import { isPlainTypo } from '../../source/typos.js';
import { list, nearest } from '../../source/words.js';
import { addressInReg } from '../../tree/addresses.js';
import { rightName } from '../../tree/facts.js';
import { childNamed, nodesWith, perNode } from '../../tree/lookup.js';
import type { Node, Property } from '../../tree/model.js';
import { BUS_CELLS } from '../../tree/read-by.js';
import { isStandardList } from '../../tree/standard-table.js';
import { baseName } from '../../tree/values.js';
import { regExpOf } from '../dialect/patterns.js';
import type { Violation } from '../validate/violations.js';
import { childAdvice, forbiddenChildAdvice } from './child-advice.js';
import { namesTestedBy } from './excuses.js';
import { isShortFor, isSlipForOwn } from './slips.js';
import type { Subject } from './subject.js';
import { type Advice, alternatives, type Knowledge, quoted, remedies, unlessNeeded, type Wording } from './wording.js';

const rule = 'schema/unexpected';

export function wordUnexpected(violation: Violation, subject: Subject, knowledge: Knowledge): Wording {
  const { node, property } = subject;
  const { name, span } = property ?? node;
  if (violation.schema.select === true)
    return {
      rule: property ? rule : 'schema/node-name',
      span,
      property: property?.name,
      ...wordSpelling(name, property ? undefined : node),
    };
  const forbidden = violation.keyword === 'forbidden';
  if (property) {
    const message = `the binding does not allow ${quoted(name)} on this node`;
    const advice = forbidden
      ? { help: unlessNeeded('remove it', knowledge.mayLag) }
      : propertyAdvice(subject, property, knowledge);
    return { rule, message, span, property: name, ...advice };
  }
  const message = `the binding of the parent does not allow a child named ${quoted(name)}`;
  return {
    rule,
    message,
    span,
    ...(forbidden ? forbiddenChildAdvice(subject, knowledge) : childAdvice(subject, knowledge)),
  };
}

/** A closed binding that applies to every node is about how names are spelt. */
function wordSpelling(name: string, node: Node | undefined): Pick<Wording, 'message' | 'help'> {
  const vendor = /^([a-zA-Z0-9][\w+.-]*),[\w,+.-]*(@[0-9a-fA-F,]+)?$/.exec(name)?.[1];
  if (vendor !== undefined && name.length <= 64) {
    return {
      message: `${quoted(name)} has a vendor prefix that the bindings do not know`,
      help: `correct ${quoted(vendor)}, or add it to the list of vendor prefixes`,
    };
  }
  const message = `${quoted(name)} is not a well-formed name`;
  const address = node && /^[a-z][\w-]{0,40}@/i.test(name) && addressInReg(node);
  if (address)
    return {
      message,
      help: `a unit address is the first address in \`reg\`: rename the node to \`${baseName(node)}@${address}\``,
    };
  return {
    message,
    help: 'use at most 64 letters, digits and `,+-._`, start with a letter or digit, and write a unit address as hexadecimal numbers between commas',
  };
}

const holdsDevices = perNode((node: Node) => node.children.some((child) => child.properties.has('compatible')));

const holdsAddresses = perNode((node: Node) =>
  node.children.some(({ properties }) => properties.has('reg') || properties.has('ranges')),
);

function propertyAdvice(subject: Subject, property: Property, knowledge: Knowledge): Advice {
  const { node } = subject;
  const { name } = property;
  const names = meantNames(node, name, knowledge);
  const meant = nearest(name, names) ?? names[0];
  if (meant === undefined)
    return { help: hintAtNames(node, name, knowledge) + strayHelp(subject, property, knowledge) };
  const rename = `rename it to ${quoted(meant)}${node.properties.has(meant) ? ' in place of the present one' : ''}`;
  if (node.path === '/aliases')
    return { help: `${rename}, here and in any boot loader or driver that asks for the alias by its name` };
  return {
    help: knowledge.isUndocumented(name) ? `it is undocumented: ${rename}` : rename,
    fixes: respellProperty(node, property, meant, names, knowledge.isListed(name)),
  };
}

/** The allowed names of which `name` may be a misspelling. */
function meantNames(node: Node, name: string, knowledge: Knowledge): string[] {
  if (knowledge.isInText(name)) return [];
  const listed = listedNames(knowledge);
  if (knowledge.isListed(name)) {
    // Linux's core reads `phys`, which is no slip for a binding's `phy`.
    const isOther = (it: string): boolean => it === name || (`${it}s` === name && isStandardList(name));
    return [...listed.filter((it) => !isOther(it) && isPlainTypo(name, it)), ...respellings(name, knowledge)];
  }
  // A board often means to override what it inherits, so a name that the node has counts too.
  const typos = [...listed, ...node.properties.keys()].filter((it) => isSlipForOwn(name, it));
  return [...typos.filter((it) => listed.includes(it) || knowledge.isListed(it)), ...respellings(name, knowledge)];
}

function listedNames(knowledge: Knowledge): string[] {
  return knowledge.schemas().flatMap(({ properties }) => Object.keys(properties ?? {}));
}

/** Names that the node could still take. Only the data sheet or the driver can say if one is meant, so there is no fix. */
function hintAtNames(node: Node, name: string, knowledge: Knowledge): string {
  const unused = (fits: (listed: string) => boolean): string[] =>
    [...new Set(listedNames(knowledge).filter(fits))].filter((it) => !node.properties.has(it) && knowledge.lists(it));
  if (name.endsWith('-supply')) {
    const supplies = unused((it) => it.endsWith('-supply')).map(quoted);
    if (supplies.length === 0) return '';
    return `if it feeds the pin that the binding calls ${alternatives(supplies)}, use that name. Otherwise `;
  }
  const [whole, another] = unused((it) => isShortFor(name, it));
  return whole && !another ? `if it is short for ${quoted(whole)}, write that in full. Otherwise ` : '';
}

/** Removal comes first only where there is a sign that nothing reads the property. */
function strayHelp({ tree, node }: Subject, property: Property, knowledge: Knowledge): string {
  const { name } = property;
  // The `#address-cells` of an interrupt controller counts cells in the `interrupt-map` of other nodes.
  const countsNothing = !holdsAddresses(node) && !node.open && !node.properties.has('#interrupt-cells');
  if (countsNothing && BUS_CELLS.some((it) => it === name)) return 'remove it, since no child has an address';
  const removal = remedies(
    'remove it',
    !name.startsWith('#') &&
      knowledge.isListed(name) &&
      holdsDevices(node) &&
      'move it to the child that it is meant for',
    hasNewCompatible(node, property) && 'check the `compatible` that has since chosen this binding',
  );
  if (!knowledge.editable) return removal;
  if (knowledge.isUndocumented(name) && !knowledge.isInText(name) && nodesWith(tree, name).length < 2)
    return 'it is undocumented, and no other node has it: remove it, or add it to the binding if the driver reads it';
  return `the binding may lack it: add it there if the driver reads it; if not, ${removal}`;
}

/** The property was written for the `compatible` that a later block has replaced. */
function hasNewCompatible(node: Node, { span }: Property): boolean {
  const compatible = node.properties.get('compatible')?.span;
  if (!compatible || compareSpans(compatible, span) < 0) return false;
  return isInDefinition(node, span) && !isInDefinition(node, compatible);
}

/** The name in lower case and with hyphens, if a pattern allows that. */
function respellings(name: string, knowledge: Knowledge): string[] {
  const respelt = name.toLowerCase().replaceAll('_', '-');
  const patterns = knowledge.schemas().flatMap(({ patternProperties }) => Object.keys(patternProperties ?? {}));
  return respelt !== name && patterns.some((it) => regExpOf(it).test(respelt)) ? [respelt] : [];
}

/** For a `not`, or a `oneOf` of which two branches hold: the properties that must not be there together. */
export function wordConflict(violation: Violation, { node }: Subject): Wording {
  const { keyword, schema, branches = [], trigger, conditions } = violation;
  const triggers = conditions.flatMap(({ test }) => (test.properties ? [] : (test.required ?? [])));
  const held = (schema.oneOf ?? []).filter((_, index) => branches[index]?.length === 0);
  const names =
    keyword === 'not' ? [trigger ?? [], triggers, namesTestedBy(schema.not)].flat() : held.flatMap(namesTestedBy);
  const members = membersNamed(node, [...new Set(names)]);
  const [first, ...others] = members;
  if (!first) {
    const message = 'the node has a combination of properties and children that the binding rules out';
    return { rule, message, help: 'change the node to fit just one of the forms in the binding', span: node.span };
  }
  const { span, name } = writtenLast(first, ...others);
  return {
    rule,
    message: `the binding does not allow ${namesOf(members)} ${others.length > 0 ? 'together' : 'as it is on this node'}`,
    help:
      others.length > 0 ? conflictHelp(held.map((it) => membersNamed(node, namesTestedBy(it)))) : 'remove or change it',
    span,
    property: name,
    // A child that lacks its address may be why the node fits two forms.
    dependsOn: node.children.filter((child) => names.includes(child.name)).flatMap(rightName),
  };
}

function conflictHelp(forms: readonly Member[][]): string {
  if (forms.every((members) => members.length < 2)) return 'remove one of them';
  return `remove either ${forms.map(namesOf).join(', or ')}`;
}

type Member = Pick<Node, 'name' | 'span'>;

function membersNamed(node: Node, names: readonly string[]): Member[] {
  return names.flatMap<Member>((name) => node.properties.get(name) ?? childNamed(node, name) ?? []);
}

function namesOf(members: readonly Member[]): string {
  const names = members.map(({ name }) => quoted(name));
  return list(names, 'and');
}
