import { type Entry, writtenEntries } from '../../binding/entry.js';
import type { Snapshot } from '../../files/snapshot.js';
import { BindingSet } from '../../schema/binding-set.js';
import { VENDOR_PREFIXES } from '../../schema/catalog/references.js';
import { fitsAnyName } from '../../schema/catalog/type-table.js';
import type { Decoder } from '../../schema/decode/decoder.js';
import type { NodeValue } from '../../schema/decode/value.js';
import type { Schema } from '../../schema/dialect/schema.js';
import type { Applying } from '../../schema/validate/declared-names.js';
import type { Part } from '../../schema/validate/part.js';
import { once } from '../../source/collections.js';
import type { Node, Tree } from '../../tree/model.js';
import { builtInStore } from './built-in.js';
import { entriesListing, entryOfPart, sketchOfPart } from './written-bindings.js';

/** What the bindings say of one property of a node. */
export interface PropertyFacts {
  /** All of these hold for its value. */
  schemas: Schema[];
  /** Where it is listed, by the node's own binding first. */
  entries: Entry[];
  /** The node's own binding lists it. */
  isOwn: boolean;
  types: string[];
}

export function isDeprecated({ entries }: PropertyFacts): boolean {
  return entries[0]?.get('deprecated')?.value === true;
}

export function defaultOf({ entries }: PropertyFacts): unknown {
  return entries.map((entry) => entry.get('default')?.value).find((it) => it !== undefined && it !== null);
}

/** The schemas of a node, each with those that it includes and the branches that the node takes. */
interface Parts {
  /** Those that its `compatible` chooses, or that its parent's binding has for it. */
  own: Applying[];
  /** Those that hold for many nodes. */
  common: Applying[];
}

let builtIn: BindingSet | undefined;

/** The bindings that hold for all nodes, but that a check runs only on those which have one of their properties. */
const forAnyNode = once(({ library }: BindingSet): number[] =>
  library.store.catalog.selectors.flatMap(({ binding, clues }) =>
    clues?.every((clue) => clue.in === 'names') && library.rootOf(binding).schema.select === true ? binding : [],
  ),
);

/** What the bindings say of one node, as the check applies them. */
export class NodeBindings {
  readonly set: BindingSet;
  private readonly decoder: Decoder;
  private readonly parts: Parts;
  private readonly all: Applying[];
  private readonly certain: Part[];
  private allowedNames: readonly string[] | undefined;

  constructor(
    readonly tree: Tree,
    readonly node: Node,
    supplied: BindingSet,
    private readonly files: Snapshot,
    /** For a node that stands for all with its `compatible`: the schemas in `supplied` that describe those. */
    private readonly kind?: readonly Part[],
  ) {
    builtIn ??= new BindingSet(builtInStore());
    const binds = (set: BindingSet): boolean => set.judge(node, set.decoderFor(tree)).own.length > 0;
    this.set = kind ? supplied : ([supplied, builtIn].find(binds) ?? supplied);
    this.decoder = this.set.decoderFor(tree);
    this.parts = kind ? this.partsOfKind(kind) : this.partsOf(node);
    this.all = [...this.parts.own, ...this.parts.common];
    this.certain = this.all.filter(({ isAlternative }) => !isAlternative).map(({ part }) => part);
  }

  /** The node's own schemas, with those that they include. */
  get own(): readonly Applying[] {
    return this.parts.own;
  }

  /** The node's own binding, or the part of its parent's that describes it. */
  get binding(): Entry | undefined {
    const [first] = this.parts.own;
    return first && this.written(first.part);
  }

  /** The names that the bindings list and allow, those of the node's own binding first. */
  names(): readonly string[] {
    if (this.allowedNames) return this.allowedNames;
    const listed = this.all.flatMap(({ part: { schema } }) => [
      ...Object.keys(schema.properties ?? {}),
      ...(schema.required ?? []),
      ...(schema.properties?.['pinctrl-names'] ? ['pinctrl-0'] : []),
    ]);
    this.allowedNames = [...new Set(listed)].filter((name) => this.allows(name));
    return this.allowedNames;
  }

  /** "choice" if it is required by one of several branches, of which the node needs only one. */
  need(name: string): 'required' | 'choice' | undefined {
    const requiring = this.all.filter(({ part }) => {
      const { required, dependentRequired = {} } = part.schema;
      const byOthers = Object.entries(dependentRequired).filter(([other]) => this.node.properties.has(other));
      return required?.includes(name) || byOthers.some(([, needed]) => needed.includes(name));
    });
    if (requiring.length === 0) return undefined;
    return requiring.every(({ isAlternative }) => isAlternative) ? 'choice' : 'required';
  }

  property(name: string): PropertyFacts {
    const { own, common } = this.parts;
    const schemas = this.certain.flatMap((part) => this.partsForProperty(name, part)).map(({ schema }) => schema);
    const ownEntries = this.entriesFor(name, own);
    // The list of vendors, and a pattern for all names, say nothing about a property.
    const { ids } = this.set.library.store.catalog;
    const describing = common.filter(({ part }) => ids[part.binding] !== VENDOR_PREFIXES);
    const others = this.entriesFor(name, describing).filter(
      (entry) => entry.parent?.name !== 'patternProperties' || !fitsAnyName(entry.name),
    );
    const type = schemas.find(({ valueType }) => valueType)?.valueType;
    const types = type ? [type] : this.set.vocabulary.typeOf(name).types;
    return { schemas, entries: [...ownEntries, ...others], isOwn: ownEntries.length > 0, types };
  }

