import type { ErrorObject } from 'ajv';
import { copyWith, memoize, obtain } from '../../source/collections.js';
import { UnreadableFile } from '../../source/reader.js';
import { locate, type Span } from '../../source/span.js';
import type { Catalog } from '../catalog/catalog.js';
import { groupOfCoreSchema } from '../catalog/core.js';
import { IdSet } from '../decode/id-set.js';
import { isNodeValue, KNOWN, MEMBERS, type NodeValue, PASSED, type Passed } from '../decode/value.js';
import { offsetIn } from '../dialect/offsets.js';
import { splitReference } from '../dialect/pointer.js';
import type { Schema } from '../dialect/schema.js';
import { DeclaredNames } from './declared-names.js';
import { Effort } from './effort.js';
import { Part } from './part.js';
import { reshapedFor } from './reshape.js';
import { ALWAYS, type Links, shortcutFor, type Test } from './shortcut.js';
import { type Hooks, type Key, type Validator, validatorOf } from './validator.js';
import { VALUE_HOOKS } from './value-checks.js';

/** Where a set of bindings is kept: in the build, in the cache, or as files that are compiled on first use. */
export interface BindingStore {
  readonly catalog: Catalog;
  readonly builtIn: boolean;
  schemaOf(binding: number): Schema;
  /** What `compileOutline` gives for the part's schema. */
  codeOf(part: Part): string;
  spanOf(binding: number, offset: number): Span;
  /** Frees what it has loaded. */
  release?(): void;
}

/** Ajv's errors for one part. Their paths start at that part, and at the value under `name`, if given. */
export interface PartFailure {
  part: Part;
  errors: ErrorObject[];
  name?: string;
  reshaped?: unknown;
}

/** Holds the property or child `node[name]` to a part. */
type MemberTest = (part: Part, node: NodeValue, name: string) => boolean;

/** Goes through the members of a node that a part has a schema for, until one does not hold. */
type MemberWalk = (part: Part, node: NodeValue, holds: MemberTest) => boolean;

/** Runs the bindings of one store, loading each part of them on first use. */
export class Library {
  readonly declared: DeclaredNames = new DeclaredNames(this);
  private readonly roots = new Map<number, Part>();
  /** The part whose code is running. Equal parts share their code, so the hooks cannot be bound to one. */
  private current: Part | undefined;
  private effort: Effort | undefined;
  /** Ajv's code runs only to tell whether a value passes. To gather errors then would double the work at each level. */
  private onlyTests = false;

  constructor(readonly store: BindingStore) {}

  rootOf(binding: number): Part {
    return obtain(this.roots, binding, () => Part.rootOf(binding, this.store.schemaOf(binding)));
  }

  /** Undefined for a reference that leads nowhere. */
  readonly resolve = memoize((reference): Part | undefined => {
    const [id, pointer] = splitReference(reference);
    const { ids } = this.store.catalog;
    const own = ids.indexOf(id);
    const binding = own < 0 ? ids.indexOf(groupOfCoreSchema(id) ?? id) : own;
    return binding < 0 ? undefined : this.rootOf(binding).at(pointer);
  });

  passes(part: Part | undefined, data: unknown, holder?: unknown, key?: Key): boolean {
    return !part || part.running === data || this.guarded(part, this.links.of(part), data, holder, key);
  }

  /** Undefined if the value passes. */
  run(part: Part | undefined, data: unknown, holder?: unknown, key?: Key): PartFailure | undefined {
    if (!part || this.passes(part, data, holder, key)) return undefined;
    const errors = this.onlyTests ? [] : this.guarded(part, this.ajvOf(part), data, holder, key);
    return errors && { part, errors };
  }

  private guarded<Result>(
    part: Part,
    check: (data: unknown, holder?: unknown, key?: Key) => Result,
    data: unknown,
    holder?: unknown,
    key?: Key,
  ): Result {
    const { current } = this;
    if (!current) this.effort = new Effort(data, this.refuse);
    const { effort } = this;
    effort?.enter(part);
    const { running } = part;
    part.running = data;
    this.current = part;
    try {
      return check(data, holder, key);
    } finally {
      part.running = running;
      this.current = current;
      effort?.leave();
    }
  }

  private ajvOf(part: Part): Validator {
    part.validate ??= this.validatorOf(this.store.codeOf(part));
    return part.validate;
  }

  private makeTest(part: Part): Test {
    part.test = shortcutFor(part, this.links) ?? this.testByAjv(part);
    return part.test;
  }

  private testByAjv(part: Part): Test {
    return (data, holder, key) => {
      const { onlyTests } = this;
      this.onlyTests = true;
      try {
        return !this.guarded(part, this.ajvOf(part), data, holder, key);
      } finally {
        this.onlyTests = onlyTests;
      }
    };
  }

