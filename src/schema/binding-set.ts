import { memoize } from '../source/collections.js';
import type { Node, Tree } from '../tree/model.js';
import { compatiblesOf } from '../tree/values.js';
import { isCoreSchema } from './catalog/core.js';
import { Selectors } from './catalog/selection.js';
import { Vocabulary } from './catalog/vocabulary.js';
import { Decoder } from './decode/decoder.js';
import { SharedValues } from './decode/shared-values.js';
import {
  isGarbledKind,
  KIND_NAMES,
  MEMBERS,
  type Member,
  type NodeValue,
  PASSED,
  UNTYPED,
  validatedName,
} from './decode/value.js';
import { NODE_NAME } from './explain/subject.js';
import type { Knowledge } from './explain/wording.js';
import { type BindingStore, Library } from './validate/library.js';
import type { Part } from './validate/part.js';
import { type Violation, violationsOf } from './validate/violations.js';

/** What the bindings of one store make of a node. */
export interface Verdict {
  /** The bindings that the node's `compatible` has chosen. */
  own: number[];
  /** The others that apply, such as the core schemas. */
  others: number[];
  /** Its binding includes one that is absent, and which may describe any property in or below the node. */
  halfKnown: boolean;
  /** It has a property without a type, or a `compatible` that no binding documents or whose vendor is not registered. */
  hasUnknowns: boolean;
  failures: { binding: number; violations: Violation[] }[];
}

/** Boards of different SoCs have few nodes in common but many bindings, so those are kept for longer. */
const CLEARINGS_PER_LIBRARY = 4;

/** Chooses the bindings of one store that apply to a node, and runs them. */
export class BindingSet {
  library: Library;
  readonly vocabulary: Vocabulary;
  readonly selectors: Selectors;
  private values: SharedValues;
  private clearings = 0;

  constructor(store: BindingStore) {
    this.library = new Library(store);
    this.vocabulary = new Vocabulary(store.catalog);
    this.selectors = new Selectors(store.catalog.selectors);
    this.values = new SharedValues(this.vocabulary.typeOf);
  }

  /** The bindings that a `compatible` chooses without `select`. */
  chosenBy(compatible: string): readonly number[] {
    return this.vocabulary.compatibles.get(compatible) ?? [];
  }

  /** Drops the values and verdicts that equal nodes share. */
  forgetNodes(): void {
    this.values = new SharedValues(this.vocabulary.typeOf);
  }

  /** Call between trees. Neighbouring boards share their nodes and bindings, so memory stays flat at little cost. */
  forgetIfFull(): void {
    if (!this.values.isFull) return;
    this.forgetNodes();
    if (++this.clearings % CLEARINGS_PER_LIBRARY > 0) return;
    const { store } = this.library;
    store.release?.();
    this.library = new Library(store);
  }

  decoderFor(tree: Tree): Decoder {
    return new Decoder(tree, this.values);
  }

  judge(node: Node, decoder: Decoder): Verdict {
    const shared = decoder.sharedNode(node);
    shared.verdict ??= this.validate(node, shared.value, decoder.shared);
    return shared.verdict as Verdict;
  }

  /** The `own` of the node's verdict. They are not run, since the first failure of each takes Ajv. */
  ownBindingsOf(node: Node, decoder: Decoder): number[] {
    return this.validate(node, decoder.valueOf(node), decoder.shared, false).own;
  }

  /** Whether the node's own binding, or its parent's, describes a GPIO property as one that several devices share. */
  sharesLine(node: Node, property: string, decoder: Decoder): boolean {
    return this.partsFor(property, node, decoder).some(({ schema }) => schema.sharedLine);
  }

  /** The node's own bindings, with all that they include. */
  ownParts(node: Node, decoder: Decoder): Part[] {
    const { library } = this;
    return this.judge(node, decoder).own.flatMap((it) => library.declared.partsIncludedBy(library.rootOf(it)));
  }

  /** What the bindings of a node and of its ancestors hold one of its members to. */
  private partsFor(member: string, node: Node, decoder: Decoder): Part[] {
    const parts = this.ownParts(node, decoder).concat(
      node.parent ? this.partsFor(node.name, node.parent, decoder) : [],
    );
    const applying = new Set(parts.flatMap((part) => part.applyingTo(member)));
    return [...applying].flatMap((part) => this.library.declared.partsIncludedBy(part));
  }

