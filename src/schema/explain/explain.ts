import type { Finding } from '../../source/finding.js';
import { list } from '../../source/words.js';
import { rightName } from '../../tree/facts.js';
import type { Node } from '../../tree/model.js';
import type { BindingSet } from '../binding-set.js';
import type { Decoder } from '../decode/decoder.js';
import { MALFORMED, nodeNameOf } from '../decode/value.js';
import { offsetIn } from '../dialect/offsets.js';
import { isSchema } from '../dialect/schema.js';
import { isNumber } from '../dialect/wide-numbers.js';
import type { Violation } from '../validate/violations.js';
import { busAdvice } from './bus-advice.js';
import { missingAlternatives, narrowChoice } from './closest-branch.js';
import { type Circumstances, isExcused, namesTestedBy } from './excuses.js';
import { wordMissing } from './missing-wording.js';
import { asMisnamed, wordNodeName } from './name-wording.js';
import { NODE_NAME, type Subject, subjectAt } from './subject.js';
import { wordType } from './type-wording.js';
import { wordConflict, wordUnexpected } from './unexpected-wording.js';
import { wordCount, wordLength, wordValue } from './value-wording.js';
import { type Advice, type Knowledge, quoted, type Wording } from './wording.js';

export interface Scene {
  checker: BindingSet;
  decoder: Decoder;
  mayBeIncomplete(node: Node): boolean;
}

/** The findings for what one binding found on a node. Several may have one cause. */
export function* explainViolations(
  violations: readonly Violation[],
  binding: number,
  node: Node,
  scene: Scene,
): Generator<Finding> {
  const { checker, decoder } = scene;
  const { catalog } = checker.library.store;
  const around: Circumstances = {
    subjectAt: (path, reshaped) => subjectAt(decoder, node, path, reshaped),
    mayBeIncomplete: (at) => scene.mayBeIncomplete(at) || scene.mayBeIncomplete(node),
    typesOf: (name) => checker.vocabulary.typeOf(name).types,
    lacksSchemas: catalog.incomplete.length > 0,
  };
  const stands = (violation: Violation): boolean => !isExcused(violation, around);
  const narrowed = violations
    .filter(stands)
    .flatMap((violation) =>
      violation.branches ? narrowChoice(violation, around.subjectAt).filter(stands) : violation,
    );

  const worded = new Set<string>();
  const unlisted = new Set<Node>();
  // Under another name, the node would not be held to this binding.
  const isChosenByName = namesTestedBy(checker.library.rootOf(binding).schema.select).join() === NODE_NAME;
  const refused = narrowed.some(cannotBeMet) ? refusal(node) : undefined;
  for (const violation of narrowed) {
    const { path, name = '', keyword, reshaped, schema, trigger } = violation;
    const subject = around.subjectAt(NAMING_AN_INTRUDER.has(keyword) ? [...path, name] : path, reshaped);
    // A property gets one finding, so of the many cells that may fail alike only the first is put into words.
    const kind = `${subject.node.path}\0${subject.name}\0${keyword}`;
    if (subject.indexes.length > 0 && worded.size === worded.add(kind).size) continue;
    const span = checker.library.store.spanOf(violation.binding, offsetIn(schema, `${keyword}/${trigger}`, keyword));
    const knowledge = checker.knowledgeFor(violation, binding);
    // An example is written for its binding, and not for a driver.
    if (decoder.tree.isExample) knowledge.mayLag = false;
    let wording = word(violation, subject, knowledge);
    Object.assign(wording, refused ?? busAdvice(wording, subject.tree, subject.node));
    const child = around.subjectAt(path.slice(0, 1));
    if (violation.binding === binding && violation.pointer.startsWith('/additionalProperties') && child.node !== node) {
      const isFirst = unlisted.size < unlisted.add(child.node).size;
      wording = asMisnamed(wording, child, checker.knowledgeFor({ binding, pointer: '' }), isFirst);
    } else if (isChosenByName && path.length === 0 && wording.property && NAMING_AN_INTRUDER.has(keyword)) {
      wording.dependsOn = rightName(node);
    }
    yield {
      node: subject.node.path,
      schema: catalog.ids[binding] ?? undefined,
      ...wording,
      notes: [...(wording.notes ?? []), { message: noteOn(violation), span }],
    };
  }
}

/** It names the node, since the findings on its children get it too. */
function refusal(node: Node): Advice {
  const cause = `this binding only lists the \`compatible\` of ${quoted(nodeNameOf(node))} to refuse it`;
  return { help: `${cause}: use a documented one, or give it a binding of its own`, fixes: [] };
}

/** How the kernel's incomplete-devices.yaml refuses a device outright. */
function cannotBeMet({ keyword, name }: Violation): boolean {
  return keyword === 'required' && name === 'broken-usage-of-incorrect-compatible';
}

const NAMING_AN_INTRUDER = new Set(['additionalProperties', 'unevaluatedProperties', 'propertyNames']);

function word(violation: Violation, subject: Subject, knowledge: Knowledge): Wording {
  const { keyword } = violation;
  if (subject.name === NODE_NAME) return wordNodeName(violation, subject, knowledge);
  if (NAMING_AN_INTRUDER.has(keyword)) return wordUnexpected(violation, subject, knowledge);
  const ownNode = violation.path.length === 0 && !violation.branches;
  if (ownNode && (keyword === 'forbidden' || keyword === 'not')) return wordConflict(violation, subject);
  if (keyword === 'forbidden' && subject.indexes.length === 0) return wordUnexpected(violation, subject, knowledge);
  if (isOfWrongKind(violation, subject)) return wordUnexpected(violation, subject, knowledge);
  if (keyword === 'required' || keyword === 'dependentRequired' || missingAlternatives(violation)) {
    return wordMissing(violation, subject, knowledge);
  }
  if (!subject.property && (keyword === 'not' || keyword === 'oneOf')) return wordConflict(violation, subject);
  if (keyword === 'minProperties' || keyword === 'maxProperties') return wordCount(violation, subject);
  if (!subject.property || isOfWrongType(violation, subject)) {
    return wordType(violation, subject, knowledge);
  }
  return keyword === 'minItems' || keyword === 'maxItems'
    ? wordLength(violation, subject, knowledge)
    : wordValue(violation, subject, knowledge);
}

/** A property where only children may be, or the reverse. */
function isOfWrongKind({ keyword, schema }: Violation, { property }: Subject): boolean {
  if (property) return keyword === 'type' && schema.type === 'object';
  return (
    keyword === 'not' && isSchema(schema.not) && schema.not.type === 'object' && namesTestedBy(schema.not).length === 0
  );
}

function isOfWrongType({ keyword }: Violation, { whole, property }: Subject): boolean {
  if (['type', 'valueType', 'typeSize'].includes(keyword) || whole === MALFORMED || whole === true) return true;
  // Some bytes can be read either way: "spi" is as long as a cell, and <0> ends as a string does.
  const bytes = property?.value ?? '';
  if (isNumber([whole].flat(2)[0])) return /^([a-zA-Z][\w-]{2}|\d{1,3})\0$/.test(bytes);
  return Array.isArray(whole) && whole[0] === '' && bytes.length % 4 === 0;
}

function noteOn({ conditions }: Violation): string {
  const tested = [...new Set(conditions.flatMap(({ test }) => namesTestedBy(test)))].map(quoted);
  return tested.length === 0 ? 'the binding says so' : `the binding says so, given the node's ${list(tested, 'and')},`;
}
