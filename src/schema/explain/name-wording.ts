import { copyWith } from '../../source/collections.js';
import { locate } from '../../source/span.js';
import { rightBaseName, rightName } from '../../tree/facts.js';
import type { Node } from '../../tree/model.js';
import { baseName } from '../../tree/values.js';
import { nodeNameOf } from '../decode/value.js';
import { regExpOf } from '../dialect/patterns.js';
import { constantsOf } from '../dialect/schema.js';
import type { Condition, Violation } from '../validate/violations.js';
import { addressFor, respeltName } from './better-name.js';
import { namesTestedBy } from './excuses.js';
import { formsOf } from './name-patterns.js';
import { renaming } from './renaming.js';
import { NODE_NAME, type Subject } from './subject.js';
import { usualName } from './usual-name.js';
import { alternatives, type Knowledge, quoted, type Wording } from './wording.js';

export function wordNodeName({ schema, conditions }: Violation, subject: Subject, knowledge: Knowledge): Wording {
  const { node } = subject;
  const { pattern } = schema;
  const constants = constantsOf(schema).map(String);
  const forms = (pattern === undefined ? constants : formsOf(pattern)) ?? [];
  const allows = (name: string): boolean =>
    pattern === undefined ? constants.includes(name) : regExpOf(pattern).test(name);
  const isAddressed = node.name.includes('@') || node.properties.has('reg');
  const fitting = forms.filter((form) => form.includes('@') === isAddressed);
  const names = (fitting.length > 0 ? fitting : forms).map(quoted);
  const allowed = names.length > 0 ? alternatives(names) : pattern && `a name that matches ${quoted(pattern)}`;
  const wording = {
    rule: 'schema/node-name',
    message: `the node is named ${quoted(nodeNameOf(node))}, the binding needs ${allowed ?? 'another name'}`,
    span: node.span,
    breaks: [baseName(node), `${baseName(node)}@${addressFor(node)}`].some(allows) ? [] : rightBaseName(node),
  };
  if (constants.includes('/'))
    return { help: 'its `compatible` is that of a whole board or SoC: use it on the root node only', ...wording };
  const untold = untoldProperty(conditions, node);
  if (untold) return { help: `add ${quoted(untold)}, which decides the name`, ...wording };
  const respelt = respeltName(node, forms, allows);
  const name = respelt?.name ?? usualName(node, forms, knowledge.exampleNames(), allows);
  if (name === undefined) return { help: 'rename the node', ...wording };
  const order = respelt || names.length === 1 ? 'rename the node' : 'rename the node, for example';
  const advice = renaming(subject, respelt ?? { name, certain: false }, order);
  const deciding = ['compatible', ...conditions.flatMap(({ test }) => namesTestedBy(test))];
  return Object.assign(wording, advice, isDecidedElsewhere(node, deciding) && { fixes: [] });
}

/** An `if` on the value of one property also holds for a node that lacks it, which may then be of any kind. */
function untoldProperty(conditions: readonly Condition[], node: Node): string | undefined {
  return conditions
    .filter(({ test }) => test.properties && !test.required && namesTestedBy(test).length === 1)
    .flatMap(({ test }) => namesTestedBy(test))
    .find((name) => name !== NODE_NAME && name !== 'compatible' && !node.properties.has(name));
}

/** A board has made another kind of device of the SoC's node, whose name is right for the other boards. */
function isDecidedElsewhere(node: Node, properties: readonly string[]): boolean {
  const spans = properties.flatMap((name) => node.properties.get(name)?.span ?? []);
  return spans.some((span) => locate(span).file !== locate(node.span).file);
}

/**
 * A binding may hold each child that it does not list to another schema. What a child fails there only because of a
 * mistake in its name is reported as that mistake. `parent` is what the binding knows of the child's parent.
 */
export function asMisnamed(wording: Wording, subject: Subject, parent: Knowledge, isFirst: boolean): Wording {
  const { node } = subject;
  const better = respeltName(node, [], parent.lists);
  if (!better) return wording;
  return copyWith(wording, {
    message: `under the name ${quoted(node.name)}, ${wording.message}`,
    span: node.span,
    ...renaming(subject, better, 'rename the node'),
    ...(isFirst ? { breaks: rightName(node) } : { dependsOn: rightName(node) }),
  });
}