  private readonly links: Links = {
    of: (part) => (part ? (part.test ?? this.makeTest(part)) : ALWAYS),
    reference: (reference) => (data, holder, key) => this.passes(this.follow(reference), data, holder, key),
    members: (part) => (data) => !isNodeValue(data) || this.everyMember(part, data, this.memberPasses),
    onlyDeclared: (part) => (data) => !isNodeValue(data) || this.everyUndeclared(part, data, this.memberPasses),
  };

  private follow(reference: string): Part | undefined {
    const target = this.resolve(reference);
    if (target) this.effort?.follow(target);
    return target;
  }

  /** `properties`, `patternProperties` and `additionalProperties`, in one pass over the node. */
  private readonly everyMember: MemberWalk = (part, node, holds) => {
    const { only } = part;
    if (only !== undefined) return !(only in node) || allHold(part.applyingTo(only), node, only, holds);
    // A node that is new has mostly members that other nodes have had.
    const { members: passed, ignored } = obtain(node[PASSED], part, nonePassed);
    for (const { name, id, nameId } of node[MEMBERS]) {
      if (ignored.has(nameId) || passed.has(id)) continue;
      const parts = part.applyingTo(name);
      if (parts.length === 0) ignored.add(nameId);
      else if (allHold(parts, node, name, this.memberPasses)) passed.add(id);
      else if (!allHold(parts, node, name, holds)) return false;
    }
    return true;
  };

  private readonly everyUndeclared: MemberWalk = (part, node, holds) => {
    const others = part.at('/unevaluatedProperties');
    return (
      !others ||
      node[MEMBERS].every(({ name }) => this.declared.declares(part, node, name) || holds(others, node, name))
    );
  };

  /** A child remembers its results, or schemas that refer to one another would test it again at every level. */
  private readonly memberPasses: MemberTest = (part, node, name) => {
    const value = node[name];
    const test = this.links.of(part);
    if (!isNodeValue(value)) return test(reshapedFor(part.schema, node, name) ?? value, node, name);
    let passes = value[KNOWN]?.get(part);
    if (passes === undefined) {
      passes = test(value, node, name);
      value[KNOWN] = (value[KNOWN] ?? new Map()).set(part, passes);
    }
    return passes;
  };

  private readonly refuse = ({ binding, schema }: Part, why: string): never => {
    const { file, range } = locate(this.store.spanOf(binding, offsetIn(schema)));
    throw new UnreadableFile(file, `the schema on line ${range?.line ?? 1} ${why}`);
  };

  private readonly validatorOf = memoize((code) => validatorOf(code, this.hooks));

  private readonly hooks: Hooks = {
    refersTo: (reference: string, data, holder, key) => this.run(this.follow(reference), data, holder, key),
    part: (pointer: string, data, holder, key) => this.run(this.current?.at(pointer), data, holder, key),
    condition: (pointer: string, data, holder, key) => !this.passes(this.current?.at(pointer), data, holder, key),
    members: (pointer: string, data) => this.failuresAmong(this.everyMember, pointer, data),
    onlyDeclared: (pointer: string, data) => this.failuresAmong(this.everyUndeclared, pointer, data),
    required: (pointer: string, data) => missingIn(data, this.current?.at(pointer)),
    ...VALUE_HOOKS,
  };

  /** Undefined if all the members pass. */
  private failuresAmong(walk: MemberWalk, pointer: string, data: unknown): PartFailure[] | undefined {
    const part = this.current?.at(pointer);
    if (!part || !isNodeValue(data)) return undefined;
    const failures: PartFailure[] = [];
    walk(part, data, (member, node, name) => {
      if (this.memberPasses(member, node, name)) return true;
      const reshaped = reshapedFor(member.schema, node, name);
      const failure = this.run(member, reshaped ?? node[name], node, name);
      if (failure) failures.push(copyWith(failure, { name, reshaped }));
      return true;
    });
    return failures.length > 0 ? failures : undefined;
  }
}

/** Undefined if it has all that the part requires. */
function missingIn(data: unknown, part: Part | undefined): string[] | undefined {
  const missing = isNodeValue(data) ? part?.schema.required?.filter((name) => !(name in data)) : undefined;
  return missing?.length ? missing : undefined;
}

function nonePassed(): Passed {
  return { members: new IdSet(), ignored: new IdSet() };
}

function allHold(parts: readonly Part[], node: NodeValue, name: string, holds: MemberTest): boolean {
  for (const part of parts) if (!holds(part, node, name)) return false;
  return true;
}