  /** The patterns that the node's own bindings have for the names of properties and children. */
  patterns(): Map<string, PropertyFacts> {
    const found = new Map<string, PropertyFacts>();
    for (const { part } of this.parts.own) {
      for (const entry of this.written(part)?.get('patternProperties')?.entries ?? []) {
        const listed = part.below('patternProperties', entry.name);
        if (listed?.schema.forbidden || found.has(entry.name)) continue;
        const schemas = (listed ? this.set.library.declared.partsIncludedBy(listed) : []).map(({ schema }) => schema);
        const types = schemas.flatMap(({ valueType }) => valueType ?? []).slice(0, 1);
        found.set(entry.name, { schemas, entries: [entry], isOwn: true, types });
      }
    }
    return found;
  }

  /** Where a binding lists a `compatible`: the node's own binding, or else the one that the string chooses. */
  compatibleEntry(compatible: string): Entry | undefined {
    const chosen = this.set.chosenBy(compatible).map((binding) => this.set.library.rootOf(binding));
    const lists = [...this.parts.own.map(({ part }) => part), ...chosen].flatMap(
      (it) => this.written(it)?.get('properties')?.get('compatible') ?? [],
    );
    return lists.flatMap((list) => writtenEntries(list)).find(({ text }) => text === compatible);
  }

  private partsForProperty(name: string, part: Part): Part[] {
    return (part.listing(name) ?? []).flatMap((it) => this.set.library.declared.partsIncludedBy(it));
  }

  private entriesFor(name: string, parts: readonly Applying[]): Entry[] {
    const listing = parts.flatMap(({ part }) => (part.listing(name) ? part : []));
    const included = listing.flatMap((part) => this.partsForProperty(name, part));
    return [
      ...listing.flatMap((part) => entriesListing(name, part, this.written(part))),
      ...included.flatMap((part) => this.written(part) ?? []),
    ];
  }

  private written(part: Part): Entry | undefined {
    return (this.kind ? sketchOfPart : entryOfPart)(part, this.set, this.files);
  }

  private allows(name: string): boolean {
    const value = this.decoder.valueOf(this.node);
    const { declared } = this.set.library;
    return this.certain.every((part) => {
      const { additionalProperties, unevaluatedProperties } = part.schema;
      const listing = part.listing(name);
      if (listing) return listing.every(({ schema }) => !schema.forbidden);
      if (refusesProperties(additionalProperties)) return false;
      if (!refusesProperties(unevaluatedProperties)) return true;
      return this.kind ? declared.mayDeclare(part, name) : declared.declares(part, value, name);
    });
  }

  private partsOfKind(kind: readonly Part[]): Parts {
    const { library } = this.set;
    const value = this.decoder.valueOf(this.node);
    const reached = (part: Part): Applying[] => library.declared.partsForKindOf(part, value);
    const common = forAnyNode(this.set).map((binding) => library.rootOf(binding));
    return { own: kind.flatMap(reached), common: common.flatMap(reached) };
  }

  private partsOf(node: Node): Parts {
    const { library } = this.set;
    const value = this.decoder.valueOf(node);
    const verdict = this.set.judge(node, this.decoder);
    const rootOf = (binding: number): Applying => ({ part: library.rootOf(binding), isAlternative: false });
    const ofParent = node.parent ? this.partsOf(node.parent) : { own: [], common: [] };
    const forChild = ({ part, isAlternative }: Applying): Applying[] =>
      [part.listing(node.name) ?? part.at('/additionalProperties') ?? []]
        .flat()
        .map((it) => ({ part: it, isAlternative }));
    const others = [...verdict.others, ...forAnyNode(this.set)].map(rootOf);
    // `/chosen` and `/memory` have no `compatible`, and their bindings choose them by name.
    const named = verdict.own.length > 0 ? [] : others.filter(({ part }) => isChosenByName(part.schema));
    return {
      own: this.reachedFrom([...verdict.own.map(rootOf), ...ofParent.own.flatMap(forChild), ...named], value),
      common: this.reachedFrom([...ofParent.common.flatMap(forChild), ...others], value),
    };
  }

  private reachedFrom(starts: readonly Applying[], value: NodeValue): Applying[] {
    const { library } = this.set;
    const isForOtherDevice = (part: Part): boolean =>
      'compatible' in value && !library.passes(part.at('/properties/compatible'), value.compatible);
    const byPart = new Map<Part, Applying>();
    for (const start of starts) {
      for (const { part, ...reached } of library.declared.partsApplyingTo(start.part, value)) {
        const isAlternative =
          (start.isAlternative || reached.isAlternative) && byPart.get(part)?.isAlternative !== false;
        if (!part.schema.forbidden && !(isAlternative && isForOtherDevice(part)))
          byPart.set(part, { part, isAlternative });
      }
    }
    return [...byPart.values()];
  }
}

function isChosenByName({ select }: Schema): boolean {
  return typeof select === 'object' && select.properties?.$nodename !== undefined;
}

function refusesProperties(others: Schema['additionalProperties']): boolean {
  return typeof others === 'object' && (others.forbidden === true || others.type === 'object');
}