  private validate(node: Node, value: NodeValue, values: SharedValues, runs = true): Verdict {
    const compatibles = compatiblesOf(node);
    const nodeName = validatedName(node);
    const members = value[MEMBERS];
    // Only the node under validation has a name; as its parent's child it has none, as in dt-schema.
    value[NODE_NAME] = [nodeName];
    value[MEMBERS] = [values.nameAsMember(NODE_NAME, nodeName)].concat(members);
    try {
      const specific = this.judgeByCompatible(value, compatibles, runs);
      const verdict: Verdict = {
        own: specific ? [specific.binding] : [],
        others: [],
        halfKnown: specific !== undefined && this.isHalfKnown(specific.binding),
        hasUnknowns: members.some(({ name }) => value[name] === UNTYPED) || !compatibles.every(this.isKnown),
        failures: specific?.violations.length ? [specific] : [],
      };
      const selectable = withoutGarbledKinds(value);
      for (const binding of this.selectors.candidates(nodeName, compatibles, this.selecting(members, values))) {
        if (!this.library.passes(this.library.rootOf(binding).at('/select'), selectable)) continue;
        const isOwn = compatibles.some((it) => this.selectors.choosesBy(it, binding));
        (isOwn ? verdict.own : verdict.others).push(binding);
        verdict.halfKnown ||= this.isHalfKnown(binding);
        const violations = runs ? this.violationsOf(binding, value) : [];
        if (violations.length > 0) verdict.failures.push({ binding, violations });
      }
      return verdict;
    } finally {
      delete value[NODE_NAME];
      value[MEMBERS] = members;
    }
  }

  private readonly isKnown = memoize(
    (it) => this.vocabulary.documents(it) && !this.vocabulary.unregisteredVendorOf(it),
  );

  /** The bindings that may select a node for having one of these members. */
  private selecting(members: readonly Member[], { selecting }: SharedValues): number[] {
    const found: number[] = [];
    for (const { name, nameId } of members) {
      selecting[nameId] ??= this.selectors.byName(name);
      for (const binding of selecting[nameId]) found.push(binding);
    }
    return found;
  }

  /** The first `compatible` that has a binding decides. If several list it, the one that takes the whole list wins. */
  private judgeByCompatible(
    value: NodeValue,
    compatibles: readonly string[],
    runs: boolean,
  ): Verdict['failures'][number] | undefined {
    const rivals = compatibles.map((it) => this.chosenBy(it)).find((it) => it.length > 0) ?? [];
    const takesList = (binding: number): boolean =>
      this.library.passes(this.library.rootOf(binding).at('/properties/compatible'), value.compatible);
    const binding = (rivals.length > 1 ? rivals.find(takesList) : undefined) ?? rivals[0];
    return binding === undefined ? undefined : { binding, violations: runs ? this.violationsOf(binding, value) : [] };
  }

  private isHalfKnown(binding: number): boolean {
    const { incomplete } = this.library.store.catalog;
    if (incomplete.length === 0) return false;
    return this.library.declared
      .bindingsReachedFrom(this.library.rootOf(binding))
      .some((it) => incomplete.includes(it));
  }

  private violationsOf(binding: number, value: NodeValue): Violation[] {
    const failure = this.library.run(this.library.rootOf(binding), value);
    return failure ? violationsOf(failure) : [];
  }

  /** `applied` is the binding that was run on the node, which may have included the one that failed. */
  knowledgeFor({ binding, pointer }: Pick<Violation, 'binding' | 'pointer'>, applied = binding): Knowledge {
    const { library, vocabulary } = this;
    // A branch or a `then` says little by itself; the schema that holds it describes the node.
    const holder = pointer.replace(/(\/(then|else|(allOf|anyOf|oneOf)\/\d+|dependentSchemas\/[^/]+))+$/, '');
    const parts = (): Part[] =>
      [...new Set([pointer, holder])]
        .flatMap((at) => library.rootOf(binding).at(at) ?? [])
        .flatMap((part) => library.declared.partsIncludedBy(part));
    const partsAs = (listed: string): Part[] =>
      parts().flatMap((part) => part.below('patternProperties', listed) ?? part.listing(listed) ?? []);
    return {
      schemas: () => parts().map(({ schema }) => schema),
      lists: (name) => parts().some((part) => part.listing(name)?.every(({ schema }) => !schema.forbidden)),
      violationsAs: (listed, child) =>
        partsAs(listed)
          .flatMap((part) => library.run(part, child) ?? [])
          .flatMap((failure) => violationsOf(failure)),
      schemasAs: (listed) =>
        partsAs(listed).flatMap((part) => library.declared.partsIncludedBy(part).map(({ schema }) => schema)),
      exampleNames: () => library.rootOf(applied).schema.exampleNames ?? [],
      editable: !library.store.builtIn,
      mayLag: !library.store.builtIn && !isCoreSchema(library.store.catalog.ids[binding] ?? ''),
      typeOf: (name) => vocabulary.typeOf(name).types[0],
      isListed: (name) => vocabulary.lists(name),
      isInText: (name) => vocabulary.textBindingsOf(name).length > 0,
      isUndocumented: (name) => !library.store.builtIn && vocabulary.isUnknownProperty(name),
    };
  }
}

/** For `select`, a kind that cannot be read is one that no binding knows. */
function withoutGarbledKinds(node: NodeValue): NodeValue {
  const garbled = KIND_NAMES.filter((name) => isGarbledKind(name, node[name]));
  if (garbled.length === 0) return node;
  const copy: NodeValue = Object.assign(Object.create(null), node);
  for (const name of garbled) copy[name] = [''];
  // The ids are those of other values, so what the copy passes is kept apart.
  copy[PASSED] = new Map();
  return copy;
}
