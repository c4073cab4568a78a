import { distance } from 'fastest-levenshtein';
import { renameNode } from '../../fix/edits/rename-node.js';
import { addressInReg } from '../../tree/addresses.js';
import { notMisnamed } from '../../tree/facts.js';
import { childNamed } from '../../tree/lookup.js';
import type { Node } from '../../tree/model.js';
import { baseName } from '../../tree/values.js';
import { nodeNameOf } from '../decode/value.js';
import { isSchema, type Schema, type Subschema } from '../dialect/schema.js';
import type { Violation } from '../validate/violations.js';
import { formsLike, respeltName, stemOfForm } from './better-name.js';
import { formsOf } from './name-patterns.js';
import { renaming } from './renaming.js';
import type { Subject } from './subject.js';
import { usualName } from './usual-name.js';
import { type Advice, alternatives, type Knowledge, quoted, remedies, unlessNeeded } from './wording.js';

/** A kind of child that a binding lists, by its name or pattern. */
interface Kind {
  listed: string;
  forms: readonly string[];
}

/** Each kind costs a run of its schema. */
const MOST_TRIED = 8;

/** For a child whose name the binding does not list. It offers only names under which the node would be accepted. */
export function childAdvice(subject: Subject, knowledge: Knowledge): Advice {
  const { node } = subject;
  const kinds = knowledge.schemas().flatMap(kindsIn);
  const suits = (listed: string): boolean => !knowledge.violationsAs(listed, subject.whole).some(isMisfit);
  const respelt = respeltName(node, formsIn(kinds), knowledge.lists, (name) => knowledge.lists(name) && suits(name));
  if (respelt) return { breaks: notMisnamed(node.parent, respelt.name), ...renaming(subject, respelt, 'rename it') };
  // A schema that takes anything is no sign that the node is of its kind.
  const isMeant = ({ listed, forms }: Kind): boolean =>
    formsLike(node, forms).length > 0 ||
    forms.some((it) => it.includes('<name>')) ||
    knowledge.schemasAs(listed).some(isParticular);
  const apt = nearestKinds(node, kinds).filter((kind) => isMeant(kind) && suits(kind.listed));
  const alike = formsLike(node, formsIn(apt));
  const forms = alike.length > 0 ? alike : formsIn(apt);
  // Among `LDO1` and `DCDC1`, the nearest to another name is only a guess.
  const isGuess = alike.length === 0 && apt.length > 1 && new Set(forms.map(stemOfForm)).size > 1;
  const name = isGuess ? undefined : usualName(node, forms, knowledge.exampleNames(), knowledge.lists);
  // A driver may find a child of one fixed name by its name, which may well be the present one.
  const mayBeLookedUp = knowledge.mayLag && name !== baseName(node) && apt.some(({ listed }) => listed === name);
  if (name !== undefined && !mayBeLookedUp) return renaming(subject, { name, certain: false }, 'rename it');
  // A hog works only as a child of its controller.
  if (node.properties.has('gpio-hog') && forms.length === 0) {
    return {
      help: 'the binding describes no GPIO hogs: add them to it if the driver supports them, or remove the node',
    };
  }
  const naming = namingAdvice(node, forms, apt);
  if (!knowledge.editable) return { help: remedies(naming, moveOut(node)) };
  if (naming) return { help: `${naming}, or add it to the binding if the driver needs the name as it is` };
  return {
    help: `the binding may lack it: add it there if the driver reads it; if not, remove it or ${moveOut(node)}`,
  };
}

function namingAdvice(node: Node, forms: readonly string[], kinds: readonly Kind[]): string | false {
  const free = forms.filter((form) => !node.parent || !childNamed(node.parent, form));
  const needsReg = free.every((form) => form.includes('@')) && !node.properties.has('reg');
  if (free.length > 0) return `${needsReg ? 'give it a `reg` and ' : ''}name it ${alternatives(free.map(quoted))}`;
  const patterns = kinds.filter((kind) => kind.forms.length === 0).map(({ listed }) => quoted(listed));
  return patterns.length > 0 && `give it a name that matches ${alternatives(patterns)}`;
}

/** For a child that the binding rules out. */
export function forbiddenChildAdvice({ tree, node }: Subject, knowledge: Knowledge): Advice {
  const hasReg = node.properties.has('reg');
  const lacksAddress = !node.name.includes('@') && (hasReg || node.path === '/memory');
  if (!lacksAddress) return { help: unlessNeeded(`remove it, or ${moveOut(node)}`, knowledge.mayLag) };
  const address = addressInReg(node);
  const name = `${node.name}@${address ?? '<address>'}`;
  const help = `${hasReg ? 'add the address in its `reg`' : 'give it a `reg`, and add that address'} to the name, as in \`${name}\``;
  const caution = node.path === '/memory' ? ', unless an old boot loader needs the name as it is' : '';
  return { help: help + caution, fixes: address ? renameNode(tree, node, name, true) : [] };
}

function moveOut({ parent }: Node): string {
  return `move it out of ${quoted(parent ? nodeNameOf(parent) : '/')}`;
}

/** It is closed, or asks for more than an address. */
function isParticular({ additionalProperties, unevaluatedProperties, required = [] }: Schema): boolean {
  const isClosed = [additionalProperties, unevaluatedProperties].some(
    (it) => it === false || (isSchema(it) && it.forbidden),
  );
  return isClosed || required.some((name) => name !== 'reg');
}

/** It shows that the schema is for another kind of node, and not just that a value is wrong. */
function isMisfit({ keyword, path, branches, name }: Violation): boolean {
  if (branches) return branches.every((branch) => branch.some(isMisfit));
  if (path.length > 0) return path.length === 1 && (keyword === 'type' || path[0] === 'compatible');
  return name !== 'reg' && ['additionalProperties', 'unevaluatedProperties', 'required', 'type'].includes(keyword);
}

function nearestKinds(node: Node, kinds: readonly Kind[]): Kind[] {
  const base = baseName(node).slice(0, 100);
  // A form with room for a name of the user's own fits any.
  const gapOf = (form: string): number => (form.includes('<name>') ? 3 : distance(base, stemOfForm(form)));
  return kinds
    .map((kind) => ({ kind, gap: Math.min(base.length + 20, ...kind.forms.map(gapOf)) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MOST_TRIED)
    .map(({ kind }) => kind);
}

function formsIn(kinds: readonly Kind[]): string[] {
  return [...new Set(kinds.flatMap(({ forms }) => forms))];
}

export function describesNode(schema: Subschema | undefined): boolean {
  if (!isSchema(schema)) return false;
  return schema.type === 'object' || (schema.properties ?? schema.patternProperties ?? schema.refersTo) !== undefined;
}

function kindsIn({ properties = {}, patternProperties = {} }: Schema): Kind[] {
  const nodesOf = (members: Record<string, Subschema>): string[] =>
    Object.keys(members).filter((name) => describesNode(members[name]));
  return [
    ...nodesOf(properties).map((listed) => ({ listed, forms: [listed] })),
    ...nodesOf(patternProperties).map((listed) => ({ listed, forms: formsOf(listed) ?? [] })),
  ];
}
